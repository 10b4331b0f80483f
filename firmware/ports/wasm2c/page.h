/* A translated module's loads and stores. It defines INSTANCE, so that its page's address is a constant. */
#ifndef ARAIM_PAGE_H
#define ARAIM_PAGE_H

#include "numbers.h"

#ifdef ARAIM_EXACT_ACCESS
#define LIMIT_STEP 1u
#define CELL(type) __attribute__((may_alias, aligned(1))) type##_cell
#else
/*
 * Rounding the limit down makes it fit a Thumb compare, and makes it the same for the fields of one record, so that
 * the compiler checks their pointer once. The price is that the page's last LIMIT_STEP bytes may trap too.
 */
#define LIMIT_STEP 256u
/* The modules align all of their data, so an access is one plain load or store. */
#define CELL(type) __attribute__((may_alias)) type##_cell
#endif

/* For a module that uses only the start of its page. */
#define PAGE_BYTES_FOR(used) ((used) > 65536u - 512u ? 65536u : ((used) + 511u) / 256u * 256u)

typedef u8 CELL(u8);
typedef s8 CELL(s8);
typedef u16 CELL(u16);
typedef s16 CELL(s16);
typedef u32 CELL(u32);
typedef s32 CELL(s32);
typedef u64 CELL(u64);
typedef f32 CELL(f32);
typedef f64 CELL(f64);

/* `offset` and `size` are constants. */
#define IS_OUTSIDE(pointer, offset, size) \
  ((offset) > sizeof INSTANCE.page - (size) || \
   (pointer) > (sizeof INSTANCE.page - (size) - (offset)) / LIMIT_STEP * LIMIT_STEP)

/*
 * Traps unless all of the cell at `pointer` + `offset` is inside the page. The check is a statement of its own, or Clang
 * would give every access a stack slot in a debug build.
 */
#define CHECK(type, pointer, offset) \
  if (ARAIM_UNLIKELY(IS_OUTSIDE(pointer, offset, sizeof(type)))) TRAP()
#define AT(type, pointer, offset) (*(type##_cell *)(void *)(INSTANCE.page + (pointer) + (offset)))

#define LOAD(value, type, pointer, offset) \
  CHECK(type, pointer, offset); \
  value = AT(type, pointer, offset)
#define STORE(value, type, pointer, offset) \
  CHECK(type, pointer, offset); \
  AT(type, pointer, offset) = value

#endif
