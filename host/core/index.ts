/** The binding to araim.wasm, as the rest of the host sees it. */
export * from "./generated.js";
export * from "./public.js";
