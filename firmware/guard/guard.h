/* What the guard's files share. */
#ifndef ARAIM_GUARD_H
#define ARAIM_GUARD_H

#include "araim.h"

/* Since reset. The output depends on the input's bytes alone, so these are for a debugger to read. */
typedef struct {
  uint32_t sent; /* Reports. */
  uint32_t skipped; /* Epochs that were passed over, being late already. */
  uint32_t late; /* Epochs that were solved, but too late to report. */
  uint32_t unsolved; /* Epochs in which a module trapped. */
  uint32_t overruns; /* Times that bytes were lost. */
  uint32_t restarts; /* Of the front end, after a trap. */
} guard_counts_t;
extern volatile guard_counts_t guard_counts;

/* Loads both modules afresh, with the settings. */
araim_error_t guard_start(void);

/* Call these when no bytes were left waiting at `when_ms`, and for each epoch as it comes, with its GPS time. */
void age_note_caught_up(uint32_t when_ms);
void age_note_epoch(double time_s);

/* No less than the time for which the bytes in hand have been on the board. */
uint32_t age_behind_ms(void);

/* The same; or more, where the epoch was held up on its way, by a silence or behind a damaged frame. */
uint32_t age_ms(void);

#endif
