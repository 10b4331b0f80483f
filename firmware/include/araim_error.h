#ifndef ARAIM_ERROR_H
#define ARAIM_ERROR_H

/* Whether a call worked. The verdict on an epoch is the result's status. */
typedef enum {
  ARAIM_SUCCESS = 0,
  ARAIM_ERROR_NOT_INITIALISED = 1, /* araim_init, or araim_receiver_start, has not succeeded */
  ARAIM_ERROR_ABI = 2, /* This header, the library and the module are not of one ABI version */
  ARAIM_ERROR_RUNTIME = 3, /* The runtime could not load the module; most likely it lacks memory */
  ARAIM_ERROR_ARITHMETIC = 4, /* Arithmetic is not IEEE 754's: fused, flushed to zero or wrongly rounded */
  ARAIM_ERROR_TRAP = 5, /* The module trapped. This epoch is unavailable; the next starts afresh */
  ARAIM_ERROR_BUSY = 6, /* Another task was using the monitor, so this epoch was not solved. See araim_set_lock */
  ARAIM_ERROR_REFUSED = 7, /* The front end cannot use these settings, or this record */
} araim_error_t;

#endif
