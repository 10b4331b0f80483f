/** The guard's verdict in words, as the messages of class INF that u-center and ubxtool show. */
import { guard } from "../abi/blocks";
import { FixCause } from "../abi/generated";
import { Ubx } from "../decode/scanner";
import { centimetresOf, putDecimal } from "../output/sentence";
import { closeFrame, openFrame, putText } from "./frames";

/** PX4 prints each warning. */
const CHANGE_MS: u32 = 1000;
export const REPEAT_MS: u32 = 5000;
const MAX_CENTIMETRES = 1e9;

let saidCause = -1;
/** By the fixes' own time, so that a recording gives the same text as the receiver did. */
let saidTowMs = 0;

export function forgetText(): void {
  saidCause = -1;
}

function wordsFor(cause: FixCause): string {
  switch (cause) {
    case FixCause.NoReceiver:
      return "no u-blox receiver answers";
    case FixCause.NoRanges:
      return "the receiver gives no raw ranges (RXM-RAWX)";
    case FixCause.NoFix:
      return "the receiver has no fix";
    case FixCause.NoLevel:
      return "too few satellites or orbits";
    case FixCause.Limits:
      return "a level is beyond its limit";
    case FixCause.Fault:
      return "the ranges show a fault";
    case FixCause.Spoofing:
      return "the receiver reports spoofing";
    case FixCause.Late:
      return "late, or its ranges were lost";
    case FixCause.OtherPosition:
      return "frames differ in position";
  }
  return "protected";
}

function putLevel(name: string, levelM: f64): void {
  const centimetres = centimetresOf(levelM);
  if (!(centimetres < MAX_CENTIMETRES)) return;
  putText(name);
  putDecimal(<u32>centimetres, 1, 2);
  putText(" m");
}

export function say(cause: FixCause, passes: bool = false, hplM: f64 = Infinity, vplM: f64 = Infinity): void {
  guard.cable.cause = saidCause = cause;
  openFrame(cause == FixCause.None ? Ubx.InfNotice : Ubx.InfWarning);
  putText("araim: ");
  if (cause != FixCause.None) putText(passes ? "passed on: " : "withheld: ");
  putText(wordsFor(cause));
  putLevel("; HPL ", hplM);
  putLevel(", VPL ", vplM);
  closeFrame();
}

export function sayVerdict(towMs: i32, cause: FixCause, passes: bool, hplM: f64, vplM: f64): void {
  guard.cable.cause = cause;
  if (saidCause >= 0 && <u32>(towMs - saidTowMs) < (cause == saidCause ? REPEAT_MS : CHANGE_MS)) return;
  saidTowMs = towMs;
  say(cause, passes, hplM, vplM);
}
