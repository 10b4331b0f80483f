# wasm2c's output as it is, with WebAssembly's exact bounds check on every access.
CORE_FILTER := cat
include ports/wasm2c/port.mk
