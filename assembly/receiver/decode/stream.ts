/** All that the decoders know of one stream. Their own buffers are only room to work in, and keep nothing between frames. */
import { Decoding, Drops, Ephemeris, Epoch, Input, Protocol } from "../abi/generated";
import { Bytes, bytesOf } from "../base/bytes";
import { Locks } from "./locks";
import { Assembly, ASSEMBLY_BYTES } from "./rtcm/assembly";
import { Msm } from "./rtcm/msm";
import { WEEK_FINDER_BYTES, WeekFinder } from "./rtcm/week";
import { Scanner, UBX_CHECKSUM_BYTES, UBX_HEADER_BYTES } from "./scanner";
import { Fixes } from "./ubx/fixes";
import { NAV_PVT_BYTES } from "./ubx/nav-pvt";
import { PageStore } from "./ubx/page-store";
import { Threats } from "./ubx/threats";

/** Its owner clears STREAM_BYTES, sets the fields down to `showsFrames`, and calls `startDecoding`. */
@unmanaged
export class Stream {
  /** Within three days of the stream; 0 for not known. It may be given at any time. */
  approximateTime: f64;
  protocol: Protocol;
  input: Input;
  decoding: Decoding;
  drops: Drops;
  /** UBX frames are gathered here too, from UBX_HEADER_BYTES before it. One that is longer is taken for other traffic. */
  epoch: Epoch;
  maxObservations: i32;
  locks: Locks;
  /** MAX_RTCM_FRAME_BYTES. Null where there are pages: they lend the room, until the stream has shown itself to be UBX. */
  rtcmFrame: Bytes | null;
  /** Both null for a stream whose navigation data is of no use, such as a base station's. */
  ephemeris: Ephemeris | null;
  pages: PageStore | null;
  /** Null unless the receiver's own fixes are wanted. */
  fixes: Fixes | null;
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

  /** Finds a receiver's reports between the frames of RTCM. UBX's usual buffer is the epoch block, which RTCM has then. */
  @inline get besideRtcm(): Scanner {
    return changetype<Scanner>(bytesOf(this).from(BESIDE_AT));
  }


  @inline get reportFrame(): Bytes {
    return bytesOf(this).from(REPORT_FRAME_AT);
  }


  @inline get weeks(): WeekFinder {
    return changetype<WeekFinder>(bytesOf(this).from(WEEKS_AT));
  }


  @inline get threats(): Threats {
    return changetype<Threats>(bytesOf(this).from(THREATS_AT));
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
}

/** The parts that every stream has follow its fields. */
const UBX_AT: i32 = (<i32>offsetof<Stream>() + 7) & ~7;
const RTCM_AT: i32 = (UBX_AT + <i32>offsetof<Scanner>() + 7) & ~7;
const BESIDE_AT: i32 = (RTCM_AT + <i32>offsetof<Scanner>() + 7) & ~7;
const MSM_AT: i32 = (BESIDE_AT + <i32>offsetof<Scanner>() + 7) & ~7;
const ASSEMBLY_AT: i32 = (MSM_AT + <i32>offsetof<Msm>() + 7) & ~7;
const WEEKS_AT: i32 = ASSEMBLY_AT + ASSEMBLY_BYTES;
const THREATS_AT: i32 = WEEKS_AT + WEEK_FINDER_BYTES;
/** Placed so that the payload is aligned. No report is longer than NAV-PVT. */
const REPORT_FRAME_AT: i32 = THREATS_AT + <i32>offsetof<Threats>() + 2;
export const STREAM_BYTES: i32 = REPORT_FRAME_AT + UBX_HEADER_BYTES + NAV_PVT_BYTES + UBX_CHECKSUM_BYTES;
