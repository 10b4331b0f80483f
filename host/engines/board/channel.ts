import { EngineError } from "../../input/errors.js";
import { FrameReader, type Frame } from "./frames.js";
import type { Link } from "./link.js";
import { MESSAGE, REFUSAL, WORD_BYTES } from "./protocol.js";

/** After damage, the line must be still this long before a retry: a board does not listen while it talks. */
const QUIET_MS = 100;

/** Why a message got no answer. */
export type Miss = "silence" | "a damaged reply" | "a damaged request" | "a reset";

interface Listener {
  onBytes(): void;
  onFrame(frame: Frame | "damaged"): void;
  onFailure(error: EngineError): void;
}

export function refusalOf({ type, payload }: Frame): number | undefined {
  return type === MESSAGE.refusal && payload.length >= WORD_BYTES ? payload.readUInt32LE() : undefined;
}

/** Sends one frame at a time, and picks its answer out of whatever the line brings. */
export class Channel {
  private listener: Listener | undefined;
  private failure: EngineError | undefined;

  constructor(
    private readonly name: string,
    private readonly link: Link,
  ) {
    const reader = new FrameReader();
    link.listen(
      (bytes) => {
        for (const frame of reader.read(bytes)) this.listener?.onFrame(frame);
        this.listener?.onBytes();
      },
      (problem) => this.fail(problem),
    );
  }

  /** One attempt. An answer to an earlier attempt with the same sequence number is as good. */
  ask(frame: Uint8Array, sequence: number, timeoutMs: number): Promise<Frame | Miss> {
    if (this.failure) return Promise.reject(this.failure);
    return new Promise((resolve, reject) => {
      let miss: Miss = "silence";
      let quiet: NodeJS.Timeout | undefined;
      const deadline = setTimeout(() => settle(resolve, miss), timeoutMs);
      const settle = <T>(callback: (value: T) => void, value: T): void => {
        clearTimeout(deadline);
        clearTimeout(quiet);
        this.listener = undefined;
        callback(value);
      };
      this.listener = {
        onFrame: (reply) => {
          if (reply === "damaged") miss = "a damaged reply";
          else if (reply.type === MESSAGE.started) miss = "a reset";
          else if (refusalOf(reply) === REFUSAL.damaged) miss = "a damaged request";
          // A line that echoes brings the host's own frames back.
          else if (reply.sequence === sequence && reply.type > MESSAGE.started) settle(resolve, reply);
        },
        onBytes: () => {
          clearTimeout(quiet);
          if (miss !== "silence") quiet = setTimeout(() => settle(resolve, miss), QUIET_MS);
        },
        onFailure: (error) => settle(reject, error),
      };
      this.link.write(frame);
    });
  }

  async close(): Promise<void> {
    this.fail("the engine is closed");
    await this.link.close();
  }

  private fail(problem: string): void {
    this.failure ??= new EngineError(`${this.name}: ${problem}`);
    this.listener?.onFailure(this.failure);
  }
}
