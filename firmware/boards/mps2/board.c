/* Arm's MPS2 with the AN386 or AN500 image, and QEMU's models of them: a CMSDK UART and timer at 25 MHz. */
#include "board.h"

#include "cortex_m.h"

#define CLOCK_HZ 25000000u
#ifndef BAUD
#define BAUD 115200u
#endif

#define UART_DATA REGISTER(0x40004000)
#define UART_STATE REGISTER(0x40004004)
#define UART_CTRL REGISTER(0x40004008)
#define UART_INTCLEAR REGISTER(0x4000400C)
#define UART_BAUDDIV REGISTER(0x40004010)
#define UART_TX 1u /* In STATE: the buffer is full. In CTRL: enabled. */
#define UART_RX 2u /* The same, and in INTCLEAR the interrupt. */
#define UART_CTRL_RX_INTERRUPT 8u
#define UART_RX_IRQ_MASK (1u << 0)

#define TIMER_CTRL REGISTER(0x40000000)
#define TIMER_VALUE REGISTER(0x40000004)
#define TIMER_RELOAD REGISTER(0x40000008)
#define TIMER_ENABLE 1u
#define CENTISECONDS REGISTER(0x40028014)

static bool counts_cycles;

board_counter_t board_init(void) {
  UART_BAUDDIV = CLOCK_HZ / BAUD;
  UART_CTRL = UART_TX | UART_RX | UART_CTRL_RX_INTERRUPT;
  /* Reading makes QEMU look at once for bytes that came before the receiver was on. */
  (void)UART_DATA;
  NVIC_ISER0 = UART_RX_IRQ_MASK;
  counts_cycles = start_cycle_counter();
  if (counts_cycles) return BOARD_COUNTER_CYCLES;
  TIMER_RELOAD = UINT32_MAX;
  TIMER_CTRL = TIMER_ENABLE;
  return BOARD_COUNTER_TIMER;
}

uint8_t board_read(void) {
  while (!(UART_STATE & UART_RX)) {
    /* The interrupt is masked: it ends the sleep, and no handler runs. */
    __asm__ volatile("wfi");
    UART_INTCLEAR = UART_RX;
    NVIC_ICPR0 = UART_RX_IRQ_MASK;
  }
  return (uint8_t)UART_DATA;
}

void board_write(uint8_t byte) {
  while (UART_STATE & UART_TX) continue;
  UART_DATA = byte;
}

/* Only the emulator counts no cycles. */
uint32_t board_room_bytes(void) { return counts_cycles ? 0 : BOARD_ENDLESS_ROOM; }

void board_count_start(void) {
  CENTISECONDS = 0;
  if (counts_cycles) DWT_CYCCNT = 0;
  else TIMER_VALUE = UINT32_MAX;
}

uint64_t board_count(void) {
  const uint32_t fine = counts_cycles ? DWT_CYCCNT : ~TIMER_VALUE;
  /* The slow counter tells how often the fast one has wrapped round. */
  const uint64_t coarse = (uint64_t)CENTISECONDS * (CLOCK_HZ / 100);
  return coarse + (uint64_t)(int32_t)(fine - (uint32_t)coarse);
}
