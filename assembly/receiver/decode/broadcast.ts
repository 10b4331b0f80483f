/** From the fields that were read last of a broadcast message to a record, whichever protocol carried them. */
import { DELAYS, Ephemeris, EPHEMERIS_BYTES, Format, Message, Origin, System } from "../abi/generated";
import { bytesOf } from "../base/bytes";
import { isSatellite } from "../base/satellites";
import { inNearestWeek, originOf, SECONDS_PER_WEEK } from "../base/time";
import { Field, fields, powerOfTwo } from "./fields";

/** Orbits of radius 16,000 to 49,000 km. Receivers send zeros for a satellite that they have not heard. */
const MIN_SQRT_A = 4000;
const MAX_SQRT_A = 7000;
const NO_URA = 15;
const LAST_SISA = 125;
/** RINEX's figures for the URA indices below 6, in tenths of a metre. From there on they double. */
const SMALL_URAS = memory.data<u8>([20, 28, 40, 57, 80, 113]);

/** The start of the week that the message names. For GPS it is short by some rollovers. */
export function statedWeekStart(system: System): f64 {
  return originOf(system) + fields[Field.Week] * SECONDS_PER_WEEK;
}

export function isPlausible(system: System, prn: i32): bool {
  const isInOrbit = fields[Field.SqrtA] >= MIN_SQRT_A && fields[Field.SqrtA] <= MAX_SQRT_A;
  const lastS = max(fields.integer(Field.Toe), fields.integer(Field.Toc));
  return isSatellite(system, prn) && isInOrbit && lastS < SECONDS_PER_WEEK;
}

export function healthOf(): i32 {
  let health = fields.integer(Field.Health);
  for (let field = Field.E1Validity; field <= Field.E5bHealth; field++) health |= fields.integer(field);
  return health;
}

/** Steps of 1, 2, 4 and 16 cm, which begin at 0, 0.5, 1 and 2 m. */
function sisaCm(index: i32): i32 {
  if (index < 50) return index;
  if (index < 75) return 50 + 2 * (index - 50);
  if (index < 100) return 100 + 4 * (index - 75);
  return index <= LAST_SISA ? 200 + 16 * (index - 100) : 0;
}

/** 0 for no prediction. GPS's alert flag says that the range may be worse than the URA. */
export function accuracyOf(system: System): f64 {
  const index = fields.integer(Field.Accuracy);
  if (System.statesSisa(system)) return <f64>sisaCm(index) / 100;
  if (index == NO_URA || fields[Field.Alert] != 0) return 0;
  return index < 6 ? <f64>load<u8>(SMALL_URAS + index) / 10 : powerOfTwo(index - 2);
}

/** Leaves a record that has no orbit, no health bit and no accuracy. */
export function beginRecord(message: Message, prn: i32, origin: Origin, record: Ephemeris): void {
  bytesOf(record).clear(EPHEMERIS_BYTES);
  record.system = Message.system(message);
  record.prn = prn;
  record.message = message;
  record.origin = origin;
}

/** Completes a record that was begun. `near` is within half a week of toe. */
export function fillRecord(near: f64, record: Ephemeris): void {
  const system = record.system;
  record.toe = inNearestWeek(originOf(system) + fields[Field.Toe], near);
  record.toc = inNearestWeek(originOf(system) + fields[Field.Toc], record.toe);
  record.issueOfData = fields.integer(Field.Issue);
  record.hasLongFit = fields.integer(Field.LongFit);
  record.health = healthOf();
  record.accuracyM = accuracyOf(system);
  // The clock, the orbit and the delays end the record.
  const af0At = EPHEMERIS_BYTES - (<i32>Field.FirstDelay + DELAYS) * sizeof<f64>();
  bytesOf(record)
    .from(af0At)
    .copy(bytesOf(fields), (<i32>Field.SecondDelay + 1) * sizeof<f64>());
  const format = Message.format(record.message);
  record.delaysGiven = format == Format.LNAV || format == Format.FNAV ? 0b01 : 0b11;
}
