/* Sends back what it receives, but is so slow to begin that a board's input ring fills. */
#include "board.h"
#include "settings.h"
#include "stream.h"
#ifdef __arm__
#include "stm32f405/stm32f405.h"
#endif

#define LATE_MS 200

int main(void) {
  static const uint8_t ready = '>';
  uint8_t bytes[100];
  board_init();
  board_send(BOARD_AUTOPILOT, &ready, 1);
#ifdef __arm__
  while (backlog_bytes() < BOARD_INPUT_RING_BYTES) board_feed_watchdog();
  for (const uint32_t full_ms = board_milliseconds(); board_milliseconds() - full_ms < LATE_MS;) board_feed_watchdog();
#endif
  while (board_wait() && board_overruns() == 0) {
    const size_t count = board_receive(BOARD_RECEIVER, bytes, sizeof bytes);
    while (!board_send(BOARD_AUTOPILOT, bytes, count)) continue;
    board_feed_watchdog();
  }
}
