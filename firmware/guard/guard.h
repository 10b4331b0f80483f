/* What the guard's files share. */
#ifndef ARAIM_GUARD_H
#define ARAIM_GUARD_H

#include "araim.h"

/* Since reset. The output depends on the input's bytes alone, so these are for a debugger to read. */
typedef struct {
  uint32_t sent; /* Reports; with UBX, frames and their pieces. */
  uint32_t skipped; /* Epochs that were passed over, to catch up. */
  uint32_t late; /* Epochs that were solved, but too late to report. */
  uint32_t unsolved; /* Epochs in which a module trapped. */
  uint32_t overruns; /* Times that bytes were lost. */
  uint32_t restarts; /* After a trap of the front end, or a failed self-test. */
  uint32_t base_bytes; /* Taken from the autopilot's line. */
} guard_counts_t;
extern volatile guard_counts_t guard_counts;

/* Loads both modules afresh, with the settings. */
araim_error_t guard_start(void);

#endif
