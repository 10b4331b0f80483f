# Builds one image, and the library in it: make -C firmware BOARD=mps2-an500 PORT=wasm2c. See docs/firmware.md.
# Only the command line changes these, since names such as PORT are often set in the environment for other ends.
BOARD := mps2-an500
PORT := wasm2c
MODULE := ../build/araim.wasm
OUT := ../build/firmware/$(BOARD)-$(PORT)
SERIAL_LOOP := serial/main.c serial/frame.c
APP_SOURCES := $(SERIAL_LOOP) serial/line_uart.c

.DEFAULT_GOAL := image
.DELETE_ON_ERROR:
.PHONY: image size always

LIBRARY_SOURCES := src/araim.c
IMAGES := $(OUT)/araim.elf
include ports/$(PORT)/port.mk
include boards/$(BOARD)/board.mk

OPTIMISE ?= -O2
# A fused multiply-add would change the last bits of results.
EXACT := -ffp-contract=off -fno-math-errno
FLAGS := -std=c99 -Wall -Wextra -Werror -g $(OPTIMISE) $(EXACT) -ffunction-sections -fdata-sections \
  -Iinclude -Iports -Iboards $(BOARD_CFLAGS) $(PORT_CFLAGS) $(CFLAGS)
LINK_FLAGS := $(BOARD_LDFLAGS) $(LDFLAGS) $(RUNTIME_LIBS) -lm

objects = $(patsubst %,$(OUT)/%.o,$(basename $(1)))
LIBRARY_OBJECTS := $(call objects,$(LIBRARY_SOURCES))
APP_OBJECTS := $(call objects,$(APP_SOURCES) $(BOARD_SOURCES))

ifneq ($(strip $(MISSING_PACKAGES)),)
$(error $(BOARD) needs these Debian packages: $(strip $(MISSING_PACKAGES)))
endif

image: $(IMAGES)

size: image
	@$(CROSS)size $(OUT)/araim.elf | awk 'NR == 2 { printf "%-36s flash %6d bytes, RAM %6d bytes with the stack\n", \
	  "$(BOARD) $(PORT):", $$1 + $$2, $$2 + $$3 }'

$(OUT)/araim.bin: $(OUT)/araim.elf
	$(CROSS)objcopy -O binary $< $@

$(OUT)/araim.elf: $(APP_OBJECTS) $(OUT)/libaraim.a $(wildcard boards/*/*.ld) $(filter %.a,$(RUNTIME_LIBS))
	$(CC) $(FLAGS) $(APP_OBJECTS) $(LIBRARY_OBJECTS) $(LINK_FLAGS) -o $@

# The same objects, with a line that only an emulator has.
$(OUT)/araim-semihosted.elf: $(call objects,$(SERIAL_LOOP) serial/line_semihosting.c $(BOARD_SOURCES)) $(OUT)/araim.elf
	$(CC) $(FLAGS) $(filter %.o,$^) $(LIBRARY_OBJECTS) $(LINK_FLAGS) -o $@

$(OUT)/libaraim.a: $(LIBRARY_OBJECTS)
	rm -f $@
	$(AR) rcs $@ $^

$(OUT)/%.o: %.c $(OUT)/flags
	@mkdir -p $(@D)
	$(CC) $(FLAGS) $(DEFINES) -MMD -MP -c $< -o $@

$(OUT)/%.o: %.S $(OUT)/flags $(MODULE)
	@mkdir -p $(@D)
	$(CC) $(FLAGS) -DARAIM_MODULE_FILE='"$(MODULE)"' -c $< -o $@

$(OUT)/serial/main.o: $(MODULE)
$(OUT)/serial/main.o: DEFINES = -DARAIM_IMAGE_NAME='"$(BOARD) $(PORT)"' \
  -DARAIM_MODULE_SHA256=$(shell sha256sum < $(MODULE) | cut -c1-64 | sed 's/../0x&,/g')

# Rewritten only when the settings change, so that such a change rebuilds everything.
SETTINGS := $(CC) $(FLAGS) $(LINK_FLAGS) $(MODULE) $(APP_SOURCES)
$(OUT)/flags: always
	@mkdir -p $(@D)
	@echo '$(SETTINGS)' | cmp -s - $@ || echo '$(SETTINGS)' > $@

-include $(LIBRARY_OBJECTS:.o=.d) $(APP_OBJECTS:.o=.d)
