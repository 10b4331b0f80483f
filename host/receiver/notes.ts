/** The notes of the front end that a user can act on. A replay and the guard say them alike. */
import { MAX_SILENCE_S, NOTE_CODE_NAMES, type DecodingView, type NoteCode } from "./generated.js";

const MANY_SATELLITES = 4;
const USE_MONITOR = "or do without the receiver's own position";

export const ADVICE = {
  partialMsm: "the stream has MSM1 to MSM3, whose ranges are not whole: MSM4 to MSM7 are read",
  weekOverruled: "the satellites name another week than --date or the stream did, and theirs is taken",
  spoofing: "the receiver reports spoofing, which levels do not cover: a guard fails each fix while it does",
  lateFixes: `each NAV-PVT comes too late, after the next epoch's measurements: lower the receiver's rate, ${USE_MONITOR}`,
  sparseFixes:
    "NAV-PVT comes less often than the measurements, so the epochs between have no fix: give both the same rate",
  strayFixes: `NAV-PVT comes, but at other instants than the measurements: give both the same rate, ${USE_MONITOR}`,
  fixOfAnotherInstant:
    "NAV-PVT is not of the instant at which the ranges were measured: its time, or their tag, is wrong",
} satisfies Partial<Record<NoteCode, string>>;

export const NO_WEEK = "the stream does not say which week it is from";
export const ASK_FOR_DATE = "give its day with --date YYYY-MM-DD";
/** After this much of an RTCM stream, someone watching it live should hear why nothing comes out. */
export const WEEK_PATIENCE_S = 60;
export const WAITING_FOR_WEEK = `so far ${NO_WEEK}: to end the wait, ${ASK_FOR_DATE}`;

/** Undefined for a few satellites: their signals are weak, and nothing is wrong with the receiver. */
export function unheardWarning(ids: readonly string[]): string | undefined {
  if (ids.length < MANY_SATELLITES) return undefined;
  const cause = `no navigation page has come for ${MAX_SILENCE_S} s, so no alarm could be heard`;
  return `${cause}, and these satellites are left out: ${ids.toSorted().join(" ")}. Check that RXM-SFRBX stays on`;
}

/** Since the stream began. */
export function hasNoted(decoding: DecodingView, code: NoteCode): boolean {
  const index = NOTE_CODE_NAMES.indexOf(code);
  return ((decoding.noted(index >> 3) >> (index & 7)) & 1) === 1;
}
