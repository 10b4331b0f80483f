/* The board's settings. Define any of them before this, such as with CFLAGS=-DBOARD_CRYSTAL_HZ=8000000. */
#ifndef ARAIM_STM32F405_SETTINGS_H
#define ARAIM_STM32F405_SETTINGS_H

/*
 * The crystal, a whole number of MHz from 4 to 26. With 0, or if it does not start, the chip's own oscillator is used.
 * That suits any board, but in heat or cold it may drift by more than a UART can bear.
 */
#ifndef BOARD_CRYSTAL_HZ
#define BOARD_CRYSTAL_HZ 0u
#endif

/* Input is USART1's RX on PA10, and output USART2's TX on PA2. Both are 8N1. */
#ifndef BAUD
#define BAUD 115200u
#endif
#ifndef BOARD_INPUT_BAUD
#define BOARD_INPUT_BAUD BAUD
#endif
#ifndef BOARD_OUTPUT_BAUD
#define BOARD_OUTPUT_BAUD BAUD
#endif

/* Powers of two. The input's ring holds 350 ms of a full line at 115200 baud. */
#ifndef BOARD_INPUT_RING_BYTES
#define BOARD_INPUT_RING_BYTES 4096u
#endif
#ifndef BOARD_OUTPUT_RING_BYTES
#define BOARD_OUTPUT_RING_BYTES 1024u
#endif

/* From 8 to 32768. The watchdog's oscillator may run half as fast again. The default outlasts an epoch with no work limit. */
#ifndef BOARD_WATCHDOG_MS
#define BOARD_WATCHDOG_MS 20000u
#endif

#endif
