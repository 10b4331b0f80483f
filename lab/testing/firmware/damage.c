/* Damages the monitor's memory, and prints what the self-test and the calls after it return. */
#include <stdio.h>
#include <string.h>

#include "araim.h"

extern araim_request_t *araim_monitor_request;

static void say(const char *step, araim_error_t error) { printf("%s: %s\n", step, araim_error_text(error)); }

/* The arguments: where the request lies in the module's page, and where a constant does. */
int main(int count, char **arguments) {
  static araim_request_t request;
  static araim_result_t result;
  int request_at, constant_at;
  if (count != 3 || sscanf(arguments[1], "%d", &request_at) + sscanf(arguments[2], "%d", &constant_at) != 2) return 1;
  say("before", araim_self_test());
  say("init", araim_init());
  say("sound", araim_self_test());
  printf("version: %s %s\n", ARAIM_VERSION, araim_module_info(ARAIM_MODULE_MONITOR)->version);
  araim_solve();
  printf("unfilled: %s; %s\n", araim_status_text(araim_result()->status), araim_reason_text(araim_result()->reason));
  ((uint8_t *)araim_monitor_request)[constant_at - request_at] ^= 1;
  say("damaged", araim_self_test());
  say("solve", araim_solve_request(&request, &result));
  say("init", araim_init());
}
