/* The registers that every Cortex-M4 and M7 has. */
#ifndef ARAIM_CORTEX_M_H
#define ARAIM_CORTEX_M_H

#include <stdbool.h>
#include <stdint.h>

#define REGISTER(address) (*(volatile uint32_t *)(address))

#define NVIC_ISER0 REGISTER(0xE000E100)
#define NVIC_ICPR0 REGISTER(0xE000E280)
#define SCB_AIRCR REGISTER(0xE000ED0C)
#define SCB_AIRCR_RESET 0x05FA0004u
#define SCB_CPACR REGISTER(0xE000ED88)
#define SCB_CPACR_FPU (0xFu << 20)
#define DEMCR REGISTER(0xE000EDFC)
#define DEMCR_TRACE (1u << 24)
#define DWT_CTRL REGISTER(0xE0001000)
#define DWT_CTRL_COUNT_CYCLES 1u
#define DWT_CYCCNT REGISTER(0xE0001004)
#define DWT_LAR REGISTER(0xE0001FB0)
#define DWT_LAR_KEY 0xC5ACCE55u

static inline void synchronise(void) { __asm__ volatile("dsb\n isb" ::: "memory"); }

/* Starts DWT_CYCCNT. False where it stands still, as under QEMU. */
static inline bool start_cycle_counter(void) {
  DEMCR |= DEMCR_TRACE;
  DWT_LAR = DWT_LAR_KEY;
  DWT_CTRL |= DWT_CTRL_COUNT_CYCLES;
  const uint32_t before = DWT_CYCCNT;
  synchronise();
  return DWT_CYCCNT != before;
}

#endif
