/** The binding to araim.wasm, as the rest of the host sees it. */
export * from "./public.js";
export {
  ABI_VERSION,
  DEFAULT_BUDGET,
  MAX_COLUMNS,
  MAX_CONSTELLATIONS,
  MAX_FAULTS,
  MAX_ITERATIONS,
  MAX_SATELLITES,
  MIN_WORK,
} from "./generated.js";
