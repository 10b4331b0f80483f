# The serial loop, through which a PC has the board solve its epochs.
OUT := ../build/firmware/$(BOARD)-$(PORT)$(if $(RECEIVER),-receiver)
SERIAL_LOOP := serial/main.c serial/frame.c $(if $(RECEIVER),serial/front_end.c)
APP_SOURCES := $(SERIAL_LOOP) serial/line_uart.c
# A host may send support data of its own for every satellite.
APP_CFLAGS := $(if $(filter serial/front_end.c,$(APP_SOURCES)),-DARAIM_RECEIVER_MAX_EXCEPTIONS=ARAIM_RECEIVER_SATELLITES)
