#include "target.h"

#include "fpu_mode.h"
#include "module.h"

/*
 * A wrong compiler flag or FPU mode would otherwise show only in the last bits of rare epochs. Powers of two are made by
 * division, since a flag can turn a constant into a float.
 */
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wfloat-equal"
static bool floats_are_exact(void) {
  volatile float one = 1.0f, step = one / 8192.0f, near_one = one + step, smallest_normal = __FLT_MIN__;
  volatile float half = smallest_normal / 2.0f, tiny = step * step / 4.0f;
  const float square = near_one * near_one;
  const bool unfused = square - one == step + step;
  return unfused && half + half == smallest_normal && one + tiny == one && one - tiny == one;
}

static bool doubles_are_exact(void) {
#if ARAIM_SOFT_DOUBLE && !defined(ARAIM_INTERPRETED)
  return true;
#else
  volatile double one = 1, step = one / (1L << 30), near_one = one + step, smallest_normal = __DBL_MIN__;
  volatile double half = smallest_normal / 2, tiny = step * step, awkward = (one + tiny * (0xFF3L << 8)) * step / 8;
  const double square = near_one * near_one;
  const bool unfused = square - one == step + step;
  const bool libgcc_mended = one - awkward == one - step / 8;
  return unfused && half + half == smallest_normal && one + tiny == one && one - tiny == one && libgcc_mended;
#endif
}
#pragma GCC diagnostic pop

__attribute__((noinline)) static bool arithmetic_is_exact(void) { return floats_are_exact() && doubles_are_exact(); }

araim_error_t araim_module_call(araim_module_t *module, const araim_export_t *function,
                                uint32_t values[ARAIM_MAX_ARGUMENTS]) {
  if (function == NULL) return ARAIM_ERROR_ABI;
  if (!FPU_MODE_CAN_BE_SET && !arithmetic_is_exact()) return ARAIM_ERROR_ARITHMETIC;
  const fpu_mode_t callers_mode = fpu_set_default();
  const bool returned = araim_port_call(module, function, values);
  fpu_restore(callers_mode);
  return returned ? ARAIM_SUCCESS : ARAIM_ERROR_TRAP;
}

static bool ask_module(araim_module_t *module, const char *name, uint32_t *answer) {
  uint32_t values[ARAIM_MAX_ARGUMENTS] = {0};
  const araim_error_t error = araim_module_call(module, araim_port_export(module, name), values);
  *answer = values[0];
  return error == ARAIM_SUCCESS;
}

araim_error_t araim_module_load(araim_module_t *module, uint32_t abi_version, araim_memory_t *memory) {
  const fpu_mode_t callers_mode = fpu_set_default();
  const bool is_exact = arithmetic_is_exact();
  const bool is_loaded = is_exact && araim_port_instantiate(module, memory);
  fpu_restore(callers_mode);
  if (!is_loaded) return is_exact ? ARAIM_ERROR_RUNTIME : ARAIM_ERROR_ARITHMETIC;
  uint32_t version;
  return ask_module(module, "abiVersion", &version) && version == abi_version ? ARAIM_SUCCESS : ARAIM_ERROR_ABI;
}

void *araim_module_block(araim_module_t *module, araim_memory_t memory, const char *name, size_t bytes) {
  uint32_t offset;
  if (!ask_module(module, name, &offset) || offset % sizeof(double) != 0) return NULL;
  return bytes <= memory.size && offset <= memory.size - bytes ? memory.bytes + offset : NULL;
}
