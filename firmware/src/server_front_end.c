/*
 * The front end's blocks and operations, over the line. Unlike the monitor it has state, so each message is a numbered
 * step, which is taken once and in order.
 */
#include "server_messages.h"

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
  uint32_t crc = 0, expected;
  memcpy(&expected, checksum, sizeof expected);
  for (size_t index = 0; index < block.length; index++) crc = crc_with(crc, ((const uint8_t *)block.bytes)[index]);
  return crc == expected;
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
