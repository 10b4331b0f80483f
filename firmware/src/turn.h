/* There is one instance of the monitor, so tasks take turns at it. */
#ifndef ARAIM_TURN_H
#define ARAIM_TURN_H

#include <stdbool.h>

/* Where the system's threads are known, they wait for their turn with no help from the program. */
#ifndef ARAIM_THREADS
#if __STDC_HOSTED__ && (defined(__linux__) || defined(__APPLE__)) && !defined(__ZEPHYR__)
#define ARAIM_THREADS 1
#else
#define ARAIM_THREADS 0
#endif
#endif

/* False if another task has the turn and there is no lock to wait on. */
bool araim_turn_take(void);
void araim_turn_give(void);

#endif
