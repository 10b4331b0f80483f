/* The serial loop: the library's server, on a board's line and counter. */
#include "araim.h"
#include "board.h"
#include "line.h"

int main(void) {
  static araim_server_t server = {
      .name = ARAIM_IMAGE_NAME, /* From the Makefile. */
      .write = line_write,
      .count_start = board_count_start,
      .count = board_count,
      .stack_used_bytes = board_stack_used_bytes,
  };
  static uint8_t bytes[64];
  server.counter = (araim_counter_t)board_init();
  server.room_bytes = line_room_bytes();
  araim_init(); /* If this fails, the host is told why. */
  araim_server_start(&server);
  for (;;) araim_server_feed(bytes, line_read_some(bytes, sizeof bytes));
}
