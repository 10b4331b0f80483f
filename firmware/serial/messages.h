/* The messages of the serial loop (docs/serial-protocol.md). */
#ifndef ARAIM_MESSAGES_H
#define ARAIM_MESSAGES_H

#include <stdbool.h>

#include "frame.h"

enum { HELLO = 0x01, SOLVE = 0x02, LOAD = 0x03, WRITE = 0x04, RUN = 0x05, READ = 0x06 };
enum { STARTED = 0x80, IDENTITY = 0x81, RESULT = 0x82, LOADED = 0x83, WRITTEN = 0x84, EVENT = 0x85, BLOCK = 0x86 };
enum { REFUSAL = 0xFF };

typedef enum {
  DAMAGED = 1,
  NO_HANDSHAKE = 2,
  UNKNOWN_TYPE = 3,
  WRONG_LENGTH = 4,
  NOT_READY = 5,
  NO_FRONT_END = 6,
} refusal_t;

void refuse(uint16_t sequence, refusal_t refusal);

/* Answers Load, Write, Run or Read, whose payload has come whole. */
void serve_front_end(frame_header_t header, const uint8_t *payload);

#endif
