# The translation, with WebAssembly's exact bounds check and any alignment on every access.
PORT_CFLAGS += -DARAIM_EXACT_ACCESS
# The checks make the code large, so it is optimised for size.
OPTIMISE ?= -Os
