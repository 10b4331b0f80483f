# RUNTIME_CFLAGS must find wasm_export.h, and RUNTIME_LIBS name the library.
include ports/runtime.mk
PORT_CFLAGS += -DARAIM_PORT_WAMR=1
