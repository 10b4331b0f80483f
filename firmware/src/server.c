/*
 * The board's side of the protocol (docs/contributing.md). Each payload waits in the monitor's request, where damage does
 * no lasting harm.
 */
#define PROTOCOL_VERSION 2u

enum { ASK_HELLO = 0x01, ASK_SOLVE, ASK_LOAD, ASK_WRITE, ASK_RUN, ASK_READ, ASK_FILL };
enum { SAY_STARTED = 0x80, SAY_IDENTITY, SAY_RESULT, SAY_LOADED, SAY_DONE, SAY_EVENT, SAY_BLOCK, SAY_FILLED };
enum { SAY_REFUSAL = 0xFF };

typedef enum {
  REFUSAL_NONE = 0,
  REFUSAL_DAMAGED,
  REFUSAL_NO_HANDSHAKE,
  REFUSAL_UNKNOWN_TYPE,
  REFUSAL_WRONG_LENGTH,
  REFUSAL_NOT_READY,
  REFUSAL_NO_FRONT_END,
  REFUSAL_OUT_OF_TURN,
} refusal_t;

static araim_server_t served_by;

static void stopwatch_start(void) {
  if (served_by.count_start != NULL) served_by.count_start();
}

static uint64_t stopwatch_count(void) { return served_by.count != NULL ? served_by.count() : 0; }

/* With its zero byte. */
static frame_part_t text_part(const char *text) {
  frame_part_t part = {text != NULL ? text : "", 1};
  /* Volatile, or the loop could become a call of strlen, which a bare target lacks. */
  for (const volatile char *at = (const char *)part.bytes; *at != 0; at++) part.count++;
  return part;
}

/* Zeros for a module that was never found. */
static frame_part_t digest_part(araim_module_id_t module) {
  const frame_part_t part = {araim_module_info(module)->sha256, sizeof araim_module_info(module)->sha256};
  return part;
}

#if ARAIM_WITH_RECEIVER
/*
 * The front end's blocks and operations, over the line. Unlike the monitor it has state, so each message is a numbered
 * step, which is taken once and in order.
 */

/* The most messages that a host has on the line, and so may send again. */
#define STEPS_REMEMBERED 32
/* The step's number, then that of the block or the operation. */
#define STEP_HEAD_BYTES 3u

static struct {
  bool is_loaded;
  uint16_t next;
  /* The answers of those that were a Run. */
  uint8_t events[STEPS_REMEMBERED];
  uint64_t counts[STEPS_REMEMBERED];
} steps;

static refusal_t serve_load(uint16_t sequence) {
  const araim_error_t error = araim_receiver_load();
  const uint32_t words[] = {ARAIM_RECEIVER_ABI_VERSION, (uint32_t)error};
  const frame_part_t parts[] = {{words, sizeof words}, digest_part(ARAIM_MODULE_RECEIVER), text_part(araim_error_text(error))};
  steps.is_loaded = error == ARAIM_SUCCESS;
  steps.next = 0;
  frame_send(SAY_LOADED, sequence, parts, COUNT_OF(parts));
  return REFUSAL_NONE;
}

static refusal_t serve_run(uint16_t sequence, uint16_t step, uint8_t operation) {
  const unsigned slot = step % STEPS_REMEMBERED;
  if (step == steps.next) {
    araim_receiver_event_t event;
    stopwatch_start();
    steps.is_loaded = araim_receiver_run((araim_receiver_operation_t)operation, &event) == ARAIM_SUCCESS;
    steps.counts[slot] = stopwatch_count();
    steps.events[slot] = (uint8_t)event;
    if (!steps.is_loaded) return REFUSAL_NO_FRONT_END;
    steps.next++;
  }
  const frame_part_t parts[] = {{&steps.counts[slot], sizeof *steps.counts}, {&steps.events[slot], 1}};
  frame_send(SAY_EVENT, sequence, parts, COUNT_OF(parts));
  return REFUSAL_NONE;
}

static bool has_checksum(araim_receiver_span_t block, const void *checksum) {
  const uint32_t crc = araim_crc32((const uint8_t *)block.bytes, block.length);
  return memcmp(&crc, checksum, sizeof crc) == 0;
}

/* A Read with a checksum asks for the block only if it differs. It then stays the next step, so a repeat finds the same. */
static refusal_t serve_block(frame_header_t header, uint16_t step, uint8_t number, frame_part_t rest) {
  const araim_receiver_span_t block = araim_receiver_block((araim_receiver_block_t)number);
  const frame_part_t bytes = {block.bytes, block.length};
  const bool is_new = step == steps.next, is_read = header.type == ASK_READ;
  const bool is_checked = is_read && rest.count == FRAME_CRC_BYTES;
  if (block.bytes == NULL) return REFUSAL_WRONG_LENGTH;
  if (!is_checked && rest.count > (is_read ? 0 : block.capacity)) return REFUSAL_WRONG_LENGTH;
  const bool differs = is_checked && is_new && !has_checksum(block, rest.bytes);
  if (is_new && !is_read) memcpy(block.bytes, rest.bytes, rest.count);
  if (is_new && !differs) steps.next++;
  if (differs || (is_read && !is_checked)) frame_send(SAY_BLOCK, header.sequence, &bytes, 1);
  else frame_send(SAY_DONE, header.sequence, NULL, 0);
  return REFUSAL_NONE;
}

static refusal_t serve_front_end(frame_header_t header, const uint8_t *payload) {
  uint16_t step;
  if (header.type == ASK_LOAD) return serve_load(header.sequence);
  if (header.length < STEP_HEAD_BYTES) return REFUSAL_WRONG_LENGTH;
  if (!steps.is_loaded) return REFUSAL_NO_FRONT_END;
  memcpy(&step, payload, sizeof step);
  if ((uint16_t)(steps.next - step) > STEPS_REMEMBERED) return REFUSAL_OUT_OF_TURN;
  const frame_part_t rest = {payload + STEP_HEAD_BYTES, header.length - STEP_HEAD_BYTES};
  if (header.type == ASK_RUN) return serve_run(header.sequence, step, payload[sizeof step]);
  return serve_block(header, step, payload[sizeof step], rest);
}
#endif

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
  const section_t *const first = request_sections, *const end = first + COUNT_OF(request_sections);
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
  frame_part_t parts[3 + COUNT_OF(result_sections)] = {{&count, sizeof count}, {&stack_bytes, sizeof stack_bytes}};
  set_packed_parts(parts + 2, araim_monitor_result, result_sections, COUNT_OF(result_sections));
  frame_send(SAY_RESULT, header.sequence, parts, COUNT_OF(parts));
  return REFUSAL_NONE;
}

static refusal_t serve_fill(frame_header_t header) {
  uint8_t reason = ARAIM_REASON_NONE;
  frame_part_t parts[2 + COUNT_OF(request_sections)] = {{&reason, sizeof reason}};
  if (header.length > sizeof *plain_epoch) return REFUSAL_WRONG_LENGTH;
  memcpy(plain_epoch, araim_monitor_request, header.length);
  const size_t ranges_bytes = plain_epoch->satellite_count * sizeof *plain_epoch->satellites;
  if (header.length != offsetof(araim_plain_epoch_t, satellites) + ranges_bytes) return REFUSAL_WRONG_LENGTH;
  memset(araim_monitor_request, 0, sizeof *araim_monitor_request);
  users_fill(araim_monitor_request, plain_epoch);
  if (araim_refuse_forgotten(araim_monitor_request, araim_monitor_result)) reason = araim_monitor_result->reason;
  set_packed_parts(parts + 1, araim_monitor_request, request_sections, COUNT_OF(request_sections));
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
