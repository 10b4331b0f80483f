/* The front end's blocks and operations, over the line. Unlike the monitor it has state, so nothing is run twice. */
#include <string.h>

#include "araim.h"
#include "board.h"
#include "messages.h"

/* The Makefile defines this. */
static const uint8_t receiver_sha256[32] = {ARAIM_RECEIVER_SHA256};

/* The answer to the last message, if that was a Run, for when the host sends it again. */
static struct {
  bool is_kept;
  uint16_t sequence;
  uint64_t count;
  uint8_t event;
} last_run;

static void load(uint16_t sequence) {
  const uint32_t words[] = {ARAIM_RECEIVER_ABI_VERSION, araim_receiver_load()};
  frame_send_header((frame_header_t){LOADED, sequence, sizeof words + sizeof receiver_sha256});
  frame_send(words, sizeof words);
  frame_send(receiver_sha256, sizeof receiver_sha256);
  frame_send_end();
}

static void run(uint16_t sequence, araim_receiver_operation_t operation) {
  if (!last_run.is_kept || last_run.sequence != sequence) {
    araim_receiver_event_t event;
    board_count_start();
    const araim_error_t error = araim_receiver_run(operation, &event);
    last_run.count = board_count();
    last_run.is_kept = error == ARAIM_SUCCESS;
    last_run.sequence = sequence;
    last_run.event = (uint8_t)event;
  }
  if (!last_run.is_kept) {
    refuse(sequence, NO_FRONT_END);
    return;
  }
  frame_send_header((frame_header_t){EVENT, sequence, sizeof last_run.count + sizeof last_run.event});
  frame_send(&last_run.count, sizeof last_run.count);
  frame_send(&last_run.event, sizeof last_run.event);
  frame_send_end();
}

static void send_bytes(uint8_t type, uint16_t sequence, const void *bytes, size_t count) {
  frame_send_header((frame_header_t){type, sequence, (uint16_t)count});
  frame_send(bytes, count);
  frame_send_end();
}

/* The payload is the block's number, and for a Write then its bytes. */
static void access_block(frame_header_t header, const uint8_t *payload) {
  const araim_receiver_span_t block = araim_receiver_block((araim_receiver_block_t)payload[0]);
  const size_t count = header.length - 1u;
  if (block.bytes == NULL) {
    refuse(header.sequence, NO_FRONT_END);
  } else if (header.type == READ) {
    send_bytes(BLOCK, header.sequence, block.bytes, block.length);
  } else if (count > block.capacity) {
    refuse(header.sequence, WRONG_LENGTH);
  } else {
    memcpy(block.bytes, payload + 1, count);
    send_bytes(WRITTEN, header.sequence, NULL, 0);
  }
}

void serve_front_end(frame_header_t header, const uint8_t *payload) {
  if (header.type != RUN) last_run.is_kept = false;
  if (header.type == LOAD) load(header.sequence);
  else if (header.length < 1 || (header.type != WRITE && header.length > 1)) refuse(header.sequence, WRONG_LENGTH);
  else if (header.type == RUN) run(header.sequence, (araim_receiver_operation_t)payload[0]);
  else access_block(header, payload);
}
