# The guard, for a board that has boards/stream.h. Its settings are in settings.h.
OUT := ../build/firmware/$(BOARD)-guard
APP_SOURCES := guard/main.c guard/age.c guard/start.c
STACK_BYTES_AT-Os := $(if $(filter wasm2c,$(PORT)),2048)
APP_CFLAGS := -DARAIM_GUARD -Iserial
SEMIHOSTING_SOURCES := guard/semihosted.c
SEMIHOSTING_LDFLAGS := -Wl,--wrap=board_wait,--wrap=board_receive,--wrap=board_send
