# The serial loop, through which a PC has the board solve its epochs.
OUT := ../build/firmware/$(BOARD)-$(PORT)$(if $(RECEIVER),-receiver)
APP_SOURCES := serial/main.c serial/line_uart.c
# A host may send support data of its own for every satellite. Beside the front end, an STM32F405 has room for a few.
ifeq ($(BOARD)$(if $(RECEIVER),+),stm32f405+)
ROOM_CFLAGS := -DBOARD_INPUT_RING_BYTES=1024u
STACK_BYTES_AT-Os := $(if $(filter wasm2c,$(PORT)),2048)
else
ROOM_CFLAGS := -DARAIM_RECEIVER_MAX_EXCEPTIONS=ARAIM_RECEIVER_SATELLITES
endif
APP_CFLAGS := $(if $(filter serial/main.c,$(APP_SOURCES)),-DARAIM_WITH_SERVER=1 $(ROOM_CFLAGS))
