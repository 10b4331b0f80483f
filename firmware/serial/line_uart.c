#include "board.h"
#include "line.h"

__attribute__((weak)) uint32_t board_room_bytes(void) { return 0; }

size_t line_read_some(uint8_t *bytes, size_t capacity) {
  (void)capacity;
  *bytes = board_read();
  return 1;
}

void line_write(const uint8_t *bytes, size_t count) {
  while (count-- > 0) board_write(*bytes++);
}

uint32_t line_room_bytes(void) { return board_room_bytes(); }
