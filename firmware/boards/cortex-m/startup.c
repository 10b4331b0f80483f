/* From reset to main on any Cortex-M with an FPU. Interrupts stay masked unless the board unmasks them. */
#include "board.h"
#include "cortex_m.h"

#define STACK_PAINT 0xA5C3E187u

/* From sections.ld. */
extern uint32_t stack_bottom[], stack_top[], data_source[], data_start[], data_end[], bss_start[], bss_end[];
extern char heap_start[], heap_end[];
extern void (*const constructors_start[])(void), (*const constructors_end[])(void);

int main(void);
void on_reset(void);

/* The host notices the reset, and repeats its request. */
static void restart(void) {
  synchronise();
  SCB_AIRCR = SCB_AIRCR_RESET;
  for (;;) synchronise();
}

__attribute__((weak)) void board_on_reset(void) {}

void on_reset(void) {
  uint32_t *stack_pointer;
  __asm__ volatile("cpsid i\n mov %0, sp" : "=r"(stack_pointer));
  SCB_CPACR |= SCB_CPACR_FPU;
  synchronise();
  board_on_reset();
  /* Volatile, or the loop could become a call of memset that paints over its own frame. */
  for (volatile uint32_t *word = stack_bottom; word < stack_pointer; word++) *word = STACK_PAINT;
  for (uint32_t *word = data_start, *source = data_source; word < data_end;) *word++ = *source++;
  for (uint32_t *word = bss_start; word < bss_end;) *word++ = 0;
  for (void (*const *construct)(void) = constructors_start; construct < constructors_end; construct++) (*construct)();
  main();
  restart();
}

uint32_t board_stack_used_bytes(void) {
  const uint32_t *word = stack_bottom;
  while (word < stack_top && *word == STACK_PAINT) word++;
  return (uint32_t)(stack_top - word) * sizeof *word;
}

/* newlib's own knows no end, and would hand out what lies past RAM. */
void *_sbrk(intptr_t bytes) {
  static char *top = heap_start;
  if (bytes > heap_end - top) return (void *)-1;
  top += bytes;
  return top - bytes;
}

/* The other faults are left disabled, and so escalate to the hard fault. */
__attribute__((section(".vectors"), used)) static const struct {
  uint32_t *initial_stack;
  void (*reset)(void), (*non_maskable_interrupt)(void), (*hard_fault)(void);
} vectors = {stack_top, on_reset, restart, restart};
