# RUNTIME_CFLAGS must find wasm3.h, and RUNTIME_LIBS name the library.
include ports/runtime.mk
PORT_CFLAGS += -DARAIM_PORT_WASM3=1
