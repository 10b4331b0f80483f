/** A grid of places as few rectangles, so that a fine grid does not make a huge page. Angles are degrees. */
import { eastOf, type Extent } from "../map/extent.js";

export interface GridPlace {
  lat: number;
  lon: number;
  /** The index of its colour class. Higher is worse. */
  rank: number;
}

export interface Patch extends Extent {
  rank: number;
}

/** Each block of cells takes the worst of them, so that no bad place is hidden. Neighbours in a row are joined. */
export function patchesOf(
  places: readonly GridPlace[],
  stepDeg: number,
  cellsPerBlock: number,
  extent: Extent,
): Patch[] {
  const located = places.map(({ lat, lon, rank }) => ({ lat, lon: eastOf(extent.west, lon), rank }));
  const origin = located[0];
  const block = (offsetDeg: number): number => Math.floor(Math.round(offsetDeg / stepDeg) / cellsPerBlock);
  const blocks = new Map<string, Patch>();
  for (const { lat, lon, rank } of located) {
    const key = `${block(lat - origin.lat)} ${block(lon - origin.lon)}`;
    const cell = {
      west: lon - stepDeg / 2,
      east: lon + stepDeg / 2,
      south: lat - stepDeg / 2,
      north: lat + stepDeg / 2,
      rank,
    };
    blocks.set(key, union(blocks.get(key) ?? cell, cell));
  }
  return joinedAlongRows([...blocks.values()], stepDeg).flatMap((patch) => visibleParts(patch, extent));
}

function union(a: Patch, b: Patch): Patch {
  return {
    west: Math.min(a.west, b.west),
    east: Math.max(a.east, b.east),
    south: Math.min(a.south, b.south),
    north: Math.max(a.north, b.north),
    rank: Math.max(a.rank, b.rank),
  };
}

function joinedAlongRows(blocks: Patch[], stepDeg: number): Patch[] {
  const runs: Patch[] = [];
  for (const block of blocks.sort((a, b) => a.south - b.south || a.west - b.west)) {
    const last = runs.at(-1);
    const continues = last?.south === block.south && last.rank === block.rank && block.west - last.east < stepDeg / 2;
    if (continues) last.east = block.east;
    else runs.push(block);
  }
  return runs;
}

/** A cell on the edge of a world map shows on both sides. */
function visibleParts(patch: Patch, extent: Extent): Patch[] {
  return [-360, 0, 360]
    .map((turn) => ({
      west: Math.max(extent.west, patch.west + turn),
      east: Math.min(extent.east, patch.east + turn),
      south: Math.max(extent.south, patch.south),
      north: Math.min(extent.north, patch.north),
      rank: patch.rank,
    }))
    .filter(({ west, east }) => east > west);
}
