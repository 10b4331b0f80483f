# Builds one image, and the library in it: make -C firmware BOARD=mps2-an500 PORT=wasm2c. See docs/firmware.md.
# Only the command line changes these, since names such as PORT are often set in the environment for other ends.
BOARD := mps2-an500
BOARD_DIR := boards/$(BOARD)
PORT := wasm2c
DEBUG := -g
APP := serial
RECEIVER := $(filter guard,$(APP))
MODULE := ../build/araim.wasm
RECEIVER_MODULE := ../build/receiver.wasm
include $(APP)/app.mk

.DEFAULT_GOAL := image
.DELETE_ON_ERROR:
.PHONY: image size always

MODULES := $(MODULE) $(if $(RECEIVER),$(RECEIVER_MODULE))
IMAGES := $(OUT)/araim.elf
# Under every port, the library is the very bundle that `make dist` writes.
BUNDLER ?= node ../build/host/bundle/main.js
LIBRARY_SOURCES := $(OUT)/bundle/araim.c
include ports/$(PORT).mk
include $(BOARD_DIR)/board.mk

OPTIMISE ?= -O2
FLAGS := -Wall -Wextra -Werror $(DEBUG) $(OPTIMISE) -ffunction-sections -fdata-sections \
  $(if $(RECEIVER),-DARAIM_WITH_RECEIVER=1) -I. -Iinclude -Isrc -Iports -Iboards $(APP_CFLAGS) $(BOARD_CFLAGS) $(PORT_CFLAGS) $(CFLAGS)
LINK_FLAGS := $(BOARD_LDFLAGS) $(LDFLAGS) $(RUNTIME_LIBS) -lm

# A source may lie anywhere, so its object's path is kept from climbing out of OUT.
objects = $(patsubst %,$(OUT)/%.o,$(subst ../,up/,$(patsubst $(OUT)/%,%,$(basename $(1)))))
CXX_SOURCES := $(filter %.cc %.cpp %.cxx,$(APP_SOURCES) $(BOARD_SOURCES))
C_SOURCES := $(filter %.c,$(LIBRARY_SOURCES) $(APP_SOURCES) $(BOARD_SOURCES) $(SEMIHOSTING_SOURCES))
LIBRARY_OBJECTS := $(call objects,$(LIBRARY_SOURCES))
APP_OBJECTS := $(call objects,$(APP_SOURCES) $(BOARD_SOURCES))
# Debian's cross compiler comes without the C++ library, which many programs do not need.
HAS_CXX_LIBRARY = $(filter /%,$(shell $(CXX) -print-file-name=libstdc++.a))
LINK = $(if $(and $(CXX_SOURCES),$(HAS_CXX_LIBRARY)),$(CXX),$(CC)) $(FLAGS) $(filter %.o,$^) $(LIBRARY_OBJECTS) $(LINK_FLAGS) -o $@
LINKED := $(OUT)/libaraim.a $(wildcard boards/*/*.ld $(BOARD_DIR)/*.ld) $(filter %.a,$(RUNTIME_LIBS))

ifneq ($(strip $(MISSING_PACKAGES)),)
$(error $(BOARD) needs these Debian packages: $(strip $(MISSING_PACKAGES)))
endif

image: $(IMAGES)

size: image
	@$(CROSS)size $(OUT)/araim.elf | awk 'NR == 2 { printf "%-36s flash %6d bytes, RAM %6d bytes with the stack\n", \
	  "$(notdir $(OUT)):", $$1 + $$2, $$2 + $$3 }'

$(OUT)/araim.bin: $(OUT)/araim.elf
	$(CROSS)objcopy -O binary $< $@

$(OUT)/araim.elf: $(APP_OBJECTS) $(LINKED)
	$(LINK)

# The same objects, with a line that only an emulator has.
$(OUT)/araim-semihosted.elf: $(filter-out %/line_uart.o,$(APP_OBJECTS)) $(call objects,$(SEMIHOSTING_SOURCES)) $(LINKED)
	$(LINK) $(SEMIHOSTING_LDFLAGS)

$(OUT)/libaraim.a: $(LIBRARY_OBJECTS)
	rm -f $@
	$(AR) rcs $@ $^

# The rule for one source, $(1), by one compiler, $(2).
define compile
$(call objects,$(1)): $(1) $(OUT)/flags
	@mkdir -p $$(@D)
	$(2) $$(FLAGS) $$(DEFINES) -MMD -MP -c $$< -o $$@
-include $(patsubst %.o,%.d,$(call objects,$(1)))
endef
$(foreach source,$(sort $(C_SOURCES)),$(eval $(call compile,$(source),$$(CC) -std=c99)))
$(foreach source,$(CXX_SOURCES),$(eval $(call compile,$(source),$$(CXX) -std=c++17 $$(BOARD_CXXFLAGS) $$(CXXFLAGS))))
$(foreach source,$(filter %.S,$(LIBRARY_SOURCES) $(APP_SOURCES) $(BOARD_SOURCES)),$(eval $(call compile,$(source),$$(CC))))

$(OUT)/bundle/araim.c: $(MODULES) $(wildcard include/* src/* ports/*.[ch] ports/*/* ../build/host/bundle/*.js) $(OUT)/flags
	$(BUNDLER) . $(@D) $(MODULES)

$(OUT)/serial/main.o: DEFINES = -DARAIM_IMAGE_NAME='"$(BOARD) $(PORT)"'

# Rewritten only when the settings change, so that such a change rebuilds everything.
SETTINGS := $(CC) $(FLAGS) $(CXXFLAGS) $(LINK_FLAGS) $(MODULES) $(APP_SOURCES)
$(OUT)/flags: always
	@mkdir -p $(@D)
	@echo '$(SETTINGS)' | cmp -s - $@ || echo '$(SETTINGS)' > $@
