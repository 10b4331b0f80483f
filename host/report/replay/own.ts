/** The levels of the position that the user flies, and its errors against them. */
import type { OwnSummary, ReplaySummary } from "../../replay/summary.js";
import { counted } from "../../text/wording.js";
import { COLOURS } from "../../text/colours.js";
import type { Content, Markup } from "../../text/markup.js";
import { figure, heading, note, section } from "../page.js";
import { linePlot } from "../time-plot.js";
import { axesOf, type Axis } from "./axes.js";
import { lineOf, shadingsOf } from "./history.js";
import type { EpochTimeline } from "./sample.js";

const TITLE = "Your own position";

function ownFigure(timeline: EpochTimeline, { errors }: OwnSummary, axis: Axis): Markup {
  const { levelName, limitName, limitM, title } = axis;
  const plot = linePlot({
    axisLabel: errors ? `Own ${levelName} and error (m)` : `Own ${levelName} (m)`,
    period: timeline.period,
    lines: [
      lineOf(timeline, axis.level, `${levelName} of the monitor's position`, COLOURS.faint),
      lineOf(timeline, axis.ownLevel, `Own ${levelName}`, COLOURS.optimal),
      ...(errors ? [lineOf(timeline, axis.ownError, `Own ${title.toLowerCase()} error`, COLOURS.ink)] : []),
    ],
    shadings: shadingsOf(timeline),
    limits: limitM === null ? [] : [{ label: `${limitName} ${limitM} m`, value: limitM }],
  });
  return figure([heading(title), plot]);
}

export function ownSection(timeline: EpochTimeline, { own, profile, epochs }: ReplaySummary): Content {
  if (!own) return null;
  if (!own.levels) return section(TITLE, note("It has no levels: no usable epoch had a position from --protect."));
  return section(
    TITLE,
    note(
      `The position given with --protect has levels in ${own.epochs} of ${counted(epochs, "epoch")}. They grow as it ` +
        "strays from what the ranges allow. They do not count toward availability, and relying on the lower of the two " +
        "levels in each epoch would double the risk.",
    ),
    axesOf(profile).map((axis) => ownFigure(timeline, own, axis)),
  );
}
