import type { Request, Result } from "../core/index.js";

/** A place where the module runs. */
export interface Engine {
  /** As given to `--engine`. */
  readonly name: string;
  /** A malformed request gives the status "invalid". A failure of the engine itself throws EngineError. */
  solve(request: Request): Promise<Result>;
  close(): Promise<void>;
}

export interface EngineOptions {
  /** "node" (the default), "native", "qemu-m7", "qemu-m4" or "serial:DEVICE". */
  engine?: string;
}
