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
/* The crystal is timed over this many captures, each of 8 of its cycles after the divider. */
#define CAPTURES 16u
#define CRYSTAL_DIVIDER 31u
#define MIN_CRYSTAL_MHZ 4u
#define MAX_CRYSTAL_MHZ 26u

REQUIRE(BOARD_CRYSTAL_HZ_must_be_MEASURED_or_0_or_whole_MHz_from_4_to_26,
        BOARD_CRYSTAL_HZ == MEASURED || BOARD_CRYSTAL_HZ == 0 ||
            (BOARD_CRYSTAL_HZ % MHZ == 0 && BOARD_CRYSTAL_HZ >= MIN_CRYSTAL_MHZ * MHZ && BOARD_CRYSTAL_HZ <= MAX_CRYSTAL_MHZ * MHZ));

static bool comes_to(const volatile uint32_t *word, uint32_t mask, uint32_t value) {
  for (uint32_t poll = 0; poll < MAX_POLLS; poll++) {
    if ((*word & mask) == value) return true;
  }
  return false;
}

/* A debugger or a boot loader may have left the PLL running, and it takes no new setting until it has stopped. */
static void return_to_internal_clock(void) {
  RCC_CR |= RCC_CR_HSION;
  comes_to(&RCC_CR, RCC_CR_HSIRDY, RCC_CR_HSIRDY);
  RCC_CFGR &= ~RCC_CFGR_SW;
  comes_to(&RCC_CFGR, RCC_CFGR_SWS, 0);
  RCC_CFGR = 0;
  RCC_CR &= ~(RCC_CR_PLLON | RCC_CR_CSSON);
  comes_to(&RCC_CR, RCC_CR_PLLRDY, 0);
}

/* By the internal clock, to the nearest MHz; 0 if the timer sees nothing. */
static uint32_t measure_crystal_mhz(void) {
  RCC_CFGR = RCC_CFGR_RTCPRE(CRYSTAL_DIVIDER);
  RCC_APB2ENR |= RCC_APB2ENR_TIM11;
  (void)RCC_APB2ENR;
  TIM11_OR = TIM11_OR_FROM_HSE_RTC;
  TIM11_ARR = UINT16_MAX;
  TIM11_CCMR1 = TIM_CCMR1_CAPTURE_EVERY_8TH;
  TIM11_CCER = TIM_CCER_CC1E;
  TIM11_CR1 = TIM_CR1_CEN;
  uint16_t first = 0, ticks = 0;
  for (uint32_t capture = 0; capture <= CAPTURES; capture++) {
    if (!comes_to(&TIM11_SR, TIM_SR_CC1IF, TIM_SR_CC1IF)) return 0;
    if (capture == 0) first = (uint16_t)TIM11_CCR1;
    else ticks = (uint16_t)(TIM11_CCR1 - first);
  }
  return ticks == 0 ? 0 : (INTERNAL_HZ / MHZ * CAPTURES * 8 * CRYSTAL_DIVIDER + ticks / 2u) / ticks;
}

/* Its frequency; or 0 where it does not start, or the settings name another, which could run the core too fast. */
static uint32_t start_crystal_mhz(void) {
  RCC_CR |= RCC_CR_HSEON;
  if (!comes_to(&RCC_CR, RCC_CR_HSERDY, RCC_CR_HSERDY)) return 0;
  const uint32_t measured = measure_crystal_mhz(), named = BOARD_CRYSTAL_HZ / MHZ;
  if (BOARD_CRYSTAL_HZ == MEASURED) return measured >= MIN_CRYSTAL_MHZ && measured <= MAX_CRYSTAL_MHZ ? measured : 0;
  /* The internal clock is itself some percent off. */
  return measured == 0 || (10 * measured >= 9 * named && 10 * measured <= 11 * named) ? named : 0;
}

static bool start_pll(uint32_t crystal_mhz) {
  const uint32_t source = crystal_mhz != 0 ? RCC_PLLCFGR_FROM_HSE | crystal_mhz : INTERNAL_HZ / MHZ;
  RCC_PLLCFGR = (RCC_PLLCFGR & RCC_PLLCFGR_RESERVED) | source | PLL_N << 6 | PLL_Q << 24;
  /* Should the crystal stop later, the clock security system raises the NMI, which resets the board. */
  RCC_CR |= RCC_CR_PLLON | (crystal_mhz != 0 ? RCC_CR_CSSON : 0);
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
  if (is_emulated()) return (clocks_t){CORE_HZ, CORE_HZ / 4, CORE_HZ / 2, true};
  return_to_internal_clock();
  const uint32_t crystal_mhz = BOARD_CRYSTAL_HZ != 0 ? start_crystal_mhz() : 0;
  if (start_pll(crystal_mhz) && switch_to_pll()) return (clocks_t){CORE_HZ, CORE_HZ / 4, CORE_HZ / 2, crystal_mhz != 0};
  return (clocks_t){INTERNAL_HZ, INTERNAL_HZ, INTERNAL_HZ, false};
}
