/* An STM32F405, and QEMU's netduinoplus2. firmware/settings.h gives the pins. */
#include "board.h"

#include "stm32f405.h"
#include "stream.h"

/* The watchdog's 32 kHz, divided by 256. */
#define WATCHDOG_DIVIDER_CODE 6u
#define WATCHDOG_TICK_MS 8u
#define MAX_WATCHDOG_POLLS 100000u
/* QEMU's timers run at 1 GHz. This gives the 25 MHz that the host expects of an emulated board. */
#define EMULATED_TIMER_DIVIDER 40u
/* Taken one at a time, bytes would cost several times as much. */
#define MANY_BYTES 64u
/* The chip's own oscillator is good to 4%, and a UART fails not far beyond. */
#define INTERNAL_ERROR_PPM 45000u

REQUIRE(BOARD_WATCHDOG_MS_must_be_from_8_to_32768,
        BOARD_WATCHDOG_MS >= WATCHDOG_TICK_MS && BOARD_WATCHDOG_MS <= 4096 * WATCHDOG_TICK_MS);

REQUIRE(BOARD_LED_PIN_must_not_be_of_the_two_UARTs, !IS_SAME_PIN(LED, INPUT) && !IS_SAME_PIN(LED, OUTPUT) &&
                                                        !IS_SAME_PIN(LED, TO_RECEIVER) && !IS_SAME_PIN(LED, FROM_AUTOPILOT));

static volatile uint32_t milliseconds;
static bool counts_cycles;

static void on_tick(void) { milliseconds++; }

/* No other interrupt is enabled. One that came all the same would find no handler, fault, and reset the board. */
__attribute__((section(".vectors.board"), used)) static void (*const vectors[])(void) = {
    [BOARD_VECTOR(SYSTICK_IRQ)] = on_tick, [BOARD_VECTOR(IRQ_OF(INPUT))] = on_input, [BOARD_VECTOR(IRQ_OF(OUTPUT))] = on_output};

void board_feed_watchdog(void) { IWDG_KR = IWDG_KEY_FEED; }

void board_on_reset(void) {
  /* QEMU drops what comes before the receiver is on. On the chip the USART has no clock yet, and ignores this. */
  USART_CR1(USART_OF(INPUT)) = USART_CR1_UE | USART_CR1_RE;
  /* A boot loader may have left the vectors elsewhere, and its own interrupts on. */
  for (int irq = 0; irq < IRQS; irq++) disable_interrupt(irq);
  SCB_VTOR = (uint32_t)vectors_start;
  IWDG_KR = IWDG_KEY_START;
  IWDG_KR = IWDG_KEY_UNLOCK;
  IWDG_PR = WATCHDOG_DIVIDER_CODE;
  IWDG_RLR = BOARD_WATCHDOG_MS / WATCHDOG_TICK_MS - 1;
  for (uint32_t poll = 0; IWDG_SR != 0 && poll < MAX_WATCHDOG_POLLS; poll++) continue;
  board_feed_watchdog();
}

board_counter_t board_init(void) {
  const clocks_t clocks = start_clocks();
#ifdef ARAIM_GUARD
  /* Only the user may leave the guard to the chip's own oscillator. The watchdog brings the next try. */
  while (BOARD_CRYSTAL_HZ != 0 && !clocks.has_crystal) continue;
  start_pin(LED, MODE_OUTPUT);
#endif
  start_usarts(clocks);
  SYST_RVR = clocks.core_hz / 1000 - 1;
  SYST_CVR = 0;
  SYST_CSR = SYST_CSR_TICKING;
  unmask_interrupts();
  counts_cycles = start_cycle_counter();
  if (counts_cycles) return BOARD_COUNTER_CYCLES;
  TIM2_PSC = EMULATED_TIMER_DIVIDER - 1;
  TIM2_CR1 = TIM_CR1_CEN;
  return BOARD_COUNTER_TIMER;
}

/* The register's upper half clears a pin. */
void board_set_led(bool is_lit) { GPIO_BSRR(PORT_OF(LED)) = 1u << (NUMBER_OF(LED) + (is_lit == BOARD_LED_LEVEL ? 0 : 16)); }

uint32_t board_milliseconds(void) { return milliseconds; }

uint32_t board_clock_error_ppm(void) { return BOARD_CRYSTAL_HZ != 0 ? ARAIM_RECEIVER_CRYSTAL_ERROR_PPM : INTERNAL_ERROR_PPM; }

bool board_line_waits(void) { return is_emulated(); }

/* Each interrupt ends the sleep. One that slips in just before it costs a millisecond, until the next tick. */
static void sleep(void) { __asm__ volatile("wfi"); }

bool board_wait(void) {
  const uint32_t start_ms = milliseconds;
  if (backlog_bytes() < MANY_BYTES) {
    while (milliseconds == start_ms) sleep();
  }
  return true;
}

uint8_t board_read(void) {
  uint8_t byte;
  for (board_feed_watchdog(); board_receive(BOARD_RECEIVER, &byte, 1) == 0; board_feed_watchdog()) sleep();
  return byte;
}

uint32_t board_room_bytes(void) { return BOARD_INPUT_RING_BYTES; }

void board_write(uint8_t byte) {
  while (!board_send(BOARD_AUTOPILOT, &byte, 1)) continue;
}

/* Under the emulator the tick is held back meanwhile, so that a count of instructions repeats exactly. */
void board_count_start(void) {
  if (counts_cycles) {
    DWT_CYCCNT = 0;
  } else {
    SYST_CSR = 0;
    synchronise();
    TIM2_CNT = 0;
  }
}

uint64_t board_count(void) {
  const uint32_t count = counts_cycles ? DWT_CYCCNT : TIM2_CNT;
  SYST_CSR = SYST_CSR_TICKING;
  return count;
}
