/** How far the MSMs of an epoch have been joined. */
import { Table } from "../../../math/views";
import { bytesOf } from "../../base/bytes";

/** The messages that are held: those of the systems that keep GPS's time of week, or those of the ones that lag it. */
@unmanaged
export class Group {
  time: f64;
  station: i32;
  messages: i32;
}

export const IN_STEP = 0;
export const LAGGING = 1;


@unmanaged
export class Assembly {
  /** Of the epoch that was delivered last; 0 before the first. */
  lastTime: f64;
  lastStation: i32;
  /** Bit k: it had System k. */
  lastSystems: i32;
  /** Observations in the block. Those from `carriedFrom` on outlast an epoch that has just been delivered. */
  count: i32;
  carriedFrom: i32;
  isDelivered: bool;
  wasMarkedLast: bool;
  /** The stream has gone on with an epoch that it had marked as complete. */
  doubtsMarks: bool;


  @inline get groups(): Table<Group> {
    return changetype<Table<Group>>(bytesOf(this).from(GROUPS_AT));
  }
}

const GROUPS_AT: i32 = (<i32>offsetof<Assembly>() + 7) & ~7;
export const ASSEMBLY_BYTES: i32 = GROUPS_AT + 2 * <i32>offsetof<Group>();
