# The firmware as a program for this computer.
BOARD_SOURCES := boards/native/board.c boards/native/stream.c
MISSING_PACKAGES += $(if $(shell command -v $(CC)),,gcc)
MISSING_PACKAGES += $(if $(shell $(CC) -include stdio.h -E -xc /dev/null >/dev/null 2>&1 && echo found),,libc6-dev)
