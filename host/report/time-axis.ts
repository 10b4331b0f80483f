import type { ScaleOptions } from "@observablehq/plot";
import { calendarOf, formatGpsTime, SECONDS_PER_DAY, type GpsSeconds } from "../gnss/time.js";
import type { Period } from "./period.js";

/** Room for "23:59:59" and a space. Plot's own choice of ticks can set them closer than that. */
const MIN_TICK_SPACING_PX = 70;
/** Each divides a day. Longer steps are whole days. */
const TICK_STEPS_S = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200];
/** Longer periods have dates at their midnights. */
const DATED_FROM_S = 1.5 * SECONDS_PER_DAY;

export function timeAxis({ start, end, firstEpoch }: Period, lengthPx: number): ScaleOptions {
  const leastS = ((end - start) * MIN_TICK_SPACING_PX) / lengthPx;
  const stepS = TICK_STEPS_S.find((step) => step >= leastS) ?? Math.ceil(leastS / SECONDS_PER_DAY) * SECONDS_PER_DAY;
  const round: GpsSeconds[] = [];
  for (let time = Math.ceil(start / stepS) * stepS; time <= end; time += stepS) round.push(time);
  const ticks = round.length > 0 ? round : [firstEpoch];

  const dated = end - start >= DATED_FROM_S;
  const withSeconds = stepS < 60;
  const labels = ticks.map((time) => {
    const [date, clock] = formatGpsTime(time).split("T");
    if (dated && time % SECONDS_PER_DAY === 0) return date.slice("yyyy-".length);
    return withSeconds ? clock : clock.slice(0, "hh:mm".length);
  });
  const units = [dated && "month-day", stepS < SECONDS_PER_DAY && (withSeconds ? "h:min:s" : "h:min")].filter(Boolean);
  return {
    type: "utc",
    domain: [calendarOf(start), calendarOf(end)],
    ticks: ticks.map(calendarOf),
    tickFormat: (_: Date, index: number) => labels[index],
    label: `GPS time (${units.join(", ")}) from ${formatGpsTime(firstEpoch).split("T")[0]}`,
    labelAnchor: "center",
    labelArrow: "none",
    grid: true,
  };
}
