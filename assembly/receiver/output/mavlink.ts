/** A report as MAVLink 2: a HEARTBEAT in each new second, then GPS_INPUT and GNSS_INTEGRITY. */
import { guard, output } from "../abi/blocks";
import { Fix, Integrity, OUTPUT_HEAD_BYTES, Quality, Report, Threat } from "../abi/generated";
import { Bytes, bytesOf } from "../base/bytes";
import { SECONDS_PER_WEEK } from "../base/time";
import { centimetresOf } from "./sentence";
import { utc } from "./utc";

// prettier-ignore
const enum Heartbeat { Id = 0, CrcExtra = 50, Type = 4, Autopilot, SystemStatus = 7, Version, Bytes }
// prettier-ignore
const enum GpsInput {
  Id = 232, CrcExtra = 151, TimeUsec = 0, TimeWeekMs = 8, Lat = 12, Lon = 16, Alt = 20, Hdop = 24, Vdop = 28, Vn = 32,
  SpeedAccuracy = 44, HorizAccuracy = 48, VertAccuracy = 52, IgnoreFlags = 56, TimeWeek = 58, GpsId = 60, FixType,
  SatellitesVisible, Bytes,
}
// prettier-ignore
const enum GnssIntegrity {
  Id = 441, CrcExtra = 169, Hfom = 4, Vfom = 6, GpsId = 8, JammingState = 10, SpoofingState, RaimState, Qualities,
  Bytes = 17,
}
// prettier-ignore
const enum Ignore {
  Hdop = 2, Vdop = 4, Velocity = 24, SpeedAccuracy = 32, HorizAccuracy = 64, VertAccuracy = 128, All = 255,
}
// prettier-ignore
const enum RaimState { Unknown = 0, Ok = 2, Failed = 3 }
// prettier-ignore
const enum Header { Magic, Length, Sequence = 4, System, Component, Id, Bytes = 10 }

/** GPS_SPOOFING_STATE and GPS_JAMMING_STATE count as Threat does, but have "mitigated" before this. */
const THREAT_DETECTED = 3;
const MAGIC = 0xfd;
const MAV_TYPE_GPS = 41;
const MAV_AUTOPILOT_INVALID = 8;
const MAV_STATE_ACTIVE = 4;
const MAVLINK_VERSION = 3;
/** GPS_FIX_TYPE counts on from 3D as Quality does from single. */
const NO_FIX = 1;
const FIX_3D = 3;
/** What MAVLink takes for "unknown" in a dilution, a figure of merit and a quality. */
const UNKNOWN = u16.MAX_VALUE;

const payload = changetype<Bytes>(memory.data(GpsInput.Bytes, 8));
let sequence = 0;
let lastHeartbeat: u32 = 0;

export function startMavlink(): void {
  sequence = lastHeartbeat = 0;
}

/** CRC-16/MCRF4XX. */
function addToCrc(crc: i32, byte: i32): i32 {
  let mixed = (byte ^ crc) & 0xff;
  mixed = (mixed ^ (mixed << 4)) & 0xff;
  return (crc >> 8) ^ (mixed << 8) ^ (mixed << 3) ^ (mixed >> 4);
}

/** Frames the payload, less the zeros at its end, and clears it for the next. */
function send(id: i32, crcExtra: i32, length: i32): void {
  const frame = bytesOf(output).from(OUTPUT_HEAD_BYTES + output.count);
  while (length > 1 && payload[length - 1] == 0) length--;
  frame.clear(Header.Bytes);
  frame[Header.Magic] = MAGIC;
  frame[Header.Length] = length;
  frame[Header.Sequence] = sequence++;
  frame[Header.System] = guard.systemId;
  frame[Header.Component] = guard.componentId;
  frame[Header.Id] = id;
  frame[Header.Id + 1] = id >> 8;
  frame.from(Header.Bytes).copy(payload, length);
  payload.clear(length);
  const end = Header.Bytes + length;
  let crc = 0xffff;
  for (let index = Header.Length; index < end; index++) crc = addToCrc(crc, frame[index]);
  crc = addToCrc(crc, crcExtra);
  frame[end] = crc;
  frame[end + 1] = crc >> 8;
  output.count += end + sizeof<u16>();
}

function sendHeartbeat(): void {
  payload[Heartbeat.Type] = MAV_TYPE_GPS;
  payload[Heartbeat.Autopilot] = MAV_AUTOPILOT_INVALID;
  payload[Heartbeat.SystemStatus] = MAV_STATE_ACTIVE;
  payload[Heartbeat.Version] = MAVLINK_VERSION;
  send(Heartbeat.Id, Heartbeat.CrcExtra, Heartbeat.Bytes);
}

