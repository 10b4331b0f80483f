# The wasm3 interpreter. RUNTIME_CFLAGS must find wasm3.h, and RUNTIME_LIBS name the library.
include ports/interpreter.mk
LIBRARY_SOURCES += ports/wasm3/port.c
