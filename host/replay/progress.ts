import type { ByteSource, Chunks } from "../formats/containers/bytes.js";

/** Follows how far a set of files has been read. */
export class ReadProgress {
  /** The same files, to be read in place of those given. */
  readonly inputs: ByteSource[];
  private readonly bytesRead: number[];
  private readonly totalBytes: number;

  constructor(inputs: readonly ByteSource[]) {
    this.bytesRead = inputs.map(() => 0);
    this.totalBytes = inputs.reduce((sum, { seekable }) => sum + (seekable?.size ?? NaN), 0);
    this.inputs = inputs.map(({ open, seekable, ...rest }, index) => ({
      ...rest,
      open: () => this.followed(open(), index, 0),
      seekable: seekable && {
        ...seekable,
        range: (start, end) => this.followed(seekable.range(start, end), index, start),
      },
    }));
  }

  /** From 0 to 1; undefined where one of them is a pipe. */
  share(): number | undefined {
    return this.totalBytes > 0 ? this.bytesRead.reduce((sum, bytes) => sum + bytes) / this.totalBytes : undefined;
  }

  private async *followed(chunks: Chunks, index: number, start: number): Chunks {
    let position = start;
    for await (const chunk of chunks) {
      yield chunk;
      this.bytesRead[index] = position += chunk.length;
    }
  }
}
