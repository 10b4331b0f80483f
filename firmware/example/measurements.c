#include <stdio.h>
#include <string.h>

#include "araim.h"

static const araim_setup_t setup = {
    .profile = ARAIM_PROFILE_LPV200, /* For an aircraft's antenna. */
    .support = ARAIM_SUPPORT_COMMITTED,
    .pairs = {ARAIM_PAIR_L1P_L2P, ARAIM_PAIR_E1_E5A},
};

/* A simulated epoch: each satellite's position at transmission, smoothed ionosphere-free pseudorange and broadcast URA. */
static const struct {
  araim_system_t system;
  uint16_t number;
  double ecef_m[3], pseudorange_m, ura_m;
} tracked[] = {
    {ARAIM_SYSTEM_GPS, 1, {9492559.90, -6708058.32, 23065779.29}, 22000004.83, 2.4},
    {ARAIM_SYSTEM_GALILEO, 2, {9544612.63, -23996959.90, -4458594.76}, 22000004.34, 2.4},
    {ARAIM_SYSTEM_GPS, 3, {-6325194.41, -21713182.85, 16512962.49}, 22000002.45, 2.4},
    {ARAIM_SYSTEM_GALILEO, 4, {16577474.58, -12554152.60, 16122963.70}, 22000003.97, 2.4},
    {ARAIM_SYSTEM_GPS, 5, {-13902821.39, -17080394.68, -9127514.82}, 22000014.78, 2.4},
    {ARAIM_SYSTEM_GALILEO, 6, {6055169.14, 70714.35, 23595182.48}, 22000010.02, 2.4},
    {ARAIM_SYSTEM_GPS, 7, {14613910.73, -15769771.64, -10052043.84}, 22000016.64, 2.4},
    {ARAIM_SYSTEM_GALILEO, 8, {-1686283.42, -24368645.11, 14348634.68}, 22000002.41, 2.4},
    {ARAIM_SYSTEM_GPS, 9, {5751720.03, -20379025.41, 18421975.83}, 22000002.23, 2.4},
    {ARAIM_SYSTEM_GALILEO, 10, {-5496875.41, -25602632.34, -3840017.20}, 22000004.16, 2.4},
    {ARAIM_SYSTEM_GPS, 11, {-15648126.82, -12853522.22, 16442179.22}, 22000004.21, 2.4},
    {ARAIM_SYSTEM_GALILEO, 12, {21828378.49, -6314547.10, 7434550.26}, 22000013.74, 2.4},
};

int main(void) {
  static araim_request_t request; /* 11 kB and 9 kB: too much for most stacks. */
  static araim_result_t result;
  if (araim_init() != ARAIM_SUCCESS) return 1;

  araim_begin_epoch(&request, &setup, ARAIM_KIND_MEASUREMENTS); /* From here on, once an epoch. */
  request.frame = ARAIM_FRAME_TRANSMISSION;
  request.troposphere = ARAIM_TROPOSPHERE_INCLUDED;
  request.day_of_year = 100;
  request.exclusion = 1;
  for (size_t k = 0; k < sizeof tracked / sizeof *tracked; k++) {
    araim_measurement_t *satellite = araim_add_measurement(&request, &setup, tracked[k].system, tracked[k].number);
    memcpy(satellite->ecef_m, tracked[k].ecef_m, sizeof satellite->ecef_m);
    satellite->pseudorange_m = tracked[k].pseudorange_m;
    if (satellite->ura_m == ARAIM_BROADCAST) satellite->ura_m = tracked[k].ura_m;
  }
  if (araim_solve_request(&request, &result) != ARAIM_SUCCESS || !araim_is_usable(&result)) {
    printf("%s: %s\n", araim_status_text(result.status), araim_reason_text(result.reason));
    return 1;
  }

  /* The levels protect this position, and no other. */
  printf("%.7f, %.7f, %.3f m: VPL %.3f m, HPL %.3f m\n", result.latitude_deg, result.longitude_deg, result.height_m,
         result.levels.vpl_m, result.levels.hpl_m);
  return 0;
}
