/** An input could not be used. The command line prints the message and exits with 1. */
export class InputError extends Error {
  override readonly name = "InputError";

  /** `place` is where in the file, such as "line 12", "byte 4096" or "budget.pFaVert". */
  constructor(
    readonly file: string,
    readonly place: string | undefined,
    readonly problem: string,
  ) {
    super(place === undefined ? `${file}: ${problem}` : `${file}, ${place}: ${problem}`);
  }
}

/** The options make no sense. The command line prints the message and exits with 2. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}

/** A board, an emulator or the link to it failed. The command line prints the message and exits with 1. */
export class EngineError extends Error {
  override readonly name = "EngineError";
}
