/** The table by which the module turns GPS time into UTC. */
import { LEAP_STARTS } from "../../gnss/time.js";
import type { Constant, Table } from "../schema.js";

export const EARTH_CONSTANTS: Constant[] = [{ name: "LEAP_SECONDS", value: LEAP_STARTS.length, doc: "Since 1980." }];

export const EARTH_TABLES: Table[] = [
  { name: "leapStart", type: "u32", doc: "The GPS time at which each 23:59:60 began.", values: LEAP_STARTS },
];
