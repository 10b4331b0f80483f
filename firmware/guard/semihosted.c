/* For the guard's semihosted twin, whose linker puts these in place of the board's: the emulator carries the stream. */
#include "line.h"
#include "stream.h"

bool __wrap_board_wait(void) { return true; }

size_t __wrap_board_receive(board_line_t line, uint8_t *bytes, size_t capacity) {
  return line == BOARD_RECEIVER ? line_read_some(bytes, capacity) : 0;
}

bool __wrap_board_send(board_line_t line, const uint8_t *bytes, size_t count) {
  if (line == BOARD_AUTOPILOT) line_write(bytes, count);
  return true;
}
