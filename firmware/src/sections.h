/* The counted arrays that follow a block's head. Only their used entries are copied, or sent. */
#ifndef ARAIM_SECTIONS_H
#define ARAIM_SECTIONS_H

#include "target.h"

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

/* A row of ARAIM_REQUEST_SECTIONS or its like. */
typedef struct {
  uint16_t offset, entry_bytes, capacity, count_offset;
} section_t;

/* A count beyond the capacity is for the module to refuse, so it is clipped. */
static inline size_t used_bytes(const void *block, section_t section) {
  uint16_t count;
  memcpy(&count, (const uint8_t *)block + section.count_offset, sizeof count);
  return (size_t)section.entry_bytes * (count < section.capacity ? count : section.capacity);
}

#endif
