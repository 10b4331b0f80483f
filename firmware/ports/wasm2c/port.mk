# Ahead of time, with the edits of tune.sed unless the including port has set CORE_FILTER.
WASM2C ?= npx --no-install wasm2c
CORE_FILTER ?= sed -E -f ports/wasm2c/tune.sed

LIBRARY_SOURCES += ports/wasm2c/port.c
PORT_CFLAGS += -Iports/wasm2c -I$(OUT) -DNDEBUG

$(OUT)/ports/wasm2c/port.o: $(OUT)/araim_core.c

$(OUT)/araim_core.c: $(MODULE) ports/wasm2c/tune.sed $(OUT)/flags
	@mkdir -p $(OUT)/wasm2c
	$(WASM2C) $(MODULE) --module-name=core --output=$(OUT)/wasm2c/araim_core.c
	cp $(OUT)/wasm2c/araim_core.h $(OUT)
	$(CORE_FILTER) $(OUT)/wasm2c/araim_core.c > $@
