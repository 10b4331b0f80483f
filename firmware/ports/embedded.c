/* For a runtime: the files that ARAIM_MONITOR_FILE and ARAIM_RECEIVER_FILE name, where they are defined, as they are. */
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
#define ARAIM_EMBEDDED(name) {name, (size_t)((uintptr_t)name##_end - (uintptr_t)name)}

#ifdef ARAIM_MONITOR_FILE
ARAIM_EMBED(araim_monitor_file, ARAIM_MONITOR_FILE);
#endif
#if defined(ARAIM_RECEIVER_FILE) && ARAIM_WITH_RECEIVER
ARAIM_EMBED(araim_receiver_file, ARAIM_RECEIVER_FILE);
#endif

araim_file_t araim_port_built_in(araim_module_id_t module) {
#ifdef ARAIM_MONITOR_FILE
  const araim_file_t monitor = ARAIM_EMBEDDED(araim_monitor_file);
#else
  const araim_file_t monitor = {NULL, 0};
#endif
#if defined(ARAIM_RECEIVER_FILE) && ARAIM_WITH_RECEIVER
  const araim_file_t receiver = ARAIM_EMBEDDED(araim_receiver_file);
#else
  const araim_file_t receiver = {NULL, 0};
#endif
  return module == ARAIM_MODULE_MONITOR ? monitor : receiver;
}
