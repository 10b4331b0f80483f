/* The receiver on one UART and the autopilot on another, each way by interrupt through a ring. */
#include <string.h>

#include "stm32f405.h"
#include "stream.h"

#define PULL_UP 1u
#define BITS_PER_BYTE_ON_LINE 10u
#define HEARING (USART_CR1_RE | USART_CR1_RXNEIE)

REQUIRE(BOARD_INPUT_PIN_and_BOARD_OUTPUT_PIN_must_be_of_different_UARTs, UART_OF(INPUT) != UART_OF(OUTPUT));

/* Bytes are put at `head` and taken at `tail`, each by one side. One place stays empty, to tell a full ring from none. */
typedef struct {
  uint8_t *bytes;
  uint32_t size;
  volatile uint32_t head, tail;
} ring_t;
#define RING(capacity) {(uint8_t[(capacity) + 1]){0}, (capacity) + 1, 0, 0}

/* The bytes are not volatile, so this keeps their accesses on the right side of a move of head or tail. */
#define IN_ORDER() __asm__ volatile("" ::: "memory")

typedef struct {
  /* The first is always in use, and the second on a line that is two-way. */
  int pin, other_pin;
  volatile uint32_t directions;
  ring_t in, out;
} line_t;

static line_t lines[] = {
    [BOARD_RECEIVER] = {INPUT, TO_RECEIVER, HEARING, RING(BOARD_INPUT_RING_BYTES), RING(BOARD_COMMAND_RING_BYTES)},
    [BOARD_AUTOPILOT] = {OUTPUT, FROM_AUTOPILOT, USART_CR1_TE, RING(BOARD_BASE_RING_BYTES), RING(BOARD_OUTPUT_RING_BYTES)},
};
static clocks_t clocks;
static volatile uint32_t overruns, heard_ms, least_pause_ms, paused_ms = BOARD_NEVER_PAUSED_MS;

static uint32_t after(const ring_t *ring, uint32_t place) { return place + 1 == ring->size ? 0 : place + 1; }

static size_t bytes_in(const ring_t *ring) {
  const uint32_t head = ring->head, tail = ring->tail;
  return head - tail + (head < tail ? ring->size : 0);
}

void start_pin(int pin, uint32_t mode) {
  const int port = PORT_OF(pin), number = NUMBER_OF(pin);
  RCC_AHB1ENR |= 1u << port;
  /* A peripheral wakes a few cycles after its clock. */
  (void)RCC_AHB1ENR;
  synchronise();
  GPIO_AFR(port, number) = (GPIO_AFR(port, number) & ~(15u << number % 8 * 4)) | ALTERNATE_FUNCTION_OF(pin) << number % 8 * 4;
  /* Pulled up, so that a loose wire is an idle line. */
  GPIO_PUPDR(port) = (GPIO_PUPDR(port) & ~(3u << number * 2)) | PULL_UP << number * 2;
  GPIO_MODER(port) = (GPIO_MODER(port) & ~(3u << number * 2)) | mode << number * 2;
}

void board_set_line(board_line_t which, uint32_t baud, bool is_two_way) {
  line_t *const line = &lines[which];
  const int pin = line->pin;
  *(IS_ON_APB2(pin) ? &RCC_APB2ENR : &RCC_APB1ENR) |= 1u << BUS_SLOT_OF(pin);
  start_pin(pin, MODE_ALTERNATE);
  if (is_two_way) {
    start_pin(line->other_pin, MODE_ALTERNATE);
    line->directions = HEARING | USART_CR1_TE;
  }
  /* Two bytes' time, and a tick to spare. */
  if (which == BOARD_RECEIVER) least_pause_ms = 2u + 2000u * BITS_PER_BYTE_ON_LINE / baud;
  /* A boot loader may have left other stop bits, flow control or DMA. */
  USART_CR2(USART_OF(pin)) = 0;
  USART_CR3(USART_OF(pin)) = 0;
  USART_BRR(USART_OF(pin)) = ((IS_ON_APB2(pin) ? clocks.apb2_hz : clocks.apb1_hz) + baud / 2) / baud;
  enable_interrupt(IRQ_OF(pin));
  /* Only its handler writes the directions to the UART. */
  raise_interrupt(IRQ_OF(pin));
}

