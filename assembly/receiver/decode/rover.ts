/** The stream of the receiver whose position is wanted: its room, and the blocks that it fills. */
import { decoding, drops, ephemeris, epoch, guard, input, settings } from "../abi/blocks";
import { MAX_OBSERVATIONS, OutputFormat, Position, Protocol } from "../abi/generated";
import { bytesOf } from "../base/bytes";
import { startDecoding } from "./decoder";
import { LOCK_BYTES, Locks, LOCKS_HEAD_BYTES } from "./locks";
import { Stream, STREAM_BYTES } from "./stream";
import { Fixes, FIXES_BYTES } from "./ubx/fixes";
import { PAGE_STORE_BYTES, PageStore } from "./ubx/page-store";

/** Three for each of 64 satellites. */
const MAX_LOCKS = 192;

export const rover = changetype<Stream>(memory.data(STREAM_BYTES, 8));
const locks = changetype<Locks>(memory.data(LOCKS_HEAD_BYTES + MAX_LOCKS * LOCK_BYTES, 8));
const pages = changetype<PageStore>(memory.data(PAGE_STORE_BYTES, 8));
const fixes = changetype<Fixes>(memory.data(FIXES_BYTES, 8));

export function startRover(): void {
  bytesOf(rover).clear(STREAM_BYTES);
  rover.approximateTime = settings.approximateTime;
  rover.showsFrames = guard.output == OutputFormat.Ubx;
  rover.protocol = rover.showsFrames ? Protocol.Ubx : settings.protocol;
  rover.input = input;
  rover.decoding = decoding;
  rover.drops = drops;
  rover.epoch = epoch;
  rover.maxObservations = MAX_OBSERVATIONS;
  rover.locks = locks;
  locks.start(MAX_LOCKS, drops);
  rover.ephemeris = ephemeris;
  rover.pages = pages;
  if (guard.position == Position.Receiver) rover.fixes = fixes;
  startDecoding(rover);
}
