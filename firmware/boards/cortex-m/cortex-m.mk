# What the Cortex-M boards share. A board.mk sets CPU_FLAGS, BOARD_SOURCES and LINKER_SCRIPT, then includes this.
CROSS ?= arm-none-eabi-
# An application may ask for less under -Os, where its depth has been measured. Unoptimised frames are far larger.
STACK_BYTES_AT-O0 := 8192
STACK_BYTES ?= $(or $(STACK_BYTES_AT$(lastword -O0 $(filter -O%,$(OPTIMISE) $(CFLAGS)))),4096)

CC := $(CROSS)gcc
CXX := $(CROSS)g++
AR := $(CROSS)ar
BOARD_SOURCES += boards/cortex-m/startup.c
BOARD_CFLAGS += -mthumb $(CPU_FLAGS) --specs=nano.specs -Iboards/cortex-m
BOARD_CXXFLAGS += -fno-exceptions -fno-rtti -fno-use-cxa-atexit
BOARD_LDFLAGS += -nostartfiles --specs=nosys.specs -Wl,--gc-sections,--defsym=stack_bytes=$(STACK_BYTES) \
  -Lboards/cortex-m -T$(LINKER_SCRIPT)
IMAGES += $(OUT)/araim.bin

ifneq ($(filter serial/line_uart.c guard/main.c,$(APP_SOURCES)),)
SEMIHOSTING_SOURCES += serial/line_semihosting.c
IMAGES += $(OUT)/araim-semihosted.elf
endif

# Bit 3 of __ARM_FP is double precision. Without it, a runtime needs the library's sums in place of libgcc's.
ifeq ($(shell echo '__ARM_FP' | $(CC) -mthumb $(CPU_FLAGS) -E -P - 2>/dev/null | grep -xE '12|14'),)
WRAP_LDFLAGS := -Wl,--wrap=__aeabi_dadd,--wrap=__aeabi_dsub
BOARD_LDFLAGS += $(if $(HAS_RUNTIME),$(WRAP_LDFLAGS))
endif

MISSING_PACKAGES += $(if $(shell command -v $(CC)),,gcc-arm-none-eabi)
MISSING_PACKAGES += $(if $(filter /%,$(shell $(CC) -print-file-name=nano.specs 2>/dev/null)),,libnewlib-arm-none-eabi)
