/** A line to the firmware. It may lose or change bytes. */
export interface Link {
  /** Call once. `onFailure` says why no more bytes can come. */
  listen(onBytes: (bytes: Uint8Array) => void, onFailure: (problem: string) => void): void;
  write(bytes: Uint8Array): void;
  /** To the receiving side of the UART that answers, on an emulated board that has two. */
  writeBack?(bytes: Uint8Array): void;
  close(): Promise<void>;
}

/** How long the firmware may take to answer, the line's own time included. */
export interface Patience {
  handshakeMs: number;
  resultMs: number;
}
