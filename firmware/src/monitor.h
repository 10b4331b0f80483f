/* The monitor's instance, for the rest of the library. */
#ifndef ARAIM_MONITOR_H
#define ARAIM_MONITOR_H

#include "araim.h"

/* In the module's memory. Both are NULL unless it is loaded. */
extern araim_request_t *araim_monitor_request;
extern araim_result_t *araim_monitor_result;

/* With the turn taken: solves the module's own request, or another that is copied in, with its result copied out. */
araim_error_t araim_monitor_run(void);
araim_error_t araim_monitor_run_on(const araim_request_t *request, araim_result_t *result);

void araim_copy_result(araim_result_t *to, const araim_result_t *from);

/* Makes a result that is unavailable, with every level infinite. */
void araim_withhold(araim_result_t *result, araim_reason_t reason);

/* Tells the calls that solve in place that this task is filling `request` anew. */
void araim_note_filling(const araim_request_t *request);

#endif
