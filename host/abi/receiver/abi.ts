/** The whole interface of receiver.wasm. */
import { SIGMAS_AT_1E_MINUS_7, SIGMAS_AT_95_PERCENT } from "../../config/profiles.js";
import { IONOSPHERE_STEPS, MAX_IONOSPHERE_STEPS } from "../../gnss/records.js";
import { URA_BOUNDS_M } from "../../gnss/systems.js";
import { LEAP_STARTS } from "../../gnss/time.js";
import { REQUEST, RESULT } from "../layout.js";
import { sectionsOf, type Abi, type Constant, type Table } from "../schema.js";
import { CONSTANTS, ENUMERATIONS } from "./constants.js";
import { GUARD_CONSTANTS, GUARD_ENUMERATIONS, GUARD_STRUCTS } from "./guard.js";
import { STRUCTS } from "./layout.js";
import { SIGNAL_CONSTANTS, SIGNAL_SIZES, SIGNAL_TABLES, SYSTEM_SIZES, SYSTEM_TABLES } from "./tables.js";

const [requestSatellites, requestFaults] = sectionsOf(REQUEST);

const MONITOR_BLOCKS: Constant[] = [
  { name: "REQUEST_HEAD_BYTES", value: requestSatellites.offset, doc: "A request up to its satellites." },
  { name: "REQUEST_BLOCK_BYTES", value: requestFaults.offset, doc: "A request with all its satellites." },
  { name: "RESULT_HEAD_BYTES", value: sectionsOf(RESULT)[0].offset, doc: "What `judge` reads of a result." },
];

const TABLE_SIZES: Constant[] = [
  { name: "LEAP_SECONDS", value: LEAP_STARTS.length, doc: "Since 1980." },
  { name: "MAX_IONOSPHERE_STEPS", value: MAX_IONOSPHERE_STEPS, doc: "No coefficient is more units than this." },
];

const TABLES: Table[] = [
  { name: "uraBoundM", type: "f64", doc: "By URA index: its upper end.", values: URA_BOUNDS_M },
  { name: "ionosphereStep", type: "f64", doc: "The unit of each alpha, and then each beta.", values: IONOSPHERE_STEPS },
  {
    name: "accuracySigmas",
    type: "f64",
    doc: "By condition, from accuracy95 on.",
    values: [SIGMAS_AT_95_PERCENT, SIGMAS_AT_1E_MINUS_7],
  },
  { name: "leapStart", type: "u32", doc: "The GPS time at which each 23:59:60 began.", values: LEAP_STARTS },
];

/** Each is read several times for every observation. */
const HOT_TABLES = ["Signal.band", "Signal.role", "Band.frequencyHz", "Pair.firstRole", "Pair.secondRole"];

export const RECEIVER_ABI: Abi = {
  prefix: "araim_receiver",
  constants: [...CONSTANTS, ...MONITOR_BLOCKS, ...SIGNAL_CONSTANTS, ...GUARD_CONSTANTS],
  enumerations: [...ENUMERATIONS, ...GUARD_ENUMERATIONS],
  structs: [...STRUCTS, ...GUARD_STRUCTS],
  inner: {
    constants: [...SYSTEM_SIZES, ...SIGNAL_SIZES, ...TABLE_SIZES],
    tables: [...SYSTEM_TABLES, ...SIGNAL_TABLES, ...TABLES].map((table) => ({
      ...table,
      isHot: HOT_TABLES.includes(table.name),
    })),
  },
};
