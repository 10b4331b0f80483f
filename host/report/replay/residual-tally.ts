/** Counts ranges by elevation and residual, in cells that widen as the residual grows. Lengths are metres. */
import { isUsable } from "../../core/index.js";
import type { ReplayEpoch } from "../../replay/epoch.js";
import { blamedIn } from "./scene.js";

export const COLUMN_DEG = 1;
/** The scale is about linear within this, and logarithmic beyond. */
export const LINEAR_M = 3;
const ROWS_PER_E_FOLD = 24;
/** No column is as far from the horizon as half of this. */
const KEY_STRIDE = 1000;

export interface ResidualCell {
  /** Its lower edge. */
  elevationDeg: number;
  lowM: number;
  highM: number;
  ranges: number;
}

export interface Extreme {
  id: string;
  elevationDeg: number;
  residual: number;
}

function edgeOf(row: number): number {
  return Math.sign(row) * LINEAR_M * Math.expm1(Math.abs(row) / ROWS_PER_E_FOLD);
}

class Grid {
  private readonly grid = new Map<number, ResidualCell>();

  get cells(): ResidualCell[] {
    return [...this.grid.values()];
  }

  add(column: number, residualM: number): void {
    const row = Math.floor(Math.sign(residualM) * ROWS_PER_E_FOLD * Math.log1p(Math.abs(residualM) / LINEAR_M));
    const key = row * KEY_STRIDE + column;
    const cell = this.grid.get(key);
    if (cell) cell.ranges++;
    else
      this.grid.set(key, { elevationDeg: column * COLUMN_DEG, lowM: edgeOf(row), highM: edgeOf(row + 1), ranges: 1 });
  }
}

export class ResidualTally {
  /** In the positions of usable epochs. In an alert, the fault is in every residual. */
  readonly used = new Grid();
  /** Excluded, or suspected in an alert. */
  readonly blamed = new Grid();
  /** The largest residual of each satellite that was blamed. */
  readonly extremes = new Map<string, Extreme>();
  private readonly sigmas = new Map<number, { sum: number; count: number }>();

  /** The mean sigma for integrity of the used ranges, by the middle of each column. */
  get meanSigmas(): { elevationDeg: number; sigmaM: number }[] {
    return [...this.sigmas]
      .sort(([a], [b]) => a - b)
      .map(([column, { sum, count }]) => ({ elevationDeg: (column + 0.5) * COLUMN_DEG, sigmaM: sum / count }));
  }

  add(epoch: ReplayEpoch): void {
    const blamed = blamedIn(epoch);
    const usable = isUsable(epoch.result.status);
    for (const { id, state, elevationDeg, residual, sigma } of epoch.sky ?? []) {
      if (elevationDeg === null || residual === null || !Number.isFinite(residual)) continue;
      const column = Math.floor(Math.min(elevationDeg, 90 - COLUMN_DEG) / COLUMN_DEG);
      if (blamed.includes(id)) {
        this.blamed.add(column, residual);
        if (Math.abs(residual) >= Math.abs(this.extremes.get(id)?.residual ?? 0))
          this.extremes.set(id, { id, elevationDeg, residual });
      } else if (usable && state === "used") {
        this.used.add(column, residual);
        if (sigma !== null) this.addSigma(column, sigma);
      }
    }
  }

  private addSigma(column: number, sigmaM: number): void {
    const tally = this.sigmas.get(column) ?? { sum: 0, count: 0 };
    tally.sum += sigmaM;
    tally.count++;
    this.sigmas.set(column, tally);
  }
}
