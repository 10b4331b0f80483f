# wasm2c's output as it is, with WebAssembly's exact bounds check on every access.
CORE_FILTER := cat
# The checks make the code large, so it is optimised for size.
OPTIMISE ?= -Os
include ports/wasm2c/port.mk
