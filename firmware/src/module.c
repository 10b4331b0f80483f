/* Loading, checking and calling a module, under any port. Its file ends in a seal, as host/core/seal.ts lays that out. */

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

static struct {
  araim_file_t file; /* As it was last loaded. */
  araim_memory_t memory;
  araim_module_info_t info;
} modules[ARAIM_MODULES];

const araim_module_info_t *araim_module_info(araim_module_id_t module) {
  static const araim_module_info_t none = {"", {0}};
  return (unsigned)module < ARAIM_MODULES ? &modules[module].info : &none;
}

/* As araim_port_call, in the FPU's default mode whatever the caller's is. */
static araim_error_t araim_module_call(araim_module_id_t module, const araim_export_t *function, uint32_t *value) {
  if (function == NULL) return ARAIM_ERROR_ABI;
  if (!FPU_MODE_CAN_BE_SET && !arithmetic_is_exact()) return ARAIM_ERROR_ARITHMETIC;
  const fpu_mode_t callers_mode = fpu_set_default();
  const bool returned = araim_port_call(module, function, value);
  fpu_restore(callers_mode);
  return returned ? ARAIM_SUCCESS : ARAIM_ERROR_TRAP;
}

static bool ask_module(araim_module_id_t module, const char *name, uint32_t *answer) {
  *answer = 0;
  return araim_module_call(module, araim_port_export(module, name), answer) == ARAIM_SUCCESS;
}

/* NULL unless all of it is in the module's memory. */
static uint8_t *span_of(araim_module_id_t module, uint32_t offset, size_t bytes) {
  const araim_memory_t memory = modules[module].memory;
  return bytes <= memory.size && offset <= memory.size - bytes ? memory.bytes + offset : NULL;
}

/* The block at the offset that the export of this name returns. NULL unless all `bytes` of it are in the memory. */
static void *araim_module_block(araim_module_id_t module, const char *name, size_t bytes) {
  uint32_t offset;
  return ask_module(module, name, &offset) && offset % sizeof(double) == 0 ? span_of(module, offset, bytes) : NULL;
}

/* Returns the start of the steps, or NULL if the file is too short for them. */
static const uint8_t *read_seal(araim_file_t file, araim_seal_t *seal) {
  if (file.count < sizeof *seal) return NULL;
  memcpy(seal, file.bytes + file.count - sizeof *seal, sizeof *seal);
  return seal->steps_bytes <= file.count - sizeof *seal ? file.bytes + file.count - sizeof *seal - seal->steps_bytes : NULL;
}

/* Releases that differ only in their last number take each other's modules. */
static bool is_of_our_series(const char *version) {
  size_t length = sizeof ARAIM_VERSION - 1;
  while (ARAIM_VERSION[length] != '.') length--;
  return memcmp(version, ARAIM_VERSION, length + 1) == 0;
}

static araim_error_t check_file(araim_file_t file, araim_module_info_t *info) {
  araim_seal_t seal;
  memset(info, 0, sizeof *info);
  if (file.bytes == NULL) return ARAIM_ERROR_RUNTIME;
  if (!read_seal(file, &seal) || araim_crc32(file.bytes, file.count - sizeof seal.crc) != seal.crc) return ARAIM_ERROR_SELF_TEST;
#if ARAIM_RUNTIME
  if (memcmp(seal.source_sha256, info->sha256, sizeof info->sha256) == 0) araim_sha256(file.bytes, file.count, seal.source_sha256);
#endif
  memcpy(info->sha256, seal.source_sha256, sizeof info->sha256);
  memcpy(info->version, seal.version, sizeof info->version - 1);
  return is_of_our_series(info->version) ? ARAIM_SUCCESS : ARAIM_ERROR_ABI;
}

/* Checks the processor's arithmetic, and makes a fresh instance of the file that was last loaded. */
static araim_error_t araim_module_renew(araim_module_id_t module) {
  const fpu_mode_t callers_mode = fpu_set_default();
  const bool is_exact = arithmetic_is_exact();
  const bool is_loaded = is_exact && araim_port_instantiate(module, modules[module].file, &modules[module].memory);
  fpu_restore(callers_mode);
  return is_loaded ? ARAIM_SUCCESS : is_exact ? ARAIM_ERROR_RUNTIME : ARAIM_ERROR_ARITHMETIC;
}

/* Checks the file's digest and versions too. */
static araim_error_t araim_module_load(araim_module_id_t module, uint32_t abi_version) {
  modules[module].file = araim_port_file(module);
  araim_error_t error = check_file(modules[module].file, &modules[module].info);
  if (error == ARAIM_SUCCESS) error = araim_module_renew(module);
  if (error != ARAIM_SUCCESS) return error;
  uint32_t version;
  return ask_module(module, "abiVersion", &version) && version == abi_version ? ARAIM_SUCCESS : ARAIM_ERROR_ABI;
}

/* Puts the known request to a loaded module, through `function`, and checks the answer. Both stay in its memory. */
static araim_error_t araim_module_answer(araim_module_id_t module, const araim_export_t *function) {
  araim_seal_t seal;
  const uint8_t *const steps = read_seal(modules[module].file, &seal);
  if (steps == NULL) return ARAIM_ERROR_SELF_TEST;
  araim_step_t step;
  for (size_t at = 0; at + sizeof step <= seal.steps_bytes; at += step.count) {
    memcpy(&step, steps + at, sizeof step);
    at += sizeof step;
    uint8_t *const place = span_of(module, step.offset, step.count);
    if (place == NULL || step.count > seal.steps_bytes - at) return ARAIM_ERROR_SELF_TEST;
    memcpy(place, steps + at, step.count);
    uint32_t value = step.call;
    const araim_error_t error = step.call != ARAIM_NO_CALL ? araim_module_call(module, function, &value) : ARAIM_SUCCESS;
    if (error != ARAIM_SUCCESS) return error == ARAIM_ERROR_TRAP ? ARAIM_ERROR_SELF_TEST : error;
  }
  const uint8_t *const answer = span_of(module, seal.answer_offset, seal.answer_bytes);
  return answer != NULL && araim_crc32(answer, seal.answer_bytes) == seal.answer_crc ? ARAIM_SUCCESS : ARAIM_ERROR_SELF_TEST;
}
