# What the ports share that load araim.wasm into a library from the integrator's SDK.
ifeq ($(strip $(RUNTIME_LIBS)),)
$(error PORT=$(PORT) needs RUNTIME_CFLAGS and RUNTIME_LIBS: the headers and the library of your build of $(PORT))
endif
STACK_BYTES ?= 32768
LIBRARY_SOURCES += ports/module.S
PORT_CFLAGS += $(RUNTIME_CFLAGS)
