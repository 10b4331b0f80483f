/** u-blox UBX: measurements from RXM-RAWX, and navigation records from RXM-SFRBX. */
import { decoding, ephemeris, epoch, guard } from "../../abi/blocks";
import { Event, NoteCode, Position, Protocol } from "../../abi/generated";
import { Bytes, bytesOf } from "../../base/bytes";
import { note, passOver } from "../notes";
import { UBX_HEADER_BYTES } from "../scanner";
import { NAV_PVT, readNavPvt } from "./nav-pvt";
import { readRawx } from "./rawx";
import { endNavigationPages, forgetNavigationPages, nextEphemeris, readSfrbx, setStreamTime } from "./sfrbx";

const RXM_SFRBX = 0x0213;
const RXM_RAWX = 0x0215;


@unmanaged
class Progress {
  hasRawData: bool;
  /** The epoch block is filled, and waits behind the ephemerides that it dated. */
  holdsEpoch: bool;
}

const progress = changetype<Progress>(memory.data(offsetof<Progress>()));

/** Frames are gathered so that their payload is the epoch block. */
@inline
export function ubxFrame(): Bytes {
  return bytesOf(epoch).from(-UBX_HEADER_BYTES);
}

export function startUbx(): void {
  bytesOf(progress).clear(offsetof<Progress>());
  forgetNavigationPages();
}

/** A record that earlier frames have completed; or drained, for none. */
export function pendingUbx(): Event {
  if (nextEphemeris(ephemeris)) return Event.Ephemeris;
  if (!progress.holdsEpoch) return Event.Drained;
  progress.holdsEpoch = false;
  return Event.Epoch;
}

export function readUbx(payload: Bytes, length: i32): Event {
  const message = (ubxFrame()[2] << 8) | ubxFrame()[3];
  if (message == NAV_PVT && guard.position == Position.Receiver) return readNavPvt(payload, length);
  if (message != RXM_RAWX && message != RXM_SFRBX) return passOver(NoteCode.OtherUbxMessage);
  progress.hasRawData = true;
  if (message == RXM_SFRBX) return readSfrbx(payload, length, ephemeris);
  decoding.measuredBy = Protocol.Ubx;
  if (readRawx(payload, length, epoch) == Event.Epoch) {
    setStreamTime(epoch.time);
    progress.holdsEpoch = true;
  }
  return Event.Passed;
}

export function endUbx(): void {
  endNavigationPages();
  if (!progress.hasRawData) note(NoteCode.NoRawData);
}
