/** A bench's summary, and the rows and sentences that its report shares. The first row of a table is its head. */
import { MIN_WORK } from "../core/generated.js";
import { line } from "../text/labelled.js";
import { joinSections, table } from "../text/table.js";
import { grouped, percentDown, percentText, percentUp, plain, roundedUp, twoUp } from "../text/wording.js";
import { worstOf, type BenchFigures, type EngineFigures, type Service, type Spread, type Suite } from "./figures.js";

export type Rows = string[][];

const SHOWN_DIGITS = 3;
const FIGURE_NAMES = { median: "median", p99: "99th percentile", max: "worst" } as const;
const UNITS = {
  none: "",
  cycles: "cycles",
  ticks: "ticks of its timer",
  nanoseconds: "nanoseconds",
  instructions: "instructions, on an emulator",
};

/** Rounded up, so that nothing beyond a deadline looks as if it were within it. */
function digitsUp(value: number): string {
  const decimals = Math.max(0, SHOWN_DIGITS - 1 - Math.floor(Math.log10(value || 1)));
  return plain(Number(roundedUp(Number(plain(value)), decimals)));
}

export function secondsText(seconds: number): string {
  if (seconds >= 1 || seconds === 0) return `${digitsUp(seconds)} s`;
  return seconds >= 1e-3 ? `${digitsUp(seconds * 1e3)} ms` : `${digitsUp(seconds * 1e6)} µs`;
}

/** As a time where that is known. */
export function costText({ secondsPerCount, firmware }: EngineFigures, cost: number): string {
  return secondsPerCount ? secondsText(cost * secondsPerCount) : `${grouped(cost)} ${firmware.counter}`;
}

export function headroomText(headroom: number): string {
  return headroom >= 0 ? percentDown(headroom, 0) : "none";
}

function changeText(now: number, before: number): string {
  return `${now >= before ? "+" : ""}${(100 * (now / before - 1)).toFixed(1)}%`;
}

export function workloadText({ inputs, settings }: BenchFigures): string {
  const limit = settings.maxWork === undefined ? "no work limit" : `a work limit of ${grouped(settings.maxWork)}`;
  const what = inputs.length > 0 ? inputs.join(", ") : "Simulated skies, and the costliest requests known";
  return `${what}; profile ${settings.profile}, support data ${settings.isd}, ${limit}`;
}

export function growthFailures({ name, firmware, suites }: EngineFigures, tolerancePercent: number): string[] {
  // On a PC the slowest calls tell more of its other work than of the build.
  const keys = firmware.counter === "nanoseconds" ? (["median"] as const) : (["median", "p99", "max"] as const);
  return suites.flatMap(({ baseline, ...suite }) => {
    const key = baseline && keys.find((each) => suite[each] > baseline[each] * (1 + tolerancePercent / 100));
    if (!key) return [];
    const growth = `${percentUp(suite[key] / baseline[key] - 1, 1)}, from ${grouped(baseline[key])} to ${grouped(suite[key])}`;
    return `${name}: the ${FIGURE_NAMES[key]} cost of "${suite.name}" has grown by ${growth} ${firmware.counter}.`;
  });
}

export function deadlineFailures(engine: EngineFigures, deadlineS: number): string[] {
  const { name, headroom = 0, secondsPerCount = NaN } = engine;
  if (headroom >= 0) return [];
  const worst = worstOf(engine);
  const times = `${secondsText(worst.max * secondsPerCount)}, beyond the deadline of ${secondsText(deadlineS)}`;
  return [`${name}: the worst of "${worst.name}" takes ${times}.`];
}

export function verdictOf({ engines, failures, deadlineS, baseline }: BenchFigures): string {
  const [isTimed, isLate] = [deadlineS !== undefined, engines.some(({ headroom = 0 }) => headroom < 0)];
  const deadline = `the deadline of ${secondsText(deadlineS ?? 0)}`;
  if (isLate) return `The worst case is beyond ${deadline}`;
  if (failures.length > 0) return "A cost has grown beyond the baseline's";
  const tolerance = `within ${baseline?.tolerancePercent}% of the baseline`;
  if (isTimed)
    return `Every request kept ${deadline}${baseline ? `, and no cost is beyond the baseline's tolerance` : ""}`;
  if (baseline) return `No cost has grown: all are ${tolerance}, or below it`;
  return `The worst case takes ${engines.map((engine) => costText(engine, worstOf(engine).max)).join("; ")}`;
}

export function firmwareFacts({ firmware, cyclesPerInstruction }: EngineFigures, { clockHz }: BenchFigures): Rows {
  const { name, version, moduleHash, receiverHash, counter, stackBytes, verified, filled } = firmware;
  const clock = `${plain((clockHz ?? NaN) / 1e6)} MHz`;
  const assumed = `estimated, at ${clock} and an assumed ${cyclesPerInstruction} cycles an instruction`;
  const facts: [string, string | false | undefined][] = [
    ["Firmware", `${name}, with araim ${version}`],
    ["Monitor's SHA-256", moduleHash],
    ["Front end's SHA-256", receiverHash],
    ["Costs are in", UNITS[counter]],
    [
      "Times are",
      counter === "nanoseconds"
        ? "each the least of several calls"
        : clockHz !== undefined && (cyclesPerInstruction ? assumed : `at ${clock}`),
    ],
    ["Stack used", stackBytes !== null && `${grouped(stackBytes)} bytes`],
    ["Same bytes as Node", verified > 0 && `${grouped(verified)} results`],
    ["Filled as by Node", filled > 0 && `${grouped(filled)} requests`],
  ];
  return facts.flatMap(([label, value]) => (value ? [[label, value]] : []));
}

