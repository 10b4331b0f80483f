/* The pins that BOARD_INPUT_PIN and BOARD_OUTPUT_PIN may name, and their UARTs. Any other stops the build. */
#ifndef ARAIM_PINS_H
#define ARAIM_PINS_H

/* A pin's port (A is 0), its number, and its UART's number. */
#define PIN(port, number, uart) ((port) << 8 | (number) << 4 | (uart))
enum {
  INPUT_ON_PA10 = PIN(0, 10, 1), OUTPUT_ON_PA9 = PIN(0, 9, 1),
  INPUT_ON_PB7 = PIN(1, 7, 1), OUTPUT_ON_PB6 = PIN(1, 6, 1),
  INPUT_ON_PA3 = PIN(0, 3, 2), OUTPUT_ON_PA2 = PIN(0, 2, 2),
  INPUT_ON_PB11 = PIN(1, 11, 3), OUTPUT_ON_PB10 = PIN(1, 10, 3),
  INPUT_ON_PC11 = PIN(2, 11, 3), OUTPUT_ON_PC10 = PIN(2, 10, 3),
  INPUT_ON_PA1 = PIN(0, 1, 4), OUTPUT_ON_PA0 = PIN(0, 0, 4),
  INPUT_ON_PD2 = PIN(3, 2, 5), OUTPUT_ON_PC12 = PIN(2, 12, 5),
  INPUT_ON_PC7 = PIN(2, 7, 6), OUTPUT_ON_PC6 = PIN(2, 6, 6),
};
#define INPUT NAMED(INPUT_ON_, BOARD_INPUT_PIN)
#define OUTPUT NAMED(OUTPUT_ON_, BOARD_OUTPUT_PIN)
/* Each UART's other pin stands beside it above. */
#define TO_RECEIVER (INPUT == INPUT_ON_PD2 ? OUTPUT_ON_PC12 : INPUT - PIN(0, 1, 0))
#define FROM_AUTOPILOT (OUTPUT == OUTPUT_ON_PC12 ? INPUT_ON_PD2 : OUTPUT + PIN(0, 1, 0))

/* BOARD_LED_PIN may be any of the ports A to C. */
#define PINS_OF(name, port) \
  name##0 = (port) * 16, name##1, name##2, name##3, name##4, name##5, name##6, name##7, name##8, name##9, name##10, \
  name##11, name##12, name##13, name##14, name##15
enum { PINS_OF(LED_ON_PA, 0), PINS_OF(LED_ON_PB, 1), PINS_OF(LED_ON_PC, 2) };
#define LED PIN(0, NAMED(LED_ON_, BOARD_LED_PIN), 0)

#define PORT_OF(pin) ((pin) >> 8)
#define NUMBER_OF(pin) ((pin) >> 4 & 15)
#define UART_OF(pin) ((pin) & 15)
#define IS_SAME_PIN(pin, other) ((pin) >> 4 == (other) >> 4)

/* UARTs 1 and 6 are on the fast bus. Each has its bit of the bus's enable register, and a kilobyte of its addresses. */
#define IS_ON_APB2(pin) (UART_OF(pin) == 1 || UART_OF(pin) == 6)
#define BUS_SLOT_OF(pin) (UART_OF(pin) == 1 ? 4 : UART_OF(pin) == 6 ? 5 : 15 + UART_OF(pin))
#define USART_OF(pin) ((IS_ON_APB2(pin) ? 0x40010000u : 0x40000000u) + 0x400u * BUS_SLOT_OF(pin))
#define IRQ_OF(pin) (UART_OF(pin) <= 3 ? 36 + UART_OF(pin) : UART_OF(pin) <= 5 ? 48 + UART_OF(pin) : 71)
#define ALTERNATE_FUNCTION_OF(pin) (UART_OF(pin) <= 3 ? 7u : 8u)

#endif
