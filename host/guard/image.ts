/** `araim firmware`: the STM32F405's image that behaves as `araim guard` does with the same options. */
import { readFileSync } from "node:fs";
import { guardRecipe, withBlocks } from "../engines/board/guard-link.js";
import { binaryOf, buildImage } from "../engines/board/images.js";
import { UsageError } from "../input/errors.js";
import { packageFile } from "../package/files.js";
import { limitText, resolveGuard, type GuardOptions, type ResolvedGuard } from "./settings.js";

export interface ImageOptions extends GuardOptions {
  /** One that firmware/settings.h describes, such as "matek-f405". Default "generic". */
  board?: string;
}

export interface GuardImage {
  /** To be flashed at 0x08000000. */
  bytes: Uint8Array;
  /** Every setting, for people: its name and its value. */
  settings: [string, string][];
}

interface Board {
  model: string;
  crystalHz: string;
  inputPin: string;
  outputPin: string;
  ledPin: string;
}

/** By their names in options. */
export function boards(): Map<string, Board> {
  const header = readFileSync(packageFile("firmware/settings.h"), "utf8");
  const rows = header.matchAll(/^#define MODEL_(\w+)\(pick\) pick\((\w+), (\w+), (\w+), (\w+)/gm);
  return new Map(
    Array.from(rows, ([, model, crystalHz, inputPin, outputPin, ledPin]) => [
      nameOf(model),
      { model, crystalHz, inputPin, outputPin, ledPin },
    ]),
  );
}

function nameOf(model: string): string {
  return model.toLowerCase().replaceAll("_", "-");
}

/** A UART's pin for sending is the one before its pin for receiving. */
function beside(pin: string, step: number): string {
  return pin.replace(/\d+/, (number) => String(Number(number) + step));
}

function boardRows({ model, crystalHz, inputPin, outputPin, ledPin }: Board, guard: ResolvedGuard): [string, string][] {
  const { isTwoWay, takesBase, receiverBaud, autopilotBaud } = guard.values;
  const toReceiver = isTwoWay ? `, its RX to ${beside(inputPin, -1)}` : "";
  const fromAutopilot = isTwoWay || takesBase ? `, its TX to ${beside(outputPin, 1)}` : "";
  return [
    ["--board", nameOf(model)],
    ["Crystal", crystalHz === "MEASURED" ? "measured at the start" : `${Number(crystalHz) / 1e6} MHz`],
    ["Receiver", `its TX to ${inputPin}${toReceiver}`],
    ["Autopilot", `its RX to ${outputPin}${fromAutopilot}`],
    ["LED", ledPin],
    ["--receiver-baud", String(receiverBaud)],
    ["--autopilot-baud", String(autopilotBaud)],
  ];
}

function optionRows({ values, settings }: ResolvedGuard): [string, string][] {
  const { profile, approximateTime, basePosition } = settings;
  const yesOrNo = (isSo: boolean | undefined): string => (isSo ? "yes" : "no");
  return Object.entries({
    "--output": values.output,
    "--position": values.position,
    "--hal": limitText(values.hal),
    "--val": limitText(values.val),
    "--report-only": yesOrNo(values.reportOnly),
    "--max-age": `${values.maxAge} ms`,
    "--rate": `${values.rate} Hz`,
    "--max-work": settings.maxWork ?? "by the rate",
    "--profile": profile.name,
    "--exposure": `${profile.budget.exposureS} s`,
    "--isd": settings.support.name,
    "--environment": settings.environment.name,
    "--systems": settings.systems.join(","),
    "--signals": settings.signals,
    "--standard": settings.standard,
    "--convention": settings.convention,
    "--estimator": values.position === "receiver" ? "baseline" : settings.estimator,
    "--max-iterations": settings.maxIterations ?? "the most",
    "--no-exclusion": yesOrNo(!settings.exclusion),
    "--mask": `${settings.maskDeg}°`,
    "--min-cn0": `${settings.minCn0DbHz} dB-Hz`,
    "--base": values.takesBase ? "RTCM from the autopilot's TX" : "none",
    "--base-position": basePosition?.join(",") ?? "as the base states it",
    "--base-error": `${settings.baseErrorM ?? 0} m`,
    "--date": approximateTime ? `${approximateTime} s of GPS time` : "as the stream states it",
    "--system-id": values.systemId,
    "--component-id": values.componentId,
    "--gps-id": values.gpsId,
  }).map(([name, value]) => [name, String(value)]);
}

/** Any `base` makes the board read RTCM from the autopilot's line. The names of devices are not used. */
export async function guardImage({ board: name = "generic", ...options }: ImageOptions = {}): Promise<GuardImage> {
  const known = boards();
  const board = known.get(nameOf(String(name)));
  if (!board) throw new UsageError(`--board ${name} is not one of ${[...known.keys()].join(", ")}`);
  const guard = await resolveGuard(options, "board");
  const recipe = guardRecipe("qemu-f405", guard.blocks);
  if (name !== "generic") recipe.variables.BOARD_MODEL = board.model;
  // The watchdog must outlast an epoch whose work has no such limit as the rate's.
  if (guard.values.rate < 1 || options.maxWork !== undefined) recipe.variables.GUARD_RATE_HZ = "0";
  const bytes = withBlocks(readFileSync(binaryOf(await buildImage(recipe))), guard.blocks);
  return { bytes, settings: [...boardRows(board, guard), ...optionRows(guard)] };
}
