/* The serial loop: a host sends requests and gets results (docs/serial-protocol.md). */
#include "araim.h"
#include "board.h"
#include "messages.h"
#include "port.h"
#include "sections.h"

#define PROTOCOL_VERSION 1u

static const section_t request_sections[] = ARAIM_REQUEST_SECTIONS;
static const section_t result_sections[] = ARAIM_RESULT_SECTIONS;

/* The Makefile defines these two. */
static const uint8_t module_sha256[32] = {ARAIM_MODULE_SHA256};
static const char image_name[] = ARAIM_IMAGE_NAME;

static board_counter_t counter_kind;
static araim_error_t start_error;
/* False after a reset, so that a host cannot go on unawares with other firmware. */
static bool greeted;

void refuse(uint16_t sequence, refusal_t refusal) {
  const uint32_t code = refusal;
  frame_send_header((frame_header_t){REFUSAL, sequence, sizeof code});
  frame_send(&code, sizeof code);
  frame_send_end();
}

static void send_identity(uint16_t sequence) {
  const uint32_t words[] = {PROTOCOL_VERSION, ARAIM_ABI_VERSION, start_error, counter_kind, board_stack_used_bytes()};
  frame_send_header((frame_header_t){IDENTITY, sequence, sizeof words + sizeof module_sha256 + sizeof image_name - 1});
  frame_send(words, sizeof words);
  frame_send(module_sha256, sizeof module_sha256);
  frame_send(image_name, sizeof image_name - 1);
  frame_send_end();
  greeted = true;
}

/* Straight into the module's memory: a damaged request does no harm there, since it is never solved. */
static void receive_request(uint8_t *block) {
  frame_receive(block, ARAIM_REQUEST_HEAD_BYTES);
  for (size_t index = 0; index < COUNT_OF(request_sections); index++) {
    frame_receive(block + request_sections[index].offset, used_bytes(block, request_sections[index]));
  }
}

static void send_result(uint16_t sequence, uint64_t count, const uint8_t *block) {
  size_t length = sizeof count + ARAIM_RESULT_HEAD_BYTES;
  for (size_t index = 0; index < COUNT_OF(result_sections); index++) length += used_bytes(block, result_sections[index]);
  frame_send_header((frame_header_t){RESULT, sequence, (uint16_t)length});
  frame_send(&count, sizeof count);
  frame_send(block, ARAIM_RESULT_HEAD_BYTES);
  for (size_t index = 0; index < COUNT_OF(result_sections); index++) {
    frame_send(block + result_sections[index].offset, used_bytes(block, result_sections[index]));
  }
  frame_send_end();
}

static void solve(uint16_t sequence) {
  board_count_start();
  const araim_error_t error = araim_solve();
  const uint64_t count = board_count();
  if (error == ARAIM_SUCCESS || error == ARAIM_ERROR_TRAP) {
    send_result(sequence, count, (const uint8_t *)araim_result());
  } else {
    start_error = error;
    refuse(sequence, NOT_READY);
  }
}

static bool is_for_front_end(uint8_t type) { return ARAIM_WITH_RECEIVER && type >= LOAD && type <= READ; }

static void serve_frame(void) {
  const frame_header_t header = frame_receive_header();
  uint8_t *const block = start_error == ARAIM_SUCCESS ? (uint8_t *)araim_request() : NULL;
  if (header.type == SOLVE && block != NULL) receive_request(block);
  /* Damage would last in the front end, so its messages wait in the monitor's request until they prove sound. */
  if (is_for_front_end(header.type) && block != NULL && header.length <= sizeof(araim_request_t)) {
    frame_receive(block, header.length);
  }
  const bool all_taken = frame_unread() == 0;
  if (!frame_receive_end()) refuse(header.sequence, DAMAGED);
  else if (header.type == HELLO) send_identity(header.sequence);
  else if (header.type != SOLVE && !is_for_front_end(header.type)) refuse(header.sequence, UNKNOWN_TYPE);
  else if (!greeted) refuse(header.sequence, NO_HANDSHAKE);
  else if (start_error != ARAIM_SUCCESS) refuse(header.sequence, NOT_READY);
  else if (!all_taken) refuse(header.sequence, WRONG_LENGTH);
#if ARAIM_WITH_RECEIVER
  else if (header.type != SOLVE) serve_front_end(header, block);
#endif
  else solve(header.sequence);
}

int main(void) {
  counter_kind = board_init();
  start_error = araim_init();
  frame_send_header((frame_header_t){STARTED, 0, 0});
  frame_send_end();
  for (;;) serve_frame();
}
