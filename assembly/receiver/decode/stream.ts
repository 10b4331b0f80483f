/** All that the decoders know of one stream. Their own buffers are only room to work in, and keep nothing between frames. */
import { Decoding, Epoch, Protocol } from "../abi/generated";
import { bytesOf } from "../base/bytes";
import { Locks, LOCKS_HEAD_BYTES } from "./locks";
import { Assembly, ASSEMBLY_BYTES } from "./rtcm/assembly";
import { Msm } from "./rtcm/msm";
import { WEEK_FINDER_BYTES, WeekFinder } from "./rtcm/week";
import { Scanner } from "./scanner";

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


  @inline get weeks(): WeekFinder {
    return changetype<WeekFinder>(bytesOf(this).from(WEEKS_AT));
  }


  @inline get ubx(): Scanner {
    return changetype<Scanner>(bytesOf(this).from(UBX_AT));
  }


  @inline get rtcm(): Scanner {
    return changetype<Scanner>(bytesOf(this).from(RTCM_AT));
  }


  @inline get msm(): Msm {
    return changetype<Msm>(bytesOf(this).from(MSM_AT));
  }


  @inline get assembly(): Assembly {
    return changetype<Assembly>(bytesOf(this).from(ASSEMBLY_AT));
  }


  @inline get locks(): Locks {
    return changetype<Locks>(bytesOf(this).from(LOCKS_AT));
  }
}

const UBX_AT: i32 = (<i32>offsetof<Stream>() + 7) & ~7;
const RTCM_AT: i32 = (UBX_AT + <i32>offsetof<Scanner>() + 7) & ~7;
const MSM_AT: i32 = (RTCM_AT + <i32>offsetof<Scanner>() + 7) & ~7;
const ASSEMBLY_AT: i32 = (MSM_AT + <i32>offsetof<Msm>() + 7) & ~7;
const WEEKS_AT: i32 = ASSEMBLY_AT + ASSEMBLY_BYTES;
const LOCKS_AT: i32 = WEEKS_AT + WEEK_FINDER_BYTES;
export const STREAM_BYTES: i32 = LOCKS_AT + LOCKS_HEAD_BYTES;
