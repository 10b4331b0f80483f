/* The modules as C. Their translations come from host/bundle/, which starts from wasm2c's. */
#include "target.h"

#include "page.h"
#include "port.h"
#include "trap.h"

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
  void (*call)(uint32_t *values);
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

araim_file_t araim_port_built_in(araim_module_id_t module) { return translations[module]->file; }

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

bool araim_port_call(araim_module_id_t module, const araim_export_t *function, uint32_t values[ARAIM_MAX_ARGUMENTS]) {
  return returns(function->call, values, translations[module]->exit);
}