function spreadCells({ count, median, p99, max }: Spread): string[] {
  return [count, median, p99, max].map(grouped);
}

const SPREAD_HEADS = ["Calls", "Median", "99%", "Worst"];

export function suiteRows(engine: EngineFigures, { deadlineS }: BenchFigures): Rows {
  const { secondsPerCount, suites } = engine;
  const columns: (false | [string, (suite: Suite) => string])[] = [
    secondsPerCount !== undefined && ["Worst time", ({ max }) => costText(engine, max)],
    deadlineS !== undefined && ["Headroom", ({ max }) => headroomText(1 - (max * Number(secondsPerCount)) / deadlineS)],
    !!suites[0].baseline && ["Median's change", ({ median, baseline }) => changeText(median, Number(baseline?.median))],
    !!suites[0].baseline && ["Worst's change", ({ max, baseline }) => changeText(max, Number(baseline?.max))],
  ];
  const shown = columns.filter((column) => column !== false);
  return [
    ["Suite", ...SPREAD_HEADS, ...shown.map(([head]) => head)],
    ...suites.map((suite) => [suite.name, ...spreadCells(suite), ...shown.map(([, cell]) => cell(suite))]),
  ];
}

/** By number of satellites and by status, for each suite that has more than one of them. */
export function breakdownsOf({ suites }: EngineFigures): Rows[] {
  return suites
    .flatMap(({ name, bySatellites, byStatus }) => [
      [
        [`${name}, by satellites`, ...SPREAD_HEADS],
        ...bySatellites.map((each) => [`${each.satellites}`, ...spreadCells(each)]),
      ],
      [[`${name}, by status`, ...SPREAD_HEADS], ...byStatus.map((each) => [each.status, ...spreadCells(each)])],
    ])
    .filter((rows) => rows.length > 2);
}

/** Engines are numbered from 1, since a command makes a poor heading. Those of another counter get no ratio. */
export function comparisonRows({ engines }: BenchFigures): Rows {
  const [first] = engines;
  const cell = (engine: EngineFigures, index: number, key: "median" | "max"): string => {
    const [cost, reference] = [engine, first].map(({ suites }) => suites[index][key]);
    const isComparable = engine !== first && engine.firmware.counter === first.firmware.counter;
    return grouped(cost) + (isComparable ? ` (×${(cost / reference).toFixed(2)})` : "");
  };
  return [
    ["Suite", ...["Median", "Worst"].flatMap((head) => engines.map((_, index) => `${head} of ${index + 1}`))],
    ...first.suites.map(({ name }, index) => [
      name,
      ...(["median", "max"] as const).flatMap((key) => engines.map((engine) => cell(engine, index, key))),
    ]),
  ];
}

export function limitSentences(engine: EngineFigures, { deadlineS = NaN }: BenchFigures): string[] {
  const { unitCost, maxWork, limit, firmware } = engine;
  if (!unitCost) return [];
  const deadline = secondsText(deadlineS);
  const reserved = limit?.reserved ? `, of which ${costText(engine, limit.reserved)} is the front end's worst` : "";
  const sentences = [
    maxWork === null && `No work limit keeps ${deadline}: the least is ${grouped(MIN_WORK)}.`,
    limit && `A work limit of ${maxWork} (--max-work, or max_work in C) keeps ${deadline}.`,
    limit && `Under it, ${limit.requests} costly requests took at most ${costText(engine, limit.max)}${reserved}.`,
    "Proven: a call does no more units of work than its limit, whatever its input.",
    `Measured: a unit cost at most ${digitsUp(unitCost.measured)} ${firmware.counter} in ${unitCost.requests} requests. ` +
      `With a margin, take it as ${digitsUp(unitCost.assumed)}.`,
  ];
  return sentences.filter((sentence) => typeof sentence === "string");
}

/** Each cell goes from the figure as it was asked to that under the limit. */
export function effectRows({ limit }: EngineFigures): Rows {
  if (!limit) return [];
  const level = (value: number | null): string => (value === null ? "none" : twoUp(value));
  const columns = Object.entries<(service: Service) => string>({
    Usable: ({ usable, count }) => percentText(usable, count),
    ...(limit.effects.some(({ asked }) => asked.available !== undefined) && {
      Available: ({ available, count }: Service) => (available === undefined ? "" : percentText(available, count)),
    }),
    "Median VPL (m)": ({ vpl }) => level(vpl),
    "Median HPL (m)": ({ hpl }) => level(hpl),
  });
  const rows = limit.effects.map(({ name, asked, limited }) => [
    name,
    ...columns.map(([, cell]) => [...new Set([cell(asked), cell(limited)])].join(" → ")),
  ]);
  return [["With the limit", ...columns.map(([head]) => head)], ...rows];
}

function engineSections(engine: EngineFigures, index: number, figures: BenchFigures): string[][] {
  const title = line(figures.engines.length > 1 ? `Engine ${index + 1}` : "Engine", engine.name);
  return [
    [title, ...firmwareFacts(engine, figures).map(([label, value]) => line(`  ${label}`, value))],
    ...[suiteRows(engine, figures), ...breakdownsOf(engine)].map((rows) => table(rows, 1)),
    limitSentences(engine, figures).map((sentence) => `  ${sentence}`),
    table(effectRows(engine), 1),
  ];
}

export function summaryText(figures: BenchFigures): string {
  const { engines, failures } = figures;
  return joinSections([
    [workloadText(figures)],
    ...engines.flatMap((engine, index) => engineSections(engine, index, figures)),
    engines.length > 1 ? ["Side by side", ...table(comparisonRows(figures), 1)] : [],
    [`${verdictOf(figures)}.`, ...failures.map((failure) => `  ${failure}`)],
  ]);
}
