/* The messages of the protocol (docs/contributing.md), and what the server's two halves share. */
#ifndef ARAIM_SERVER_MESSAGES_H
#define ARAIM_SERVER_MESSAGES_H

#include "sections.h"
#include "server_frames.c"

#define PROTOCOL_VERSION 2u
#define SHA256_BYTES 32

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
  const frame_part_t part = {araim_module_info(module)->sha256, SHA256_BYTES};
  return part;
}

#endif
