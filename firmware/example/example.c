#include <stdio.h>

#include "araim.h"

int main(void) {
  static const double sky[8][3] = {{0, 0, 1},       {0.6, 0, 0.8},   {-0.36, 0.48, 0.8}, {0, -0.8, 0.6},
                                   {0.96, 0, 0.28}, {0, 0.96, 0.28}, {-0.96, 0, 0.28},   {0.48, 0.64, 0.6}};
  if (araim_init() != ARAIM_SUCCESS) return 1;
  araim_request_t *request = araim_request(); /* From here on, once an epoch. */
  araim_request_defaults(request);
  request->satellite_count = 8;
  for (uint16_t k = 0; k < request->satellite_count; k++) {
    request->satellites[k].geometry = (araim_geometry_t){
        .number = k + 1, .los = {sky[k][0], sky[k][1], sky[k][2]}, .residual_m = 0.1 * k,
        .var_int_m2 = 1.2, .var_acc_m2 = 0.6, .bias_int_m = 0.75, .p_sat = 1e-5};
  }
  if (araim_solve() != ARAIM_SUCCESS || !araim_is_usable(araim_result())) return 1;
  const araim_result_t *result = araim_result(); /* The levels protect only the corrected position. */
  printf("up %+.3f m, VPL %.3f m, HPL %.3f m\n", result->correction_m[2], result->levels.vpl_m, result->levels.hpl_m);
}
