/** What the monitor costs on each of some engines, held to a deadline and to a baseline. */
import { stat } from "node:fs/promises";
import { basename } from "node:path";
import { isTargetName, TARGETS, type Target } from "../engines/board/targets.js";
import { SERIAL_PREFIX, type EngineOptions } from "../engines/engine.js";
import { checkOptions } from "../engines/open.js";
import { UsageError } from "../input/errors.js";
import { STANDARD_INPUT, type Warn } from "../input/index.js";
import { packageVersion } from "../package/files.js";
import type { ReplayOptions } from "../replay/options.js";
import { resolveSettings, type ReplaySettings } from "../replay/settings.js";
import { BENCH_VERSION, worstOf, type BenchFigures, type EngineFigures } from "./figures.js";
import { findLimit, findUnitCost } from "./limit.js";
import { Meter } from "./meter.js";
import { deadlineFailures, growthFailures } from "./wording.js";
import { casesWorkload, ownWorkloads, recordingWorkload, type Measured, type Workload } from "./workloads.js";

const DEFAULT_TOLERANCE_PERCENT = 3;
/** For an emulated processor that we do not know. It is the larger of those that we do. */
const USUAL_CYCLES_PER_INSTRUCTION = 2;
const CASES_NAME = /\.jsonl?$/i;

export interface BenchOptions extends Omit<ReplayOptions, "engine" | "image" | "onEpoch" | "signal"> {
  /** Several are compared. Default "node". */
  engine?: string | readonly string[];
  /** The native and QEMU engines are run with each. */
  image?: string | readonly string[];
  deadlineS?: number;
  /** Of the processor, or of the timer where the firmware counts ticks. */
  clockHz?: number;
  /** What an emulator's instruction is taken to cost. */
  cyclesPerInstruction?: number;
  /** A file with the JSON of an earlier bench. */
  baseline?: string;
  tolerancePercent?: number;
  /** Called as each part begins. */
  onStep?: (done: number, total: number, text: string) => void;
}

function checkNumbers({ deadlineS, clockHz, cyclesPerInstruction, tolerancePercent = 0 }: BenchOptions): void {
  // Any comparison with a NaN would pass a gate.
  for (const [key, value = 1] of Object.entries({ deadlineS, clockHz, cyclesPerInstruction })) {
    if (!(Number.isFinite(value) && value > 0)) throw new UsageError(`${key} must be a number above 0`);
  }
  if (!(tolerancePercent >= 0)) throw new UsageError("tolerancePercent must be a number, and not negative");
}

function enginesOf(options: BenchOptions): EngineOptions[] {
  const { frontEnd, fill, baud, timeout, warn } = options;
  const [engines, images] = [[options.engine ?? "node"].flat(), [options.image ?? []].flat()];
  if (engines.length === 0) throw new UsageError("there is no engine to measure");
  const isSerial = (engine: string): boolean => engine.startsWith(SERIAL_PREFIX);
  // An option that suits none of them goes to all, to be refused in the usual words.
  const each = engines.flatMap((engine) =>
    (images.length > 0 && (isTargetName(engine) || !engines.some(isTargetName)) ? images : [undefined]).map(
      (image) => ({
        ...{ engine, image, frontEnd, fill, timeout, warn },
        baud: isSerial(engine) || !engines.some(isSerial) ? baud : undefined,
      }),
    ),
  );
  each.forEach(checkOptions);
  return each;
}

async function workloadsOf(
  files: readonly string[],
  settings: ReplaySettings,
  options: ReplayOptions & { warn: Warn },
): Promise<Workload[]> {
  for (const file of files) {
    if (file === STANDARD_INPUT || (await stat(file).catch(() => undefined))?.isFIFO()) {
      throw new UsageError(`${file}: a bench reads its input several times, so save it to a file first`);
    }
  }
  const recording = files.filter((file) => !CASES_NAME.test(file));
  if (recording.length === 0 && (options.frontEnd === "board" || options.fill)) {
    throw new UsageError(`${options.fill ? "--fill" : "--front-end board"} needs a recording`);
  }
  if (files.length === 0) return ownWorkloads(settings);
  const workloads = recording.length > 0 ? [recordingWorkload(recording, options)] : [];
  for (const file of files.filter((each) => CASES_NAME.test(each))) {
    workloads.push(await casesWorkload(file, settings.maxWork, options.warn));
  }
  return workloads;
}

