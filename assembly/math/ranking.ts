import { Table } from "./views";


@unmanaged
class Place {
  score: f32;
  item: u32;
}

export const PLACE_BYTES = <i32>offsetof<Place>();

/** The best few of some items, by falling score. Its places follow it, and it needs one more than it keeps. */
@unmanaged
export class Ranking {
  count: i32;

  itemAt(index: i32): u32 {
    return this.at(index).item;
  }

  /** Inserts among the places from `first` on, behind any of the same score, and keeps those before `end`. */
  offer(item: u32, score: f32, first: i32, end: i32): void {
    let index = this.count;
    for (; index > first && this.at(index - 1).score < score; index--) {
      this.at(index).score = this.at(index - 1).score;
      this.at(index).item = this.at(index - 1).item;
    }
    this.at(index).score = score;
    this.at(index).item = item;
    if (this.count < end) this.count++;
  }

  private at(index: i32): Place {
    return changetype<Table<Place>>(changetype<usize>(this) + offsetof<Ranking>()).at(index);
  }
}
