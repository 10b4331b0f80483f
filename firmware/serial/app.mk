# The serial loop, through which a PC has the board solve its epochs.
OUT := ../build/firmware/$(BOARD)-$(PORT)$(if $(RECEIVER),-receiver)
APP_SOURCES := serial/main.c serial/line_uart.c
# A host may send support data of its own for every satellite.
APP_CFLAGS := $(if $(filter serial/main.c,$(APP_SOURCES)),-DARAIM_WITH_SERVER=1 \
  -DARAIM_RECEIVER_MAX_EXCEPTIONS=ARAIM_RECEIVER_SATELLITES)