type Timing = Pick<EngineFigures, "secondsPerCount" | "cyclesPerInstruction">;

function timingOf({ engine: { name, firmware } }: Meter, options: BenchOptions): Timing {
  const { clockHz, deadlineS } = options;
  if (firmware.counter === "nanoseconds") return { secondsPerCount: 1e-9 };
  if (clockHz === undefined && deadlineS !== undefined) {
    throw new UsageError(`--deadline needs --clock, since ${name} counts ${firmware.counter}`);
  }
  if (clockHz === undefined) return {};
  if (firmware.counter !== "instructions") return { secondsPerCount: 1 / clockHz };
  const target: Target | undefined = isTargetName(name) ? TARGETS[name] : undefined;
  const { cyclesPerInstruction = target?.cyclesPerInstruction ?? USUAL_CYCLES_PER_INSTRUCTION } = options;
  return { secondsPerCount: cyclesPerInstruction / clockHz, cyclesPerInstruction };
}

async function measure(
  meter: Meter,
  workloads: readonly Workload[],
  isOwnSuite: boolean,
  options: BenchOptions,
  begin: (text: string) => void,
): Promise<Omit<EngineFigures, "name">> {
  const { deadlineS } = options;
  const timing = timingOf(meter, options);
  const measured: Measured[] = [];
  for (const workload of workloads) {
    begin(workload.name);
    measured.push(await workload.measure(meter));
  }
  const suites = measured.flatMap((each) => each.suites);
  begin("a unit of work");
  let found: Partial<EngineFigures> = {};
  if (deadlineS !== undefined && timing.secondsPerCount !== undefined) {
    const allowed = deadlineS / timing.secondsPerCount;
    const reserved = Math.max(...measured.map(({ frontEndCost }) => frontEndCost));
    found = {
      headroom: 1 - worstOf({ suites }).max / allowed,
      ...(await findLimit(meter, workloads, { allowed, reserved })),
    };
  } else if (isOwnSuite) found = { unitCost: await findUnitCost(meter) };
  return { firmware: meter.engine.firmware, suites, ...timing, ...found };
}

/** `files` are a recording, or cases in .jsonl or .json; with none it runs skies of its own. A failed gate does not throw. */
export async function bench(files: readonly string[], given: BenchOptions = {}): Promise<BenchFigures> {
  const warnings = new Set<string>();
  const warn: Warn = (message) => {
    if (!warnings.has(message)) given.warn?.(message);
    warnings.add(message);
  };
  const { deadlineS, clockHz, baseline, tolerancePercent = DEFAULT_TOLERANCE_PERCENT, onStep } = given;
  const options = { ...given, warn };
  checkNumbers(options);
  const asked = enginesOf(options);
  const withBaseline = baseline !== undefined && (await (await import("./baseline.js")).readBaseline(baseline, warn));
  const replayOptions = {
    ...options,
    engine: undefined,
    image: undefined,
    verify: undefined,
    baud: undefined,
    timeout: undefined,
  };
  const settings = await resolveSettings(replayOptions);
  const workloads = await workloadsOf(files, settings, replayOptions);
  const engines: EngineFigures[] = [];
  let steps = 0;
  for (const [index, each] of asked.entries()) {
    const name = [each.engine, each.image].filter(Boolean).join(" ");
    const begin = (text: string): void => onStep?.(steps++, asked.length * (workloads.length + 1), text);
    const meter = await Meter.open(each);
    try {
      const figures = { name, ...(await measure(meter, workloads, files.length === 0, options, begin)) };
      engines.push(withBaseline ? { ...figures, suites: withBaseline(figures, index) } : figures);
    } finally {
      await meter.engine.close();
    }
  }
  const { profile, support, systems, maxWork } = settings;
  return {
    ...{ version: BENCH_VERSION, araim: packageVersion(), inputs: files.map((file) => basename(file)) },
    settings: { profile: profile.name, isd: basename(support.name), systems, maxWork },
    ...{ deadlineS, clockHz, baseline: baseline ? { name: basename(baseline), tolerancePercent } : undefined, engines },
    failures: engines.flatMap((engine) => [
      ...(deadlineS === undefined ? [] : deadlineFailures(engine, deadlineS)),
      ...growthFailures(engine, tolerancePercent),
    ]),
    warnings: [...warnings],
  };
}