/** Returns the flag where the value is not known. */
function putKnown(at: GpsInput, value: f64, flag: Ignore): i32 {
  if (!(value > 0)) return flag;
  payload.write<f32>(at, <f32>value);
  return 0;
}

/** Returns the flags of what is to be ignored. */
function putFix(fix: Fix): i32 {
  payload.write<i32>(GpsInput.Lat, <i32>floor(fix.latitudeDeg * 1e7 + 0.5));
  payload.write<i32>(GpsInput.Lon, <i32>floor(fix.longitudeDeg * 1e7 + 0.5));
  payload.write<f32>(GpsInput.Alt, <f32>(fix.heightM - fix.geoidM));
  for (let axis = 0; fix.hasVelocity && axis < 3; axis++) {
    payload.write<f32>(GpsInput.Vn + axis * sizeof<f32>(), <f32>fix.velocityMS(axis));
  }
  return (
    (fix.hasVelocity ? 0 : Ignore.Velocity) |
    putKnown(GpsInput.Hdop, fix.hdop, Ignore.Hdop) |
    putKnown(GpsInput.Vdop, fix.vdop, Ignore.Vdop) |
    putKnown(GpsInput.SpeedAccuracy, fix.speedAccuracyMS, Ignore.SpeedAccuracy) |
    putKnown(GpsInput.HorizAccuracy, fix.horizontalAccuracyM, Ignore.HorizAccuracy) |
    putKnown(GpsInput.VertAccuracy, fix.verticalAccuracyM, Ignore.VertAccuracy)
  );
}

function sendGpsInput(fix: Fix): void {
  const hasFix = fix.quality != Quality.None;
  payload.write<u64>(GpsInput.TimeUsec, (utc.unixSeconds * 1000 + utc.steps) * 1000);
  payload.write<u32>(GpsInput.TimeWeekMs, (utc.gpsSeconds % SECONDS_PER_WEEK) * 1000 + utc.steps);
  payload.write<u16>(GpsInput.TimeWeek, <u16>(utc.gpsSeconds / SECONDS_PER_WEEK));
  payload.write<f32>(GpsInput.Hdop, <f32>UNKNOWN);
  payload.write<f32>(GpsInput.Vdop, <f32>UNKNOWN);
  payload.write<u16>(GpsInput.IgnoreFlags, <u16>(hasFix ? putFix(fix) : Ignore.All));
  payload[GpsInput.GpsId] = guard.gpsId;
  payload[GpsInput.FixType] = hasFix ? FIX_3D + fix.quality - Quality.Single : NO_FIX;
  payload[GpsInput.SatellitesVisible] = fix.satellites;
  send(GpsInput.Id, GpsInput.CrcExtra, GpsInput.Bytes);
}

/** A level that does not fit is unknown, and never a smaller one. */
function figureOf(levelM: f64): u16 {
  const centimetres = centimetresOf(levelM);
  return centimetres < UNKNOWN ? <u16>centimetres : UNKNOWN;
}

function raimStateOf(integrity: Integrity): RaimState {
  if (integrity == Integrity.Protected) return RaimState.Ok;
  return integrity == Integrity.Failed ? RaimState.Failed : RaimState.Unknown;
}

function stateOf(threat: Threat): i32 {
  return threat >= Threat.Detected ? THREAT_DETECTED : threat;
}

function sendIntegrity(report: Report): void {
  payload.write<u16>(GnssIntegrity.Hfom, figureOf(report.hplM));
  payload.write<u16>(GnssIntegrity.Vfom, figureOf(report.vplM));
  payload[GnssIntegrity.GpsId] = guard.gpsId;
  payload[GnssIntegrity.JammingState] = stateOf(report.reception.jamming);
  payload[GnssIntegrity.SpoofingState] = stateOf(report.reception.spoofing);
  payload[GnssIntegrity.RaimState] = raimStateOf(report.integrity);
  for (let at = GnssIntegrity.Qualities; at < GnssIntegrity.Bytes; at++) payload[at] = UNKNOWN;
  send(GnssIntegrity.Id, GnssIntegrity.CrcExtra, GnssIntegrity.Bytes);
}

export function writeMavlink(report: Report): void {
  utc.set(report.fix.time, 1000, report.reception.leapSeconds);
  if (utc.gpsSeconds != lastHeartbeat) sendHeartbeat();
  lastHeartbeat = utc.gpsSeconds;
  sendGpsInput(report.fix);
  sendIntegrity(report);
}
