# WAMR's interpreter. RUNTIME_CFLAGS must find wasm_export.h, and RUNTIME_LIBS name the library.
include ports/interpreter.mk
LIBRARY_SOURCES += ports/wamr/port.c
