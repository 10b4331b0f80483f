/** Numbers for people. Whatever claims safety or service is rounded toward the side that claims less. */

/** In percent. It absorbs the error of a sum of weights, so that the whole area is not taken down to 99.99%. */
const ROUNDING_SLACK = 1e-9;
const SECONDS_PER_MINUTE = 60;
const SECONDS_PER_HOUR = 3600;

/** A level must never be printed smaller than it is. */
export function roundedUp(value: number, decimals: number): string {
  const scale = 10 ** decimals;
  const steps = Math.round(value * scale);
  return (steps / scale >= value ? steps / scale : Math.max((steps + 1) / scale, value)).toFixed(decimals);
}

/** Rounded down, so that 100% means every one. */
export function percentText(count: number, total: number): string {
  return `${(Math.floor((10_000 * count) / total) / 100).toFixed(2)}%`;
}

export function probabilityText(probability: number): string {
  return probability === 0 ? "0" : Number(probability.toPrecision(3)).toExponential();
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** The first `most`, and how many are left. */
export function listed(items: readonly (string | number)[], most: number): string {
  const rest = items.length > most ? ` and ${items.length - most} more` : "";
  return items.slice(0, most).join(", ") + rest;
}

/** Whole, with separators. */
export function grouped(count: number): string {
  return Math.round(count).toLocaleString("en-US");
}

/** To two decimals, never below the value. */
export function twoUp(value: number): string {
  return roundedUp(value, 2);
}

function percent(text: string): string {
  return `${text.replace(/^(0|100)\.0+$/, "$1")}%`;
}

/** For a share of successes: "100%" only if there was no failure. */
export function percentDown(fraction: number, decimals = 2): string {
  const scale = 10 ** decimals;
  return percent((Math.floor((fraction * 100 + ROUNDING_SLACK) * scale) / scale).toFixed(decimals));
}

/** For a share of failures: "0%" only if there was none. */
export function percentUp(fraction: number, decimals = 2): string {
  return percent(roundedUp(Math.max(0, fraction * 100 - ROUNDING_SLACK), decimals));
}

/** A figure that the user chose, such as a limit or a target, without the noise of arithmetic on it. */
export function plain(value: number): string {
  return value > 0 && value < 1e-3 ? probabilityText(value) : String(Number(value.toPrecision(10)));
}

export function percentExact(fraction: number): string {
  return `${plain(fraction * 100)}%`;
}

export function formatDuration(seconds: number): string {
  if (seconds < SECONDS_PER_MINUTE) return `${Number(seconds.toFixed(2))} s`;
  const whole = Math.round(seconds);
  const parts = {
    h: Math.floor(whole / SECONDS_PER_HOUR),
    min: Math.floor((whole % SECONDS_PER_HOUR) / SECONDS_PER_MINUTE),
    s: whole % SECONDS_PER_MINUTE,
  };
  return Object.entries(parts)
    .flatMap(([unit, count]) => (count === 0 ? [] : `${count} ${unit}`))
    .join(" ");
}

export function coordinatesText({ lat, lon }: { lat: number; lon: number }): string {
  const degrees = (angle: number): string => plain(Number(Math.abs(angle).toFixed(4)));
  return `${degrees(lat)}° ${lat < 0 ? "S" : "N"}, ${degrees(lon)}° ${lon < 0 ? "W" : "E"}`;
}
