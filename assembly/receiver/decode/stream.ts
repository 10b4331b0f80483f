/** All that the decoders know of one stream. Their own buffers are only room to work in, and keep nothing between frames. */
import { Table } from "../../math/views";
import { Decoding, Epoch, Protocol } from "../abi/generated";
import { bytesOf } from "../base/bytes";
import { Locks, LOCKS_HEAD_BYTES } from "./locks";
import { Msm } from "./rtcm/msm";
import { WEEK_FINDER_BYTES, WeekFinder } from "./rtcm/week";
import { Scanner } from "./scanner";

/** The MSMs that are held: those of the systems that keep GPS's time of week, or those of the ones that lag it. */
@unmanaged
export class Group {
  time: f64;
  station: i32;
  messages: i32;
}

/** Behind its fields it has its parts, and last the entries of its locks. */
@unmanaged
export class Stream {
  /** Within three days of the stream; 0 for not known. It may be given at any time. */
  approximateTime: f64;
  protocol: Protocol;
  decoding: Decoding;
  /** UBX frames are gathered here too, from UBX_HEADER_BYTES before it. One that is longer is taken for other traffic. */
  epoch: Epoch;
  maxObservations: i32;
  /** Only the rover's navigation data and reports are read. */
  isRover: bool;
  /** It gives the receiver's own fixes too. */
  hasFixes: bool;
  /** Its protocol's scanner finds the other's frames too, and each frame is shown by an event before it is read. */
  showsFrames: bool;

  /** Its owner may clear this, and the frame that was shown is then not read. */
  showsUnread: bool;
  /** Its owner may set this, and a frame that is still being gathered is then given up. */
  hasPaused: bool;
  hasEnded: bool;
  /** The last frame was kept waiting, behind a false header or for the end of the stream. */
  isBehind: bool;
  /** The stream has shown that the last epoch, with its fix where it waited for one, is no longer of the present. */
  cameLate: bool;
  hasRawData: bool;
  /** UBX: the epoch block is filled, and waits behind the ephemerides that it dated. */
  holdsEpoch: bool;
  /** RTCM: the open message ended the epoch before it, and has yet to be added. */
  holdsMsm: bool;
  hasUndatedMsm: bool;
  /** The time of the latest MSM, 0 before the first; and its time of week, while the week is not known. */
  msmTime: f64;
  undatedTow: f64;
  /** What the stream has borne out, or named, of its time; 0 before that. */
  rtcmTime: f64;

  /** RTCM: of the epoch that was delivered last; 0 before the first. */
  lastTime: f64;
  lastStation: i32;
  /** Bit k: it had System k. */
  lastSystems: i32;
  /** Observations in the block. Those from `carriedFrom` on outlast an epoch that has just been delivered. */
  heldCount: i32;
  carriedFrom: i32;
  isDelivered: bool;
  wasMarkedLast: bool;
  /** The stream has gone on with an epoch that it had marked as complete. */
  doubtsMarks: bool;

  get weeks(): WeekFinder {
    return changetype<WeekFinder>(bytesOf(this).from(WEEKS_AT));
  }

  get ubx(): Scanner {
    return changetype<Scanner>(bytesOf(this).from(UBX_AT));
  }

  get rtcm(): Scanner {
    return changetype<Scanner>(bytesOf(this).from(RTCM_AT));
  }

  get msm(): Msm {
    return changetype<Msm>(bytesOf(this).from(MSM_AT));
  }

  get groups(): Table<Group> {
    return changetype<Table<Group>>(bytesOf(this).from(GROUPS_AT));
  }

  get locks(): Locks {
    return changetype<Locks>(bytesOf(this).from(LOCKS_AT));
  }
}

const UBX_AT: i32 = (<i32>offsetof<Stream>() + 7) & ~7;
const RTCM_AT: i32 = (UBX_AT + <i32>offsetof<Scanner>() + 7) & ~7;
const MSM_AT: i32 = (RTCM_AT + <i32>offsetof<Scanner>() + 7) & ~7;
const GROUPS_AT: i32 = (MSM_AT + <i32>offsetof<Msm>() + 7) & ~7;
const WEEKS_AT: i32 = GROUPS_AT + 2 * <i32>offsetof<Group>();
const LOCKS_AT: i32 = WEEKS_AT + WEEK_FINDER_BYTES;
export const STREAM_BYTES: i32 = LOCKS_AT + LOCKS_HEAD_BYTES;
