/* Input on USART1 and output on USART2, each by interrupt through a ring. */
#include "stm32f405.h"
#include "stream.h"

#define INPUT_PIN 10
#define OUTPUT_PIN 2
#define USART_FUNCTION 7u
#define MODE_ALTERNATE 2u
#define PULL_UP 1u

#if BOARD_INPUT_RING_BYTES & (BOARD_INPUT_RING_BYTES - 1) || BOARD_OUTPUT_RING_BYTES & (BOARD_OUTPUT_RING_BYTES - 1)
#error "The rings' sizes must be powers of two."
#endif

/* The counts run on, modulo 2^32, and each has one writer. */
static volatile uint8_t input[BOARD_INPUT_RING_BYTES], output[BOARD_OUTPUT_RING_BYTES];
static volatile uint32_t received, taken, queued, sent, overruns;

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
  input[received % BOARD_INPUT_RING_BYTES] = byte;
  received++;
}

void on_usart2(void) {
  while (sent != queued && USART_SR(USART2) & USART_SR_TXE) {
    USART_DR(USART2) = output[sent % BOARD_OUTPUT_RING_BYTES];
    sent++;
  }
  USART_CR1(USART2) = USART_CR1_UE | USART_CR1_TE | (sent != queued ? USART_CR1_TXEIE : 0);
}

size_t board_backlog_bytes(void) { return received - taken; }

uint32_t board_overruns(void) { return overruns; }

size_t board_receive(uint8_t *bytes, size_t capacity) {
  const size_t backlog = board_backlog_bytes(), count = backlog < capacity ? backlog : capacity;
  const uint32_t first = taken;
  for (size_t index = 0; index < count; index++) bytes[index] = input[(first + index) % BOARD_INPUT_RING_BYTES];
  taken = first + count;
  enable_interrupt(USART1_IRQ);
  return count;
}

bool board_send(const uint8_t *bytes, size_t count) {
  const uint32_t first = queued;
  if (count > BOARD_OUTPUT_RING_BYTES - (first - sent)) return false;
  for (size_t index = 0; index < count; index++) output[(first + index) % BOARD_OUTPUT_RING_BYTES] = bytes[index];
  queued = first + count;
  raise_interrupt(USART2_IRQ);
  return true;
}
