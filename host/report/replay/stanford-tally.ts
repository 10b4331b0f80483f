/** Counts epochs by error and level, in a grid of fixed size. Lengths are metres. */

export const CELLS_PER_SIDE = 75;
/** The diagram reaches this far past the alert limit. Larger values are counted at its edge. */
const EXTENT_IN_LIMITS = 1.5;
/** Levels that are far below the limit, as under RNP, are magnified by up to 2 to this power. */
const MAX_ZOOM = 5;
/** A smaller magnification is not worth losing the limit from the picture. */
const MIN_ZOOM = 3;

/** "misleading" has an error above the level; "hazardous" has one above the alert limit too. */
export type Region = "nominal" | "misleading" | "hazardous" | "unavailable" | "unavailableMisleading";

export interface Cell {
  /** Cells from zero error. */
  column: number;
  /** Cells from a level of zero. */
  row: number;
  epochs: number;
  /** One of its epochs has an error above its level. A cell on the diagonal could not show that by its place. */
  misleading: boolean;
}

function regionOf(errorM: number, levelM: number, limitM: number): Region {
  if (levelM > limitM) return errorM > levelM ? "unavailableMisleading" : "unavailable";
  if (errorM > limitM) return "hazardous";
  return errorM > levelM ? "misleading" : "nominal";
}

export class StanfordTally {
  /** Exact, whatever the size of the cells. */
  readonly regions: Record<Region, number> = {
    nominal: 0,
    misleading: 0,
    hazardous: 0,
    unavailable: 0,
    unavailableMisleading: 0,
  };
  /** Epochs that are counted at the edge. */
  offScale = 0;

  private grid = new Map<number, Cell>();
  private zoom = MAX_ZOOM;

  constructor(readonly limitM: number) {}

  get extentM(): number {
    return (EXTENT_IN_LIMITS * this.limitM) / 2 ** this.zoom;
  }

  get cells(): Cell[] {
    return [...this.grid.values()];
  }

  add(errorM: number, levelM: number): void {
    this.regions[regionOf(errorM, levelM, this.limitM)]++;
    const largestM = Math.max(errorM, levelM);
    while (this.zoom > 0 && (largestM >= this.extentM || this.zoom < MIN_ZOOM)) this.zoomOut();
    if (largestM >= this.extentM) this.offScale++;
    const index = (lengthM: number): number =>
      Math.min(CELLS_PER_SIDE - 1, Math.floor((lengthM / this.extentM) * CELLS_PER_SIDE));
    this.count({ column: index(errorM), row: index(levelM), epochs: 1, misleading: errorM > levelM });
  }

  private count(cell: Cell): void {
    const key = cell.row * CELLS_PER_SIDE + cell.column;
    const kept = this.grid.get(key);
    if (!kept) return void this.grid.set(key, cell);
    kept.epochs += cell.epochs;
    kept.misleading ||= cell.misleading;
  }

  private zoomOut(): void {
    const { cells } = this;
    this.zoom--;
    this.grid = new Map();
    for (const cell of cells) this.count({ ...cell, column: cell.column >> 1, row: cell.row >> 1 });
  }
}
