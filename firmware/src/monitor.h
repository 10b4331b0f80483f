/* The modules' instances, for the rest of the library. */
#ifndef ARAIM_MONITOR_H
#define ARAIM_MONITOR_H

#include "araim.h"

/* In the module's memory. Both are NULL unless it is loaded. */
extern araim_request_t *araim_monitor_request;
extern araim_result_t *araim_monitor_result;

/* Why it is not loaded, or else ARAIM_SUCCESS. */
extern araim_error_t araim_monitor_error;

/* With the turn taken: solves the module's own request. The second is for one that a caller in C has filled. */
araim_error_t araim_monitor_run(void);
araim_error_t araim_monitor_run_callers(void);

/* Whether a figure is as memset leaves it, and not ARAIM_ZERO. */
bool araim_is_forgotten(const double *figure);

/* True if the request has such a figure where it would lower the levels. The result is then invalid, and names it. */
bool araim_refuse_forgotten(const araim_request_t *request, araim_result_t *result);

/* Loads the front end afresh, with every block empty. It fails as the monitor did, if that is not loaded. */
araim_error_t araim_receiver_load(void);

/* Makes a result that is unavailable, with every level infinite. */
void araim_withhold(araim_result_t *result, araim_reason_t reason);

/* Tells the calls that solve in place that this task is filling `request` anew. */
void araim_note_filling(const araim_request_t *request);

#endif
