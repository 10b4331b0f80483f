/* The modules as C. Their translations come from host/bundle/, which starts from wasm2c's. */
#include "numbers.h"

/* A translated module's loads and stores. It defines INSTANCE, so that its page's address is a constant. */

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

/*
 * How a translated module stops. It defines the names EXIT and TRAP_FUNCTION. Each of its functions ends in TRAPS_LEAVE_WITH,
 * and each call is followed by AFTER_CALL.
 */
#if __STDC_HOSTED__
#include <setjmp.h>

typedef jmp_buf araim_exit_t;

#define DEFINE_EXIT() \
  static jmp_buf EXIT; \
  __attribute__((noreturn, noinline, cold, unused)) static void TRAP_FUNCTION(void) { longjmp(EXIT, 1); }
#define TRAP() TRAP_FUNCTION()
#define AFTER_CALL() (void)0
#define TRAPS_LEAVE_WITH(value) (void)0

__attribute__((noinline)) static bool returns(void (*call)(uint32_t *), uint32_t *value, araim_exit_t *exit) {
#if ARAIM_ARM_FPU
  /* newlib's longjmp does not restore these, so this function is made to. */
  __asm__ volatile("" ::: "d8", "d9", "d10", "d11", "d12", "d13", "d14", "d15");
#endif
  if (setjmp(*exit)) return false;
  call(value);
  return true;
}
#else
/* With no longjmp, a trap sets a flag, and each function on the way out returns. */
typedef bool araim_exit_t;

#define DEFINE_EXIT() static bool EXIT;
#define TRAP() __extension__({ goto trapped; })
#define AFTER_CALL() if (ARAIM_UNLIKELY(EXIT)) goto trapped
#define TRAPS_LEAVE_WITH(value) \
  return value; \
  trapped: \
  EXIT = true; \
  return value

static bool returns(void (*call)(uint32_t *), uint32_t *value, araim_exit_t *exit) {
  *exit = false;
  call(value);
  return !*exit;
}
#endif

/* These put a module's page in other RAM, such as DTCM or CCM. Nothing there need be zeroed or loaded. */
#ifdef ARAIM_MONITOR_SECTION
#define MONITOR_PLACE __attribute__((section(ARAIM_MONITOR_SECTION)))
#else
#define MONITOR_PLACE
#endif
#ifdef ARAIM_RECEIVER_SECTION
#define RECEIVER_PLACE __attribute__((section(ARAIM_RECEIVER_SECTION)))
#else
#define RECEIVER_PLACE
#endif

/* Beyond what each module's export memoryBytes says. */
#ifdef ARAIM_GUARD
/* The monitor's page ends with its room for fault matrices, and the front end's requests have none. */
#define MONITOR_SPARE_BYTES (0u - ARAIM_MAX_COLUMNS * ARAIM_MAX_SATELLITES * 8u)
#else
#define MONITOR_SPARE_BYTES 0u
#endif
#define RECEIVER_SPARE_BYTES (ARAIM_RECEIVER_MAX_EXCEPTIONS * sizeof(araim_receiver_exception_t))

struct araim_export {
  const char *name;
  void (*call)(uint32_t *value);
};

typedef struct {
  /* The module's data, and its seal: all of it that is not code. */
  araim_file_t file;
  araim_memory_t memory;
  void (*reset)(void);
  /* Ends with one that has no name. */
  const araim_export_t *exports;
  araim_exit_t *exit;
} translation_t;

/* wasm2c writes labels and variables whether they are needed or not. */
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wpragmas"
#pragma GCC diagnostic ignored "-Wunknown-warning-option"
#pragma GCC diagnostic ignored "-Wconversion"
#pragma GCC diagnostic ignored "-Wsign-conversion"
#pragma GCC diagnostic ignored "-Wfloat-equal"
#pragma GCC diagnostic ignored "-Wmisleading-indentation"
#pragma GCC diagnostic ignored "-Wtype-limits"
#pragma GCC diagnostic ignored "-Wunused-but-set-parameter"
#pragma GCC diagnostic ignored "-Wunused-but-set-variable"
#pragma GCC diagnostic ignored "-Wunused-label"
#pragma GCC diagnostic ignored "-Wunused-parameter"
#pragma GCC diagnostic ignored "-Wunused-variable"
#include "monitor.translated.c"
#if ARAIM_WITH_RECEIVER
#include "receiver.translated.c"
#endif
#pragma GCC diagnostic pop

static const translation_t *const translations[ARAIM_MODULES] = {
    &monitor_translation,
#if ARAIM_WITH_RECEIVER
    &receiver_translation,
#endif
};

araim_file_t araim_port_file(araim_module_id_t module) { return translations[module]->file; }

bool araim_port_instantiate(araim_module_id_t module, araim_file_t file, araim_memory_t *memory) {
  (void)file;
  *memory = translations[module]->memory;
  memset(memory->bytes, 0, memory->size);
  translations[module]->reset();
  return true;
}

static bool are_same_name(const char *a, const char *b) {
  while (*a != 0 && *a == *b) a++, b++;
  return *a == *b;
}

const araim_export_t *araim_port_export(araim_module_id_t module, const char *name) {
  const araim_export_t *function = translations[module]->exports;
  while (function->name != NULL && !are_same_name(function->name, name)) function++;
  return function->name != NULL ? function : NULL;
}

bool araim_port_call(araim_module_id_t module, const araim_export_t *function, uint32_t *value) {
  return returns(function->call, value, translations[module]->exit);
}
