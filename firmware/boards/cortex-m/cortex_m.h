/* The registers that every Cortex-M4 and M7 has. */
#ifndef ARAIM_CORTEX_M_H
#define ARAIM_CORTEX_M_H

#include <stdbool.h>
#include <stdint.h>

#define REGISTER(address) (*(volatile uint32_t *)(address))

#define SYST_CSR REGISTER(0xE000E010)
#define SYST_CSR_TICKING 7u /* On, with its interrupt, from the core's clock. */
#define SYST_RVR REGISTER(0xE000E014)
#define SYST_CVR REGISTER(0xE000E018)
#define NVIC_ISER0 REGISTER(0xE000E100)
#define NVIC_ICER0 REGISTER(0xE000E180)
#define NVIC_ISPR0 REGISTER(0xE000E200)
#define NVIC_ICPR0 REGISTER(0xE000E280)
#define SCB_VTOR REGISTER(0xE000ED08)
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

/* A board with handlers puts them in the section .vectors.board, which follows the four entries of startup.c. */
#define BOARD_VECTOR(irq) ((irq) + 12)
#define SYSTICK_IRQ (-1)
extern const uint32_t vectors_start[];

/* The first thing after a reset, for a board that defines it. Static variables are not yet set. */
void board_on_reset(void);

static inline void synchronise(void) { __asm__ volatile("dsb\n isb" ::: "memory"); }
static inline void unmask_interrupts(void) { __asm__ volatile("cpsie i" ::: "memory"); }
static inline void enable_interrupt(int irq) { (&NVIC_ISER0)[irq / 32] = 1u << irq % 32; }
static inline void disable_interrupt(int irq) { (&NVIC_ICER0)[irq / 32] = 1u << irq % 32; }
static inline void raise_interrupt(int irq) { (&NVIC_ISPR0)[irq / 32] = 1u << irq % 32; }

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
