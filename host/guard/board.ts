/** Drives a board's guard with a recording, an epoch at a time, so that it never has cause to drop one. */
import { firstDifference } from "../engines/board/difference.js";
import { openGuardLink } from "../engines/board/guard-link.js";
import type { Link } from "../engines/board/link.js";
import { DEFAULT_BAUD, SERIAL_PREFIX, type EngineOptions } from "../engines/engine.js";
import { EngineError } from "../input/errors.js";
import { MS_PER_BYTE_AT_1_BAUD } from "./filter.js";
import type { GuardBlocks } from "./settings.js";

const DEFAULT_TIMEOUT_S = 30;
/** A report that is not Node's has no known length. It is over when the line has been silent for this long. */
const QUIET_MS = 100;
const OWN_SETTINGS =
  "it keeps the settings that it was built with, and what it has heard since its last reset: give the same options, and reset it";

export class GuardBoard {
  /** A report has differed from Node's, so what Node makes of the stream says nothing of this board. */
  hasDiffered = false;
  private received = Buffer.alloc(0);
  private failure: string | undefined;
  private wake: (() => void) | undefined;
  private unansweredBytes = 0;
  private reports = 0;

  constructor(
    private readonly link: Link,
    private readonly options: EngineOptions,
  ) {
    link.listen(
      (bytes) => {
        this.received = Buffer.concat([this.received, bytes]);
        this.wake?.();
      },
      (problem) => {
        this.failure ??= problem;
        this.wake?.();
      },
    );
  }

  static async open(options: EngineOptions, blocks: GuardBlocks): Promise<GuardBoard> {
    return new GuardBoard(await openGuardLink(options, blocks), options);
  }

  send(bytes: Uint8Array): void {
    this.unansweredBytes += bytes.length;
    if (bytes.length > 0) this.link.write(Uint8Array.from(bytes));
  }

  /** The board's next report. `expected` is Node's, for the bytes that have been sent. */
  async receive(expected: Uint8Array): Promise<Uint8Array> {
    this.reports++;
    const { timeout = DEFAULT_TIMEOUT_S, baud = DEFAULT_BAUD, verify, warn } = this.options;
    const patienceMs = 1000 * timeout + (this.unansweredBytes * MS_PER_BYTE_AT_1_BAUD) / baud;
    this.unansweredBytes = 0;
    while (this.received.length < expected.length && this.agreesWith(expected)) {
      if (!(await this.hears(patienceMs))) throw this.error(`report ${this.reports} did not come in ${timeout} s`);
    }
    const isSame = this.agreesWith(expected);
    if (!isSame) {
      const difference = firstDifference(this.received.subarray(0, expected.length), expected);
      const error = this.error(`report ${this.reports} ${difference}`);
      if (verify) throw error;
      if (!this.hasDiffered) warn?.(error.message);
      this.hasDiffered = true;
      while (await this.hears(QUIET_MS));
    }
    const report = this.received.subarray(0, isSame ? expected.length : undefined);
    this.received = this.received.subarray(report.length);
    return report;
  }

  /** What the board has said beyond its last report. */
  async finish(): Promise<Uint8Array> {
    await this.hears(QUIET_MS);
    const { length } = this.received;
    if (length > 0 && this.options.verify) throw this.error(`it sent ${length} bytes after Node's last report`);
    return this.received;
  }

  close(): Promise<void> {
    return this.link.close();
  }

  private agreesWith(expected: Uint8Array): boolean {
    const length = Math.min(this.received.length, expected.length);
    return this.received.subarray(0, length).equals(expected.subarray(0, length));
  }

  /** Whether more bytes come within this time. */
  private async hears(withinMs: number): Promise<boolean> {
    const before = this.received.length;
    if (this.failure === undefined) {
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => (timer = setTimeout((this.wake = resolve), withinMs)));
      clearTimeout(timer);
    }
    if (this.received.length > before) return true;
    if (this.failure !== undefined) throw new EngineError(`${this.options.engine}: ${this.failure}`);
    return false;
  }

  private error(problem: string): EngineError {
    const { engine = "", image } = this.options;
    const hint = engine.startsWith(SERIAL_PREFIX) || image !== undefined ? `; ${OWN_SETTINGS}` : "";
    return new EngineError(`${engine}: ${problem}${hint}`);
  }
}
