/** Numbers for people. Whatever claims safety or service is rounded toward the side that claims less. */

/** A level must never be printed smaller than it is. */
export function roundedUp(value: number, decimals: number): string {
  const nearest = value.toFixed(decimals);
  return Number(nearest) >= value ? nearest : (Number(nearest) + 10 ** -decimals).toFixed(decimals);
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
