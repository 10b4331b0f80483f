/* What a module's file ends in. host/core/seal.ts has the same layout. */
#ifndef ARAIM_SEAL_H
#define ARAIM_SEAL_H

#include "target.h"

/* The known request is a row of these, each followed by its bytes. */
typedef struct {
  uint16_t offset, count; /* In the module's memory. */
  uint16_t call; /* The argument of a call that follows, or ARAIM_NO_CALL. */
} araim_step_t;
#define ARAIM_NO_CALL 0xFFFFu

/* After the steps. */
typedef struct {
  uint8_t source_sha256[32]; /* Of the .wasm file that this was compiled or translated from. Zero in that file itself. */
  char version[16];
  uint32_t steps_bytes, answer_offset, answer_bytes, answer_crc;
  uint32_t crc; /* Of the whole file, up to here. */
} araim_seal_t;

/* zlib's. */
uint32_t araim_crc32(const uint8_t *bytes, size_t count);

void araim_sha256(const uint8_t *bytes, size_t count, uint8_t digest[32]);

#endif
