# A Cortex-M7 with a double-precision FPU.
CPU_FLAGS := -mcpu=cortex-m7 -mfpu=fpv5-d16 -mfloat-abi=hard
BOARD_SOURCES := boards/mps2/board.c
LINKER_SCRIPT := boards/mps2/memory.ld
include boards/cortex-m/cortex-m.mk
