/*
 * A QEMU plugin that counts the instructions run at each address, and can list them in order. It works in a file that it
 * shares with emulator.ts, so that figures can be read and cleared while the emulator runs.
 */
#include <fcntl.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>
#include <sys/mman.h>

/* Thumb instructions start at even addresses, and no image spans more than 1 MiB. */
#define SLOTS (1u << 19)
#define TRACE_CAPACITY (1u << 20)

static struct {
  uint64_t counts[SLOTS];
  uint64_t total;
  uint32_t trace_length;
  uint32_t trace[TRACE_CAPACITY];
  uint32_t mark; /* If set, the trace has the total at each run of this address, and nothing else. */
} *shared;

/* Debian ships no qemu-plugin.h. These are the parts of that interface that every version has. */
struct qemu_plugin_tb;
struct qemu_plugin_insn;
void qemu_plugin_register_vcpu_tb_trans_cb(uint64_t id, void (*callback)(uint64_t, struct qemu_plugin_tb *));
void qemu_plugin_register_vcpu_insn_exec_cb(struct qemu_plugin_insn *, void (*callback)(unsigned, void *), int, void *);
size_t qemu_plugin_tb_n_insns(const struct qemu_plugin_tb *);
struct qemu_plugin_insn *qemu_plugin_tb_get_insn(const struct qemu_plugin_tb *, size_t index);
uint64_t qemu_plugin_insn_vaddr(const struct qemu_plugin_insn *);

int qemu_plugin_version = PLUGIN_VERSION;

static void on_run(unsigned processor, void *address) {
  (void)processor;
  shared->total++;
  shared->counts[(uintptr_t)address / 2 % SLOTS]++;
  if (shared->trace_length == TRACE_CAPACITY || (shared->mark && shared->mark != (uintptr_t)address)) return;
  shared->trace[shared->trace_length++] = (uint32_t)(shared->mark ? shared->total : (uintptr_t)address);
}

static void on_translation(uint64_t id, struct qemu_plugin_tb *block) {
  (void)id;
  for (size_t index = 0; index < qemu_plugin_tb_n_insns(block); index++) {
    struct qemu_plugin_insn *instruction = qemu_plugin_tb_get_insn(block, index);
    qemu_plugin_register_vcpu_insn_exec_cb(instruction, on_run, 0, (void *)(uintptr_t)qemu_plugin_insn_vaddr(instruction));
  }
}

/* The one argument is shared=PATH. */
int qemu_plugin_install(uint64_t id, const void *info, int count, char **arguments) {
  (void)info;
  if (count != 1) return 1;
  shared = mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED, open(strchr(arguments[0], '=') + 1, O_RDWR), 0);
  if (shared == MAP_FAILED) return 1;
  qemu_plugin_register_vcpu_tb_trans_cb(id, on_translation);
  return 0;
}
