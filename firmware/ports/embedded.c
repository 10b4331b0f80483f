/* For a runtime: the files that araim_set_module gives, or else those that ARAIM_MONITOR_FILE and ARAIM_RECEIVER_FILE name. */
#ifdef __APPLE__
#define ARAIM_EMBEDDED_SECTION(name) "__TEXT,__const"
#elif defined(__linux__)
/* A file that was compiled ahead of time runs where it lies. */
#define ARAIM_EMBEDDED_SECTION(name) ".text." name ", \"ax\""
#else
#define ARAIM_EMBEDDED_SECTION(name) ".rodata." name ", \"a\""
#endif

#define ARAIM_EMBED(name, path) \
  __asm__(".pushsection " ARAIM_EMBEDDED_SECTION(#name) "\n.balign 16\n" #name ": .incbin \"" path "\"\n" \
          #name "_end:\n.balign 4\n.popsection"); \
  extern const uint8_t name[] __asm__(#name) __attribute__((visibility("hidden"))); \
  extern const uint8_t name##_end[] __asm__(#name "_end") __attribute__((visibility("hidden")))
#define ARAIM_EMBEDDED(name) file_of(name, (size_t)((uintptr_t)name##_end - (uintptr_t)name))

#ifdef ARAIM_MONITOR_FILE
ARAIM_EMBED(araim_monitor_file, ARAIM_MONITOR_FILE);
#endif
#if defined(ARAIM_RECEIVER_FILE) && ARAIM_WITH_RECEIVER
ARAIM_EMBED(araim_receiver_file, ARAIM_RECEIVER_FILE);
#endif

static araim_file_t given_files[ARAIM_MODULES];

static araim_file_t file_of(const void *bytes, size_t count) {
  const araim_file_t file = {(const uint8_t *)bytes, count};
  return file;
}

void araim_set_module(araim_module_id_t module, const void *bytes, size_t count) {
  if ((unsigned)module < ARAIM_MODULES) given_files[module] = file_of(bytes, count);
}

araim_file_t araim_port_file(araim_module_id_t module) {
  const araim_file_t given = given_files[module];
#ifdef ARAIM_MONITOR_FILE
  if (given.bytes == NULL && module == ARAIM_MODULE_MONITOR) return ARAIM_EMBEDDED(araim_monitor_file);
#endif
#if defined(ARAIM_RECEIVER_FILE) && ARAIM_WITH_RECEIVER
  if (given.bytes == NULL && module == ARAIM_MODULE_RECEIVER) return ARAIM_EMBEDDED(araim_receiver_file);
#endif
  return given;
}
