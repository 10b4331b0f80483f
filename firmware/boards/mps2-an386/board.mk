# A Cortex-M4F. Its FPU is single precision, so doubles are worked in software.
CPU_FLAGS := -mcpu=cortex-m4 -mfpu=fpv4-sp-d16 -mfloat-abi=hard
BOARD_SOURCES := boards/mps2/board.c
LINKER_SCRIPT := boards/mps2/memory.ld
# Library calls take most of the time, and would take too much flash if the code round them were unrolled.
OPTIMISE ?= -Os
include boards/cortex-m/cortex-m.mk
