/* Input on one UART and output on another, each by interrupt through a ring. A base's bytes come in on the output's. */
#include <string.h>

#include "stm32f405.h"
#include "stream.h"

#define MODE_ALTERNATE 2u
#define PULL_UP 1u
#define BITS_PER_BYTE_ON_LINE 10u
/* Two bytes' time, and a tick to spare. */
#define PAUSE_MS (2u + 2000u * BITS_PER_BYTE_ON_LINE / BOARD_INPUT_BAUD)
#define OUTPUT_DIRECTIONS (USART_CR1_TE | (GUARD_BASE ? USART_CR1_RE | USART_CR1_RXNEIE : 0))

REQUIRE(BOARD_INPUT_PIN_and_BOARD_OUTPUT_PIN_must_be_of_different_UARTs, UART_OF(INPUT) != UART_OF(OUTPUT));

/* Bytes are put at `head` and taken at `tail`, each by one side. One place stays empty, to tell a full ring from none. */
#define RING(size) struct { volatile uint32_t head, tail; uint8_t bytes[(size) + 1]; }
#define AFTER(ring, place) ((place) + 1 == sizeof ring.bytes ? 0 : (place) + 1)
static RING(BOARD_INPUT_RING_BYTES) input;
static RING(BOARD_OUTPUT_RING_BYTES) output;
static RING(GUARD_BASE ? BOARD_BASE_RING_BYTES : 0) base;
static volatile uint32_t overruns, heard_ms, paused_ms = BOARD_NEVER_PAUSED_MS;

static size_t distance(uint32_t from, uint32_t to, size_t ring_size) { return to - from + (to < from ? ring_size : 0); }

/* The bytes are not volatile, so this keeps their accesses on the right side of a move of head or tail. */
#define IN_ORDER() __asm__ volatile("" ::: "memory")

static void start_usart(int pin, clocks_t clocks, uint32_t baud, uint32_t direction) {
  const int port = PORT_OF(pin), number = NUMBER_OF(pin);
  RCC_AHB1ENR |= 1u << port;
  *(IS_ON_APB2(pin) ? &RCC_APB2ENR : &RCC_APB1ENR) |= 1u << BUS_SLOT_OF(pin);
  /* A peripheral wakes a few cycles after its clock. */
  (void)RCC_APB2ENR;
  synchronise();
  GPIO_AFR(port, number) = (GPIO_AFR(port, number) & ~(15u << number % 8 * 4)) | ALTERNATE_FUNCTION_OF(pin) << number % 8 * 4;
  /* Pulled up, so that a loose wire is an idle line. */
  GPIO_PUPDR(port) = (GPIO_PUPDR(port) & ~(3u << number * 2)) | PULL_UP << number * 2;
  GPIO_MODER(port) = (GPIO_MODER(port) & ~(3u << number * 2)) | MODE_ALTERNATE << number * 2;
  /* A boot loader may have left other stop bits, flow control or DMA. */
  USART_CR2(USART_OF(pin)) = 0;
  USART_CR3(USART_OF(pin)) = 0;
  USART_BRR(USART_OF(pin)) = ((IS_ON_APB2(pin) ? clocks.apb2_hz : clocks.apb1_hz) + baud / 2) / baud;
  USART_CR1(USART_OF(pin)) = USART_CR1_UE | direction;
  enable_interrupt(IRQ_OF(pin));
}

void start_usarts(clocks_t clocks) {
  start_usart(INPUT, clocks, BOARD_INPUT_BAUD, USART_CR1_RE | USART_CR1_RXNEIE);
  start_usart(OUTPUT, clocks, BOARD_OUTPUT_BAUD, USART_CR1_TE);
  if (GUARD_BASE) start_usart(BASE_INPUT, clocks, BOARD_OUTPUT_BAUD, OUTPUT_DIRECTIONS);
}

/* With the ring full the byte stays in the USART: the chip then reports an overrun, and an emulator holds the rest back. */
void on_input(void) {
  const uint32_t head = input.head, next = AFTER(input, head);
  if (next == input.tail) {
    disable_interrupt(IRQ_OF(INPUT));
    return;
  }
  /* Reading the data after the status also clears an overrun. */
  const uint32_t status = USART_SR(USART_OF(INPUT)) & (USART_SR_RXNE | USART_SR_ORE);
  if (status == 0) return;
  input.bytes[head] = (uint8_t)USART_DR(USART_OF(INPUT));
  if (status == USART_SR_RXNE) input.head = next;
  else overruns++;
  const uint32_t now_ms = board_milliseconds();
  if (status == USART_SR_RXNE && now_ms - heard_ms > PAUSE_MS) paused_ms = now_ms;
  heard_ms = now_ms;
}

/* A byte that finds no room is lost, and its frame with it. */
static void hear_base(void) {
  if (!(USART_SR(USART_OF(OUTPUT)) & (USART_SR_RXNE | USART_SR_ORE))) return;
  const uint32_t head = base.head, next = AFTER(base, head);
  base.bytes[head] = (uint8_t)USART_DR(USART_OF(OUTPUT));
  if (next != base.tail) base.head = next;
  else overruns++;
}

void on_output(void) {
  if (GUARD_BASE) hear_base();
  uint32_t tail = output.tail;
  for (; tail != output.head && USART_SR(USART_OF(OUTPUT)) & USART_SR_TXE; tail = AFTER(output, tail)) {
    USART_DR(USART_OF(OUTPUT)) = output.bytes[tail];
  }
  output.tail = tail;
  USART_CR1(USART_OF(OUTPUT)) = USART_CR1_UE | OUTPUT_DIRECTIONS | (tail != output.head ? USART_CR1_TXEIE : 0);
}

size_t board_backlog_bytes(void) { return distance(input.tail, input.head, sizeof input.bytes); }

uint32_t board_paused_ms(void) { return paused_ms; }

uint32_t board_overruns(void) { return overruns; }

static size_t take(const uint8_t *ring, size_t size, uint32_t head, volatile uint32_t *tail, uint8_t *bytes, size_t capacity) {
  const size_t from = *tail, backlog = distance(from, head, size), count = backlog < capacity ? backlog : capacity;
  const size_t to_end = size - from, first = count < to_end ? count : to_end;
  IN_ORDER();
  memcpy(bytes, ring + from, first);
  memcpy(bytes + first, ring, count - first);
  IN_ORDER();
  *tail = count < to_end ? from + count : count - to_end;
  return count;
}

size_t board_receive(uint8_t *bytes, size_t capacity) {
  const size_t count = take(input.bytes, sizeof input.bytes, input.head, &input.tail, bytes, capacity);
  enable_interrupt(IRQ_OF(INPUT));
  return count;
}

#if GUARD_BASE
size_t board_receive_base(uint8_t *bytes, size_t capacity) {
  return take(base.bytes, sizeof base.bytes, base.head, &base.tail, bytes, capacity);
}
#endif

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
  raise_interrupt(IRQ_OF(OUTPUT));
  return true;
}
