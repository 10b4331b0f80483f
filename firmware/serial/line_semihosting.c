/* The emulator's own standard input and output, a buffer at a time. On a real board these calls would fault. */
#include "line.h"

#include <stdbool.h>
#include <string.h>

/* The guard has little RAM to spare, and takes its input in small pieces anyway. */
#ifdef ARAIM_GUARD
#define BUFFER_BYTES 256u
#else
#define BUFFER_BYTES 1024u
#endif

/* From Arm's semihosting specification. */
enum { SYS_OPEN = 0x01, SYS_WRITE = 0x05, SYS_READ = 0x06, SYS_EXIT = 0x18 };
enum { MODE_READ = 0, MODE_WRITE = 4 };
#define APPLICATION_EXIT 0x20026u
#define CONSOLE ":tt"

/* By the words after the name, the host knows that an image wants semihosting. */
static const char console_name[] = CONSOLE "\0araim over semihosting";

typedef struct {
  bool is_open;
  uint32_t handle, start, end;
  uint8_t bytes[BUFFER_BYTES];
} stream_t;

static stream_t input, output;

static uint32_t call_emulator(uint32_t operation, uintptr_t argument) {
  register uint32_t r0 __asm__("r0") = operation;
  register uintptr_t r1 __asm__("r1") = argument;
  __asm__ volatile("bkpt 0xAB" : "+r"(r0) : "r"(r1) : "memory");
  return r0;
}

/* Moves up to `count` bytes at the stream's start, and returns how many. Where none can move, the host has gone. */
static uint32_t transfer(stream_t *stream, uint32_t operation, uint32_t count) {
  if (!stream->is_open) {
    const uintptr_t opening[] = {(uintptr_t)console_name, operation == SYS_READ ? MODE_READ : MODE_WRITE,
                                 sizeof CONSOLE - 1};
    stream->handle = call_emulator(SYS_OPEN, (uintptr_t)opening);
    stream->is_open = true;
  }
  const uintptr_t arguments[] = {stream->handle, (uintptr_t)(stream->bytes + stream->start), count};
  const uint32_t left = call_emulator(operation, (uintptr_t)arguments);
  if (left >= count) call_emulator(SYS_EXIT, APPLICATION_EXIT);
  return count - left;
}

static void flush(void) {
  while (output.start < output.end) output.start += transfer(&output, SYS_WRITE, output.end - output.start);
  output.start = output.end = 0;
}

static void refill(void) {
  flush();
  input.start = 0;
  input.end = transfer(&input, SYS_READ, BUFFER_BYTES);
}

size_t line_read_some(uint8_t *bytes, size_t capacity) {
  if (input.start == input.end) refill();
  const size_t count = input.end - input.start < capacity ? input.end - input.start : capacity;
  memcpy(bytes, input.bytes + input.start, count);
  input.start += count;
  return count;
}

void line_write(const uint8_t *bytes, size_t count) {
  while (count-- > 0) {
    if (output.end == BUFFER_BYTES) flush();
    output.bytes[output.end++] = *bytes++;
  }
}

uint32_t line_room_bytes(void) { return UINT32_MAX; }
