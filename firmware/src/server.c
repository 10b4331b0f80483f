/* The board's side of the protocol. Each payload waits in the monitor's request, where damage does no lasting harm. */
#include "target.h"

#include "monitor.h"
#include "sections.h"
#include "turn.h"

#if ARAIM_WITH_SERVER
#include "server_messages.h"

#if ARAIM_WITH_RECEIVER
#include "server_front_end.c"
#endif

static const section_t served_request_sections[] = ARAIM_REQUEST_SECTIONS;
static const section_t served_result_sections[] = ARAIM_RESULT_SECTIONS;

/* False after a reset, so that a host cannot go on unawares with other firmware. */
static bool is_greeted;
static void (*users_fill)(araim_request_t *request, const araim_plain_epoch_t *epoch);
static araim_plain_epoch_t *plain_epoch;

static uint32_t served_stack_bytes(void) { return served_by.stack_used_bytes != NULL ? served_by.stack_used_bytes() : 0; }

static refusal_t serve_hello(uint16_t sequence) {
  const uint32_t counter = served_by.count != NULL ? served_by.counter : ARAIM_COUNTER_NONE;
  const uint32_t words[] = {PROTOCOL_VERSION, ARAIM_ABI_VERSION,    (uint32_t)araim_monitor_error,
                            counter,          served_stack_bytes(), served_by.room_bytes};
  const frame_part_t parts[] = {{words, sizeof words},
                                digest_part(ARAIM_MODULE_MONITOR),
                                text_part(ARAIM_VERSION),
                                text_part(served_by.name),
                                text_part(araim_error_text(araim_monitor_error)),
                                text_part(araim_module_info(ARAIM_MODULE_MONITOR)->version)};
  frame_send(SAY_IDENTITY, sequence, parts, COUNT_OF(parts));
  is_greeted = true;
  return REFUSAL_NONE;
}

/* Sets one part for the block's head, and one for the used entries of each of its arrays. */
static void set_packed_parts(frame_part_t *parts, const void *block, const section_t *sections, size_t count) {
  parts[0].bytes = block;
  parts[0].count = sections[0].offset;
  for (size_t index = 0; index < count; index++) {
    parts[1 + index].bytes = (const uint8_t *)block + sections[index].offset;
    parts[1 + index].count = used_bytes(block, sections[index]);
  }
}

/* Moves each array of a packed request up to its place, the last first. False if the length is not that of its counts. */
static bool unpack_in_place(uint8_t *block, size_t length) {
  const section_t *const first = served_request_sections, *const end = first + COUNT_OF(served_request_sections);
  size_t packed_at = first->offset;
  for (const section_t *section = first; section < end; section++) packed_at += used_bytes(block, *section);
  if (packed_at != length) return false;
  for (const section_t *section = end - 1; section > first; section--) {
    /* Volatile, or the loop could become a call of memmove. */
    volatile uint8_t *const place = block + section->offset;
    for (size_t left = used_bytes(block, *section); left > 0;) place[--left] = block[--packed_at];
  }
  return true;
}

static refusal_t serve_solve(frame_header_t header) {
  if (!unpack_in_place((uint8_t *)araim_monitor_request, header.length)) return REFUSAL_WRONG_LENGTH;
  if (!araim_turn_take()) return REFUSAL_NOT_READY;
  stopwatch_start();
  const araim_error_t error = araim_monitor_run();
  const uint64_t count = stopwatch_count();
  araim_turn_give();
  if (error != ARAIM_SUCCESS && error != ARAIM_ERROR_TRAP) return REFUSAL_NOT_READY;
  const uint32_t stack_bytes = served_stack_bytes();
  frame_part_t parts[3 + COUNT_OF(served_result_sections)] = {{&count, sizeof count}, {&stack_bytes, sizeof stack_bytes}};
  set_packed_parts(parts + 2, araim_monitor_result, served_result_sections, COUNT_OF(served_result_sections));
  frame_send(SAY_RESULT, header.sequence, parts, COUNT_OF(parts));
  return REFUSAL_NONE;
}

static refusal_t serve_fill(frame_header_t header) {
  uint8_t reason = ARAIM_REASON_NONE;
  frame_part_t parts[2 + COUNT_OF(served_request_sections)] = {{&reason, sizeof reason}};
  if (header.length > sizeof *plain_epoch) return REFUSAL_WRONG_LENGTH;
  memcpy(plain_epoch, araim_monitor_request, header.length);
  const size_t ranges_bytes = plain_epoch->satellite_count * sizeof *plain_epoch->satellites;
  if (header.length != offsetof(araim_plain_epoch_t, satellites) + ranges_bytes) return REFUSAL_WRONG_LENGTH;
  memset(araim_monitor_request, 0, sizeof *araim_monitor_request);
  users_fill(araim_monitor_request, plain_epoch);
  if (araim_refuse_forgotten(araim_monitor_request, araim_monitor_result)) reason = araim_monitor_result->reason;
  set_packed_parts(parts + 1, araim_monitor_request, served_request_sections, COUNT_OF(served_request_sections));
  frame_send(SAY_FILLED, header.sequence, parts, COUNT_OF(parts));
  return REFUSAL_NONE;
}

/* Either answers a sound frame, or says why not. */
static refusal_t serve_frame(frame_header_t header) {
  if (header.type == ASK_HELLO) return serve_hello(header.sequence);
  if (!is_greeted) return REFUSAL_NO_HANDSHAKE;
  if (araim_monitor_request == NULL) return REFUSAL_NOT_READY;
  if (header.length > sizeof *araim_monitor_request) return REFUSAL_WRONG_LENGTH;
  if (header.type == ASK_SOLVE) return serve_solve(header);
  if (header.type == ASK_FILL && users_fill != NULL) return serve_fill(header);
#if ARAIM_WITH_RECEIVER
  if (header.type >= ASK_LOAD && header.type <= ASK_READ) return serve_front_end(header, (uint8_t *)araim_monitor_request);
#endif
  return REFUSAL_UNKNOWN_TYPE;
}

void araim_server_start(const araim_server_t *server) {
  served_by = *server;
  is_greeted = false;
  outgoing.write = server->write;
  frame_send(SAY_STARTED, 0, NULL, 0);
}

void araim_server_feed(const uint8_t *bytes, size_t count) {
  if (outgoing.write == NULL) return;
  for (; count > 0; count--, bytes++) {
    if (*bytes != SLIP_END) {
      frame_take(*bytes, (uint8_t *)araim_monitor_request, araim_monitor_request != NULL ? sizeof(araim_request_t) : 0);
    } else if (incoming.count > 0 || incoming.is_escaped) {
      frame_header_t header;
      const uint32_t refusal = frame_end(&header) ? serve_frame(header) : REFUSAL_DAMAGED;
      const frame_part_t code = {&refusal, sizeof refusal};
      if (refusal != REFUSAL_NONE) frame_send(SAY_REFUSAL, header.sequence, &code, 1);
    }
  }
}

void araim_server_set_fill(void (*fill)(araim_request_t *request, const araim_plain_epoch_t *epoch)) {
  /* Named only here, so that the linker can leave it out of firmware that has no such function. */
  static araim_plain_epoch_t epoch;
  plain_epoch = &epoch;
  users_fill = fill;
}
#endif
