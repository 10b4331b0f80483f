/* Input on USART1 and output on USART2, each by interrupt through a ring. */
#include "stm32f405.h"
#include "stream.h"

#define INPUT_PIN 10
#define OUTPUT_PIN 2
#define USART_FUNCTION 7u
#define MODE_ALTERNATE 2u
#define PULL_UP 1u
#define BITS_PER_BYTE_ON_LINE 10u

/* The counts run on, modulo 2^32, and each has one writer. So has each place, which only that writer reads. */
static volatile uint8_t input[BOARD_INPUT_RING_BYTES], output[BOARD_OUTPUT_RING_BYTES];
static volatile uint32_t received, taken, queued, sent, overruns;
static uint32_t receiving_at, taking_at, queuing_at, sending_at;

/* Returns the place, and moves it on. */
__attribute__((always_inline)) static inline uint32_t next(uint32_t *place, uint32_t ring_bytes) {
  const uint32_t at = *place;
  *place = at + 1 == ring_bytes ? 0 : at + 1;
  return at;
}

/* Pulled up, so that a loose wire is an idle line. */
static void give_to_usart(int pin) {
  GPIOA_AFR(pin) = (GPIOA_AFR(pin) & ~(15u << pin % 8 * 4)) | USART_FUNCTION << pin % 8 * 4;
  GPIOA_PUPDR = (GPIOA_PUPDR & ~(3u << pin * 2)) | PULL_UP << pin * 2;
  GPIOA_MODER = (GPIOA_MODER & ~(3u << pin * 2)) | MODE_ALTERNATE << pin * 2;
}

void start_usarts(clocks_t clocks) {
  RCC_AHB1ENR |= RCC_AHB1ENR_GPIOA;
  RCC_APB1ENR |= RCC_APB1ENR_USART2;
  RCC_APB2ENR |= RCC_APB2ENR_USART1;
  /* A peripheral wakes a few cycles after its clock. */
  (void)RCC_APB2ENR;
  synchronise();
  give_to_usart(INPUT_PIN);
  give_to_usart(OUTPUT_PIN);
  USART_BRR(USART1) = (clocks.apb2_hz + BOARD_INPUT_BAUD / 2) / BOARD_INPUT_BAUD;
  USART_BRR(USART2) = (clocks.apb1_hz + BOARD_OUTPUT_BAUD / 2) / BOARD_OUTPUT_BAUD;
  USART_CR1(USART1) = USART_CR1_UE | USART_CR1_RE | USART_CR1_RXNEIE;
  USART_CR1(USART2) = USART_CR1_UE | USART_CR1_TE;
  enable_interrupt(USART1_IRQ);
  enable_interrupt(USART2_IRQ);
}

/* With the ring full the byte stays in the USART: the chip then reports an overrun, and an emulator holds the rest back. */
void on_usart1(void) {
  if (board_backlog_bytes() == BOARD_INPUT_RING_BYTES) {
    disable_interrupt(USART1_IRQ);
    return;
  }
  const uint32_t status = USART_SR(USART1);
  if (!(status & (USART_SR_RXNE | USART_SR_ORE))) return;
  /* Reading the data after the status also clears an overrun. */
  const uint8_t byte = (uint8_t)USART_DR(USART1);
  if (status & USART_SR_ORE) overruns++;
  if (!(status & USART_SR_RXNE)) return;
  input[next(&receiving_at, sizeof input)] = byte;
  received++;
}

void on_usart2(void) {
  while (sent != queued && USART_SR(USART2) & USART_SR_TXE) {
    USART_DR(USART2) = output[next(&sending_at, sizeof output)];
    sent++;
  }
  USART_CR1(USART2) = USART_CR1_UE | USART_CR1_TE | (sent != queued ? USART_CR1_TXEIE : 0);
}

size_t board_backlog_bytes(void) { return received - taken; }

uint32_t board_overruns(void) { return overruns; }

size_t board_receive(uint8_t *bytes, size_t capacity) {
  const size_t backlog = board_backlog_bytes(), count = backlog < capacity ? backlog : capacity;
  uint32_t at = taking_at;
  for (uint8_t *byte = bytes; byte < bytes + count; byte++) *byte = input[next(&at, sizeof input)];
  taking_at = at;
  taken += count;
  enable_interrupt(USART1_IRQ);
  return count;
}

uint32_t board_sending_ms(void) {
  return ((queued - sent) * BITS_PER_BYTE_ON_LINE * 1000u + BOARD_OUTPUT_BAUD - 1) / BOARD_OUTPUT_BAUD;
}

bool board_send(const uint8_t *bytes, size_t count) {
  if (count > sizeof output - (queued - sent)) return false;
  for (size_t index = 0; index < count; index++) output[next(&queuing_at, sizeof output)] = bytes[index];
  queued += count;
  raise_interrupt(USART2_IRQ);
  return true;
}
