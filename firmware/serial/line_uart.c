#include "board.h"
#include "line.h"

uint8_t line_read(void) { return board_read(); }

void line_write(uint8_t byte) { board_write(byte); }
