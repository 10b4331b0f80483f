/** The satellites and their ranges against time. */
import { leftOutFacts, ranked } from "../../replay/figures.js";
import type { ReplaySummary } from "../../replay/summary.js";
import { COLOURS, SERIES_COLOURS } from "../../text/colours.js";
import type { Content } from "../../text/markup.js";
import { facts, figure, folded, heading, legend, section } from "../page.js";
import { lanePlot, linePlot, type LinePlot } from "../time-plot.js";
import type { ReplayCollector } from "./collector.js";
import { lineOf, shadingsOf } from "./history.js";
import { residualFigure } from "./residuals.js";
import type { EpochTimeline, Series } from "./sample.js";

type NamedSeries = [series: Series, label: string, colour: string];

/** Nothing where no epoch has any of the series. */
function seriesFigure(
  timeline: EpochTimeline,
  series: NamedSeries[],
  plot: Omit<LinePlot, "period" | "lines">,
  caption?: string,
): Content {
  const lines = series.filter(([name]) => timeline.has(name)).map((each) => lineOf(timeline, ...each));
  return lines.length > 0 && figure(linePlot({ period: timeline.period, lines, low: true, ...plot }), caption);
}

/** A lane for each satellite that was ever used or excluded. */
function laneFigure(timeline: EpochTimeline): Content {
  const groups = [
    { group: "used", label: "Used", colour: COLOURS.used, thin: false },
    { group: "excluded", label: "Excluded", colour: COLOURS.ink, thin: false },
    { group: "injected", label: "Fault injected", colour: COLOURS.injected, thin: true },
  ] as const;
  const present = groups.filter(({ group }) => timeline.tags(group).length > 0);
  const ids = [...new Set([...timeline.tags("used"), ...timeline.tags("excluded")])].sort();
  if (ids.length === 0) return null;
  const lanes = ids.map((id) => ({
    label: id,
    bars: present.map(({ group, colour, thin }) => ({ colour, thin, spans: timeline.spans(group, id) })),
  }));
  return figure([
    legend(present.map(({ label, colour }) => ({ label, colour, shape: "area" }))),
    lanePlot("Satellites used and excluded", timeline.period, lanes),
  ]);
}

function agreementFigures({ timeline, residuals }: ReplayCollector): Content {
  const tests = {
    axisLabel: "Test ratio (separation / threshold)",
    shadings: shadingsOf(timeline),
    limits: [{ label: "Detection", value: 1 }],
    limitName: "A fault is detected above 1",
  };
  const caption = "Each test leaves some satellites out, and compares how far the position moves with its threshold.";
  const extremes: NamedSeries[] = [
    ["highResidual", "Used", COLOURS.good],
    ["lowResidual", "Used", COLOURS.good],
    ["blamedResidual", "Excluded or suspected", COLOURS.danger],
  ];
  return [
    seriesFigure(timeline, [["testRatio", "Largest test ratio", COLOURS.measure]], tests, caption),
    seriesFigure(timeline, extremes, { axisLabel: "Highest and lowest residual (m)" }),
    residualFigure(residuals),
  ];
}

export function rangeSection(collected: ReplayCollector, summary: ReplaySummary): Content {
  const { timeline } = collected;
  const geometry: NamedSeries[] = [
    ["vdop", "VDOP", SERIES_COLOURS[0]],
    ["hdop", "HDOP", SERIES_COLOURS[1]],
  ];
  const strengths: NamedSeries[] = [
    ["highCn0", "Strongest signal used", SERIES_COLOURS[0]],
    ["meanCn0", "Mean", COLOURS.ink],
    ["lowCn0", "Weakest", SERIES_COLOURS[1]],
  ];
  const excluded = ranked(summary.exclusions);
  const absent = [
    ...(excluded ? [{ label: "excluded by the monitor", value: excluded }] : []),
    ...leftOutFacts(summary),
  ];
  return section(
    "Satellites and ranges",
    seriesFigure(timeline, geometry, { axisLabel: "Dilution of precision (DOP)" }),
    seriesFigure(timeline, strengths, { axisLabel: "C/N0 (dB-Hz)", isFloating: true }),
    agreementFigures(collected),
    folded(
      "When each satellite was used, and why not",
      seriesFigure(timeline, [["satellites", "Used", COLOURS.measure]], {
        axisLabel: "Satellites used (count)",
        whole: true,
      }),
      laneFigure(timeline),
      absent.length > 0 && [heading("Not used (epochs)"), facts(absent)],
    ),
  );
}
