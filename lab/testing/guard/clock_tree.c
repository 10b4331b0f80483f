/*
 * Runs the STM32F405's clocks.c on a model of its clock tree, after RM0090, and prints the frequencies that come of it.
 * The arguments are the crystal's and the internal oscillator's true Hz, and 1 if a boot loader has left the PLL running.
 */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#define ARAIM_CORTEX_M_H
#define REGISTER(address) (*register_at(address))
static volatile uint32_t *register_at(uint32_t address);
#include "clocks.c"

enum { CR = 0x23800 / 4, PLLCFGR, CFGR, ACR = 0x23C00 / 4, APB2ENR = 0x23844 / 4, TIM11 = 0x14800 / 4 };
static uint32_t cells[0x24000 / 4], pll_setting;
static double crystal_hz, internal_hz, fastest_hz, captured = 60000;

static double core_hz(void) {
  const double pll_input_hz = (pll_setting >> 22 & 1 ? crystal_hz : internal_hz) / (pll_setting & 63);
  return (cells[CFGR] >> 2 & 3) == 2 ? pll_input_hz * (pll_setting >> 6 & 511) / (2 + 2 * (pll_setting >> 16 & 3)) : internal_hz;
}

/* The chip answers the last write. The PLL keeps its setting while it runs, and runs while it is the core's clock. */
static volatile uint32_t *register_at(uint32_t address) {
  const uint32_t cell = (address - 0x40000000) / 4, divider = cells[CFGR] >> 16 & 31;
  if (cells[CR] >> 25 & 1) cells[PLLCFGR] = pll_setting;
  pll_setting = cells[PLLCFGR];
  if ((cells[CFGR] >> 2 & 3) == 2) cells[CR] |= 1u << 24;
  cells[CR] = (cells[CR] & ~0x02020002u) | (cells[CR] & (crystal_hz > 0 ? 0x01010001u : 0x01000001u)) << 1;
  if (cells[CR] >> ((cells[CFGR] & 3) == 2 ? 25 : 1) & 1) cells[CFGR] = (cells[CFGR] & ~12u) | (cells[CFGR] & 3) << 2;
  const bool captures = cells[APB2ENR] >> 18 & cells[TIM11] & cells[TIM11 + 8] & cells[TIM11 + 6] & 1 && cells[TIM11 + 20] == 2;
  cells[TIM11 + 4] = captures && divider > 1 ? 2 : 0;
  if (cell == TIM11 + 13) captured += core_hz() / crystal_hz * divider * (1 << (cells[TIM11 + 6] >> 2 & 3));
  cells[TIM11 + 13] = (uint32_t)captured & 0xFFFF;
  if (core_hz() > fastest_hz) fastest_hz = core_hz();
  return &cells[cell];
}

int main(int count, char **arguments) {
  (void)count;
  crystal_hz = atof(arguments[1]);
  internal_hz = atof(arguments[2]);
  const bool is_left_running = atoi(arguments[3]);
  /* That is 64 MHz from the crystal, with the internal oscillator off. */
  pll_setting = cells[PLLCFGR] = is_left_running ? 1u << 22 | 1u << 16 | 256 << 6 | (uint32_t)(crystal_hz / 1e6) : 0x24003010;
  cells[CR] = is_left_running ? 0x03030080 : 0x83;
  cells[CFGR] = is_left_running ? 10 : 0;
  const clocks_t clocks = start_clocks();
  printf("{\"believedHz\": %u, \"trueHz\": %.0f, \"fastestHz\": %.0f, \"hasCrystal\": %d}", clocks.core_hz, core_hz(), fastest_hz,
         clocks.has_crystal);
}