void start_usarts(clocks_t started) {
  clocks = started;
  board_set_line(BOARD_RECEIVER, BOARD_INPUT_BAUD, false);
  board_set_line(BOARD_AUTOPILOT, BOARD_OUTPUT_BAUD, false);
}

/* True if a byte has come. One that finds no room is lost, and its frame with it. */
static bool hear(ring_t *in, uint32_t usart) {
  /* Reading the data after the status also clears an overrun. */
  const uint32_t status = USART_SR(usart) & (USART_SR_RXNE | USART_SR_ORE);
  if (status == 0) return false;
  const uint32_t head = in->head, next = after(in, head);
  in->bytes[head] = (uint8_t)USART_DR(usart);
  const bool is_kept = status == USART_SR_RXNE && next != in->tail;
  if (is_kept) in->head = next;
  else overruns++;
  return is_kept;
}

static void speak(line_t *line, uint32_t usart) {
  ring_t *const out = &line->out;
  uint32_t tail = out->tail;
  for (; tail != out->head && USART_SR(usart) & USART_SR_TXE; tail = after(out, tail)) USART_DR(usart) = out->bytes[tail];
  out->tail = tail;
  USART_CR1(usart) = USART_CR1_UE | line->directions | (tail != out->head ? USART_CR1_TXEIE : 0);
}

/* With the ring full the byte stays in the USART: the chip then reports an overrun, and an emulator holds the rest back. */
void on_input(void) {
  line_t *const line = &lines[BOARD_RECEIVER];
  if (after(&line->in, line->in.head) == line->in.tail) {
    disable_interrupt(IRQ_OF(INPUT));
    return;
  }
  if (USART_SR(USART_OF(INPUT)) & (USART_SR_RXNE | USART_SR_ORE)) {
    const uint32_t now_ms = board_milliseconds();
    if (hear(&line->in, USART_OF(INPUT)) && now_ms - heard_ms > least_pause_ms) paused_ms = now_ms;
    heard_ms = now_ms;
  }
  speak(line, USART_OF(INPUT));
}

void on_output(void) {
  hear(&lines[BOARD_AUTOPILOT].in, USART_OF(OUTPUT));
  speak(&lines[BOARD_AUTOPILOT], USART_OF(OUTPUT));
}

size_t backlog_bytes(void) { return bytes_in(&lines[BOARD_RECEIVER].in); }

uint32_t board_paused_ms(void) { return paused_ms; }

uint32_t board_overruns(void) { return overruns; }

size_t board_receive(board_line_t line, uint8_t *bytes, size_t capacity) {
  ring_t *const in = &lines[line].in;
  const size_t from = in->tail, backlog = bytes_in(in), count = backlog < capacity ? backlog : capacity;
  const size_t to_end = in->size - from, first = count < to_end ? count : to_end;
  IN_ORDER();
  memcpy(bytes, in->bytes + from, first);
  memcpy(bytes + first, in->bytes, count - first);
  IN_ORDER();
  in->tail = count < to_end ? from + count : count - to_end;
  enable_interrupt(IRQ_OF(INPUT));
  return count;
}

size_t board_unsent_bytes(board_line_t line) { return bytes_in(&lines[line].out); }

bool board_send(board_line_t line, const uint8_t *bytes, size_t count) {
  ring_t *const out = &lines[line].out;
  if (count >= out->size - bytes_in(out)) return false;
  uint32_t head = out->head;
  for (; count > 0; count--, head = after(out, head)) out->bytes[head] = *bytes++;
  IN_ORDER();
  out->head = head;
  raise_interrupt(IRQ_OF(lines[line].pin));
  return true;
}
