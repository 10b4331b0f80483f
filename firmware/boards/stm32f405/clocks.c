#include "stm32f405.h"

#define MHZ 1000000u
#define INTERNAL_HZ (16u * MHZ)
#define CORE_HZ (168u * MHZ)
/* The source is divided to 1 MHz, multiplied by N, and divided by 2 for the core and by Q for USB's 48 MHz. */
#define PLL_N 336u
#define PLL_Q 7u
/* For 168 MHz, at 2.7 V and above. */
#define FLASH_WAIT_STATES 5u
/* Some 100 ms at 16 MHz. A crystal starts within about 2. */
#define MAX_POLLS 200000u

#if BOARD_CRYSTAL_HZ != 0 && (BOARD_CRYSTAL_HZ % MHZ != 0 || BOARD_CRYSTAL_HZ < 4 * MHZ || BOARD_CRYSTAL_HZ > 26 * MHZ)
#error "BOARD_CRYSTAL_HZ must be 0, or a whole number of MHz from 4 to 26."
#endif

static bool comes_to(const volatile uint32_t *word, uint32_t mask, uint32_t value) {
  for (uint32_t poll = 0; poll < MAX_POLLS; poll++) {
    if ((*word & mask) == value) return true;
  }
  return false;
}

/* Should it stop later, the clock security system raises the NMI, which resets the board. */
static bool start_crystal(void) {
  RCC_CR |= RCC_CR_HSEON;
  const bool has_started = comes_to(&RCC_CR, RCC_CR_HSERDY, RCC_CR_HSERDY);
  RCC_CR = has_started ? RCC_CR | RCC_CR_CSSON : RCC_CR & ~RCC_CR_HSEON;
  return has_started;
}

static bool start_pll(void) {
  const bool has_crystal = BOARD_CRYSTAL_HZ != 0 && start_crystal();
  const uint32_t source = has_crystal ? RCC_PLLCFGR_FROM_HSE | BOARD_CRYSTAL_HZ / MHZ : INTERNAL_HZ / MHZ;
  RCC_PLLCFGR = (RCC_PLLCFGR & RCC_PLLCFGR_RESERVED) | source | PLL_N << 6 | PLL_Q << 24;
  RCC_CR |= RCC_CR_PLLON;
  return comes_to(&RCC_CR, RCC_CR_PLLRDY, RCC_CR_PLLRDY);
}

/* Flash and the buses are slowed before the core speeds up. The regulator's reset state already allows 168 MHz. */
static bool switch_to_pll(void) {
  FLASH_ACR = FLASH_ACR_PREFETCH_AND_CACHES | FLASH_WAIT_STATES;
  if (!comes_to(&FLASH_ACR, FLASH_ACR_LATENCY, FLASH_WAIT_STATES)) return false;
  RCC_CFGR = RCC_CFGR_PPRE1_BY_4 | RCC_CFGR_PPRE2_BY_2;
  RCC_CFGR |= RCC_CFGR_SW_PLL;
  if (comes_to(&RCC_CFGR, RCC_CFGR_SWS, RCC_CFGR_SWS_PLL)) return true;
  RCC_CFGR = 0;
  return false;
}

clocks_t start_clocks(void) {
  /* QEMU runs at full speed from the start. */
  if (is_emulated() || (start_pll() && switch_to_pll())) return (clocks_t){CORE_HZ, CORE_HZ / 4, CORE_HZ / 2};
  return (clocks_t){INTERNAL_HZ, INTERNAL_HZ, INTERNAL_HZ};
}
