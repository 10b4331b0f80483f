/** A bench as one page, to take to a review. */
import { worstOf, type BenchFigures, type EngineFigures } from "../../bench/figures.js";
import {
  breakdownsOf,
  comparisonRows,
  costText,
  effectRows,
  firmwareFacts,
  headroomText,
} from "../../bench/wording.js";
import { limitSentences, secondsText, suiteRows, verdictOf, workloadText, type Rows } from "../../bench/wording.js";
import type { Content } from "../../text/markup.js";
import { grouped } from "../../text/wording.js";
import { bullets, facts, figureTable, folded, heading, note, renderPage, section, type Tile } from "../page.js";
import { distributionFigure, satellitesFigure, type Series } from "./plots.js";

function tableOf([heads, ...rows]: Rows): Content {
  return rows.length > 0 && figureTable(heads, rows);
}

/** The suite of its own has a size of sky in each of its first suites, and a recording has them all in one. */
function seriesOf({ suites }: EngineFigures): Series[] {
  const skies = suites.filter(({ name }) => /^\d+ satellites$/.test(name)).flatMap(({ bySatellites }) => bySatellites);
  const all = [
    { name: "No fault", points: skies },
    ...suites.map(({ name, bySatellites }) => ({ name, points: bySatellites })),
  ];
  return all.filter(({ points }) => points.length > 1);
}

function tilesOf(engine: EngineFigures, { deadlineS = NaN }: BenchFigures, suffix: string): Tile[] {
  const { headroom, maxWork, firmware, cyclesPerInstruction, secondsPerCount } = engine;
  const { max, name } = worstOf(engine);
  const worst = secondsPerCount
    ? { value: costText(engine, max), note: `${cyclesPerInstruction ? "estimated, " : ""}in "${name}"` }
    : { value: grouped(max), note: `${firmware.counter}, in "${name}"` };
  const deadline = secondsText(deadlineS);
  const tiles: (Tile | false)[] = [
    { label: "Worst case", ...worst },
    headroom !== undefined && {
      label: "Headroom",
      value: headroomText(headroom),
      note: `of ${deadline}, in that case`,
    },
    maxWork !== undefined && {
      label: "Work limit",
      value: maxWork === null ? "none" : grouped(maxWork),
      note: `to keep ${deadline}`,
    },
    firmware.stackBytes !== null && {
      label: "Stack",
      value: grouped(firmware.stackBytes),
      note: "bytes, the most seen",
    },
  ];
  return tiles.flatMap((tile) => (tile ? { ...tile, label: tile.label + suffix } : []));
}

function engineSections(engine: EngineFigures, figures: BenchFigures, suffix: string): Content[] {
  const series = seriesOf(engine);
  const breakdowns = breakdownsOf(engine);
  return [
    section(
      `Cost${suffix}`,
      note(`${engine.name}. The tables are in ${engine.firmware.counter}.`),
      distributionFigure(engine, figures.deadlineS),
      tableOf(suiteRows(engine, figures)),
      series.length > 0 && [heading("By number of satellites"), satellitesFigure(engine, series)],
      breakdowns.length > 0 && folded("By satellites and by status, in figures", breakdowns.map(tableOf)),
    ),
    !!engine.unitCost &&
      section(`The work limit${suffix}`, bullets(limitSentences(engine, figures)), tableOf(effectRows(engine))),
    section(`Firmware${suffix}`, facts(firmwareFacts(engine, figures).map(([label, value]) => ({ label, value })))),
  ];
}

export function renderBenchReport(figures: BenchFigures): string {
  const { engines, failures, warnings, araim } = figures;
  const suffixOf = (index: number): string => (engines.length > 1 ? `, engine ${index + 1}` : "");
  const names = engines.map(
    ({ name, firmware }, index) => `Engine${engines.length > 1 ? ` ${index + 1}` : ""}: ${name} (${firmware.name})`,
  );
  const isEmulated = engines.some(({ firmware }) => firmware.counter === "instructions");
  const caveat =
    "An emulator counts instructions. It has no caches or wait states, so any time from it is an estimate.";
  const isUnbounded = engines.every(({ limit }) => limit) && figures.settings.maxWork === undefined;
  const unbounded =
    "No work limit was set, so a request can cost more than any here. The limit below keeps the deadline.";
  return renderPage({
    title: "Timing budget",
    subtitles: [workloadText(figures), ...names],
    verdict: {
      tone: failures.length > 0 ? "danger" : "good",
      headline: verdictOf(figures),
      details: [...failures, ...(isUnbounded ? [unbounded] : []), ...(isEmulated ? [caveat] : [])],
    },
    warnings,
    tiles: engines.flatMap((engine, index) => tilesOf(engine, figures, suffixOf(index))),
    sections: [
      engines.length > 1 && section("Side by side", tableOf(comparisonRows(figures))),
      ...engines.flatMap((engine, index) => engineSections(engine, figures, suffixOf(index))),
    ],
    footer: `Written by araim bench ${araim}.`,
  });
}
