# The firmware as a program for this computer.
# An engine spends its time on the pipe, and -O2 would double the wait for its first build.
OPTIMISE ?= -O1
BOARD_SOURCES := boards/native/board.c boards/native/stream.c
MISSING_PACKAGES += $(if $(shell command -v $(CC)),,gcc)
MISSING_PACKAGES += $(if $(shell $(CC) -include stdio.h -E -xc /dev/null >/dev/null 2>&1 && echo found),,libc6-dev)
