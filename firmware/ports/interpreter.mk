# What the ports share that load the modules into a library from the integrator's SDK.
ifeq ($(strip $(RUNTIME_LIBS)),)
$(error PORT=$(PORT) needs RUNTIME_CFLAGS and RUNTIME_LIBS: the headers and the library of your build of $(PORT))
endif
STACK_BYTES ?= 32768
INTERPRETED := yes
LIBRARY_SOURCES := $(filter-out src/bundle.c src/wrap_libgcc.c,$(wildcard src/*.c)) ports/module.S
PORT_CFLAGS += -DARAIM_INTERPRETED $(RUNTIME_CFLAGS)
