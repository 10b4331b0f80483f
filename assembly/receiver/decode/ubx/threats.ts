/** The receiver's own detectors of spoofing and jamming, from NAV-STATUS, SEC-SIG and MON-RF. */
import { decoding } from "../../abi/blocks";
import { NoteCode, Reception, RECEPTION_BYTES, Threat } from "../../abi/generated";
import { Bytes, bytesOf } from "../../base/bytes";
import { note } from "../notes";
import { Ubx } from "../scanner";

// prettier-ignore
const enum Status { Flags2 = 7, Bytes = 16 }
/** Version 1 has a byte for each detector, and later ones a byte for both. */
// prettier-ignore
const enum Sig { Version = 0, Flags = 1, Bytes = 4 }
// prettier-ignore
const enum FirstSig { JamFlags = 4, SpfFlags = 8, Bytes = 12 }
// prettier-ignore
const enum Rf { Blocks = 1, HeadBytes = 4 }
// prettier-ignore
const enum RfBlock { Flags = 1, Bytes = 24 }

/** u-blox counts as Threat does, and goes on to graver states. */
function threatOf(state: i32): u8 {
  return <u8>min<i32>(state, Threat.Detected);
}

/** The lowest bit says that the detector is on, and its state follows. */
function detected(flags: i32, stateMask: i32): u8 {
  return flags & 1 ? threatOf((flags >> 1) & stateMask) : <u8>Threat.Unknown;
}

/** For what the receiver has said while an epoch waited for its fix. */
export function addThreats(since: Reception, reception: Reception): void {
  reception.spoofing = max(reception.spoofing, since.spoofing);
  reception.jamming = max(reception.jamming, since.jamming);
}

/** The last word of each message stands, so that none can take back what another has said. */
@unmanaged
export class Threats {
  private statusSpoofing: u8;
  private sigSpoofing: u8;
  private sigJamming: u8;
  private rfJamming: u8;

  /** False for any other message. The decoding's states are only raised, so that the next epoch misses none. */
  read(message: i32, payload: Bytes, length: i32): bool {
    if (message == Ubx.NavStatus && length >= Status.Bytes)
      this.statusSpoofing = threatOf((payload[Status.Flags2] >> 3) & 3);
    else if (message == Ubx.SecSig && length >= Sig.Bytes) this.readSig(payload, length);
    else if (message == Ubx.MonRf && length >= Rf.HeadBytes) this.readRf(payload, length);
    else return false;
    const reception = decoding.reception;
    reception.spoofing = max(reception.spoofing, this.spoofing);
    reception.jamming = max(reception.jamming, this.jamming);
    if (this.spoofing == Threat.Detected) note(decoding, NoteCode.Spoofing);
    return true;
  }

  /** Gives an epoch the decoding's states, which then fall back to the last words. */
  handTo(reception: Reception): void {
    bytesOf(reception).copy(bytesOf(decoding.reception), RECEPTION_BYTES);
    decoding.reception.spoofing = this.spoofing;
    decoding.reception.jamming = this.jamming;
  }

  private get spoofing(): i32 {
    return max(this.statusSpoofing, this.sigSpoofing);
  }

  private get jamming(): i32 {
    return max(this.sigJamming, this.rfJamming);
  }

  private readSig(payload: Bytes, length: i32): void {
    const isFirstVersion = payload[Sig.Version] <= 1;
    if (isFirstVersion && length < FirstSig.Bytes) return;
    this.sigJamming = detected(payload[isFirstVersion ? FirstSig.JamFlags : Sig.Flags], 3);
    this.sigSpoofing = detected(isFirstVersion ? payload[FirstSig.SpfFlags] : payload[Sig.Flags] >> 3, 7);
  }

  private readRf(payload: Bytes, length: i32): void {
    const blocks = min(payload[Rf.Blocks], (length - Rf.HeadBytes) / RfBlock.Bytes);
    this.rfJamming = <u8>Threat.Unknown;
    for (let block = 0; block < blocks; block++) {
      this.rfJamming = max(this.rfJamming, threatOf(payload[Rf.HeadBytes + block * RfBlock.Bytes + RfBlock.Flags] & 3));
    }
  }
}

export const threats = changetype<Threats>(memory.data(offsetof<Threats>()));
