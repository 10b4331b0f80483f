/* For the guard's semihosted twin, whose linker puts these in place of the board's: the emulator carries the stream. */
#include "line.h"
#include "stream.h"

bool __wrap_board_wait(void) { return true; }

size_t __wrap_board_receive(uint8_t *bytes, size_t capacity) { return line_read_some(bytes, capacity); }

bool __wrap_board_send(const uint8_t *bytes, size_t count) {
  line_write(bytes, count);
  return true;
}
