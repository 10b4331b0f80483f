/* Input on USART1 and output on USART2, each by interrupt through a ring. */
#include <string.h>

#include "stm32f405.h"
#include "stream.h"

#define INPUT_PIN 10
#define OUTPUT_PIN 2
#define USART_FUNCTION 7u
#define MODE_ALTERNATE 2u
#define PULL_UP 1u
#define BITS_PER_BYTE_ON_LINE 10u

/* Bytes are put at `head` and taken at `tail`, each by one side. One place stays empty, to tell a full ring from none. */
#define RING(size) struct { volatile uint32_t head, tail; uint8_t bytes[size + 1]; }
#define AFTER(ring, place) ((place) + 1 == sizeof ring.bytes ? 0 : (place) + 1)
static RING(BOARD_INPUT_RING_BYTES) input;
static RING(BOARD_OUTPUT_RING_BYTES) output;
static volatile uint32_t overruns;

static size_t distance(uint32_t from, uint32_t to, size_t ring_size) { return to - from + (to < from ? ring_size : 0); }

/* The bytes are not volatile, so this keeps their accesses on the right side of a move of head or tail. */
#define IN_ORDER() __asm__ volatile("" ::: "memory")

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
  const uint32_t head = input.head, next = AFTER(input, head);
  if (next == input.tail) {
    disable_interrupt(USART1_IRQ);
    return;
  }
  /* Reading the data after the status also clears an overrun. */
  const uint32_t status = USART_SR(USART1) & (USART_SR_RXNE | USART_SR_ORE);
  if (status == 0) return;
  input.bytes[head] = (uint8_t)USART_DR(USART1);
  if (status == USART_SR_RXNE) input.head = next;
  else overruns++;
}

void on_usart2(void) {
  uint32_t tail = output.tail;
  for (; tail != output.head && USART_SR(USART2) & USART_SR_TXE; tail = AFTER(output, tail)) USART_DR(USART2) = output.bytes[tail];
  output.tail = tail;
  USART_CR1(USART2) = USART_CR1_UE | USART_CR1_TE | (tail != output.head ? USART_CR1_TXEIE : 0);
}

size_t board_backlog_bytes(void) { return distance(input.tail, input.head, sizeof input.bytes); }

uint32_t board_overruns(void) { return overruns; }

size_t board_receive(uint8_t *bytes, size_t capacity) {
  const size_t backlog = board_backlog_bytes(), count = backlog < capacity ? backlog : capacity;
  const size_t tail = input.tail, to_end = sizeof input.bytes - tail, first = count < to_end ? count : to_end;
  IN_ORDER();
  memcpy(bytes, input.bytes + tail, first);
  memcpy(bytes + first, input.bytes, count - first);
  IN_ORDER();
  input.tail = count < to_end ? tail + count : count - to_end;
  enable_interrupt(USART1_IRQ);
  return count;
}

static size_t unsent_bytes(void) { return distance(output.tail, output.head, sizeof output.bytes); }

uint32_t board_sending_ms(void) {
  return (unsent_bytes() * BITS_PER_BYTE_ON_LINE * 1000u + BOARD_OUTPUT_BAUD - 1) / BOARD_OUTPUT_BAUD;
}

bool board_send(const uint8_t *bytes, size_t count) {
  if (count > BOARD_OUTPUT_RING_BYTES - unsent_bytes()) return false;
  uint32_t head = output.head;
  for (; count > 0; count--, head = AFTER(output, head)) output.bytes[head] = *bytes++;
  IN_ORDER();
  output.head = head;
  raise_interrupt(USART2_IRQ);
  return true;
}
