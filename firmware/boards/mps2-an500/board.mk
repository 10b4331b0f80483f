# A Cortex-M7 with a double-precision FPU.
CPU_FLAGS := -mcpu=cortex-m7 -mfpu=fpv5-d16 -mfloat-abi=hard
BOARD_SOURCES := boards/mps2/board.c
LINKER_SCRIPT := boards/mps2/memory.ld
# Scheduling before registers are allocated adds spills. Unrolling further costs flash and saves nothing.
OPTIMISE ?= -O2 -fno-schedule-insns -funroll-loops --param max-unroll-times=2
include boards/cortex-m/cortex-m.mk
