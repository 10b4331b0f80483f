/* The registers that this board uses, with the names of ST's reference manual RM0090, and what its files share. */
#ifndef ARAIM_STM32F405_H
#define ARAIM_STM32F405_H

#include <stddef.h>

#include "cortex_m.h"
#include "pins.h"
#include "settings.h"

#define RCC_CR REGISTER(0x40023800)
#define RCC_CR_HSION 1u
#define RCC_CR_HSIRDY (1u << 1)
#define RCC_CR_HSEON (1u << 16)
#define RCC_CR_HSERDY (1u << 17)
#define RCC_CR_CSSON (1u << 19)
#define RCC_CR_PLLON (1u << 24)
#define RCC_CR_PLLRDY (1u << 25)
#define RCC_PLLCFGR REGISTER(0x40023804)
#define RCC_PLLCFGR_RESERVED 0xF0BC8000u
#define RCC_PLLCFGR_FROM_HSE (1u << 22)
#define RCC_CFGR REGISTER(0x40023808)
#define RCC_CFGR_SW 3u
#define RCC_CFGR_SW_PLL 2u
#define RCC_CFGR_SWS (3u << 2)
#define RCC_CFGR_SWS_PLL (2u << 2)
#define RCC_CFGR_PPRE1_BY_4 (5u << 10)
#define RCC_CFGR_PPRE2_BY_2 (4u << 13)
#define RCC_CFGR_RTCPRE(divider) ((divider) << 16)
#define RCC_AHB1ENR REGISTER(0x40023830)
#define RCC_APB1ENR REGISTER(0x40023840)
#define RCC_APB2ENR REGISTER(0x40023844)
#define RCC_APB2ENR_TIM11 (1u << 18)

#define FLASH_ACR REGISTER(0x40023C00)
#define FLASH_ACR_LATENCY 7u
#define FLASH_ACR_PREFETCH_AND_CACHES (7u << 8)

/* Port A is 0. */
#define GPIO_MODER(port) REGISTER(0x40020000 + (port) * 0x400)
#define GPIO_PUPDR(port) REGISTER(0x4002000C + (port) * 0x400)
#define GPIO_BSRR(port) REGISTER(0x40020018 + (port) * 0x400)
#define GPIO_AFR(port, pin) REGISTER(0x40020020 + (port) * 0x400 + (pin) / 8 * 4)

#define IRQS 82
#define USART_SR(usart) REGISTER(usart)
#define USART_DR(usart) REGISTER((usart) + 0x04)
#define USART_BRR(usart) REGISTER((usart) + 0x08)
#define USART_CR1(usart) REGISTER((usart) + 0x0C)
#define USART_CR2(usart) REGISTER((usart) + 0x10)
#define USART_CR3(usart) REGISTER((usart) + 0x14)
#define USART_SR_ORE (1u << 3)
#define USART_SR_RXNE (1u << 5)
#define USART_SR_TXE (1u << 7)
#define USART_CR1_RE (1u << 2)
#define USART_CR1_TE (1u << 3)
#define USART_CR1_RXNEIE (1u << 5)
#define USART_CR1_TXEIE (1u << 7)
#define USART_CR1_UE (1u << 13)

#define IWDG_KR REGISTER(0x40003000)
#define IWDG_PR REGISTER(0x40003004)
#define IWDG_RLR REGISTER(0x40003008)
#define IWDG_SR REGISTER(0x4000300C)
#define IWDG_KEY_START 0xCCCCu
#define IWDG_KEY_UNLOCK 0x5555u
#define IWDG_KEY_FEED 0xAAAAu

#define TIM2_CR1 REGISTER(0x40000000)
#define TIM2_CNT REGISTER(0x40000024)
#define TIM2_PSC REGISTER(0x40000028)
#define TIM_CR1_CEN 1u

#define TIM11_CR1 REGISTER(0x40014800)
#define TIM11_SR REGISTER(0x40014810)
#define TIM_SR_CC1IF 2u
#define TIM11_CCMR1 REGISTER(0x40014818)
#define TIM_CCMR1_CAPTURE_EVERY_8TH 0xDu
#define TIM11_CCER REGISTER(0x40014820)
#define TIM_CCER_CC1E 1u
#define TIM11_ARR REGISTER(0x4001482C)
#define TIM11_CCR1 REGISTER(0x40014834)
#define TIM11_OR REGISTER(0x40014850)
#define TIM11_OR_FROM_HSE_RTC 2u

/* A chip runs from one of its two oscillators. QEMU has no clock tree. */
static inline bool is_emulated(void) { return !(RCC_CR & (RCC_CR_HSIRDY | RCC_CR_HSERDY)); }

typedef struct {
  uint32_t core_hz, apb1_hz, apb2_hz;
  bool has_crystal;
} clocks_t;

/* Runs the core at 168 MHz, from the crystal if that is as the settings say. At 16 MHz if the PLL does not lock. */
clocks_t start_clocks(void);

enum { MODE_OUTPUT = 1, MODE_ALTERNATE = 2 };
void start_pin(int pin, uint32_t mode);

void start_usarts(clocks_t clocks);
/* From the receiver: how far the application is behind. */
size_t backlog_bytes(void);
void on_input(void);
void on_output(void);

#endif
