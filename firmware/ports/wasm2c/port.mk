# Ahead of time: the library is the very bundle that `make dist` writes.
BUNDLER ?= node ../build/host/bundle/main.js
BUNDLE_SOURCES := $(wildcard include/* src/* ports/*.h ports/wasm2c/* ../build/host/bundle/*.js)

LIBRARY_SOURCES := $(OUT)/bundle/araim.c

$(OUT)/bundle/araim.c: $(MODULES) $(BUNDLE_SOURCES) $(OUT)/flags
	$(BUNDLER) . $(@D) $(MODULES)
