/* Linked with --wrap=araim_solve_request: writes each request and its result to standard error. */
#include <stdio.h>

#include "araim.h"

araim_error_t __real_araim_solve_request(const araim_request_t *request, araim_result_t *result);

araim_error_t __wrap_araim_solve_request(const araim_request_t *request, araim_result_t *result) {
  const araim_error_t error = __real_araim_solve_request(request, result);
  fwrite(request, sizeof *request, 1, stderr);
  fwrite(result, sizeof *result, 1, stderr);
  return error;
}
