# An STM32F405: a Cortex-M4F at 168 MHz. firmware/settings.h has what may differ from one board to the next.
CPU_FLAGS := -mcpu=cortex-m4 -mfpu=fpv4-sp-d16 -mfloat-abi=hard
BOARD_SOURCES := $(addprefix boards/stm32f405/,board.c clocks.c usarts.c)
LINKER_SCRIPT := boards/stm32f405/memory.ld
# -O2 would save 2% of the instructions, for a quarter more flash.
OPTIMISE ?= -Os
include boards/cortex-m/cortex-m.mk
