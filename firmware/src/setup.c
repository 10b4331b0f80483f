#include "target.h"

#include <stddef.h>
#include <string.h>

#include "setup.h"

unsigned araim_setup_standard(const araim_setup_t *setup) {
  const unsigned named = setup->standard != ARAIM_STANDARD_DEFAULT ? setup->standard : setup->support.standard;
  return named - ARAIM_STANDARD_ADD3 < ARAIM_STANDARDS ? named - ARAIM_STANDARD_ADD3 : ARAIM_STANDARDS;
}

const araim_budget_t *araim_setup_budget(const araim_setup_t *setup) {
  const unsigned standard = araim_setup_standard(setup);
  return setup->profile.mark == ARAIM_MARK && standard < ARAIM_STANDARDS ? &setup->profile.budgets[standard] : NULL;
}

araim_system_support_t araim_setup_support(const araim_setup_t *setup, unsigned system, unsigned systems) {
  static const araim_system_support_t unknown = ARAIM_SYSTEM_SUPPORT_UNSET;
  if (system >= ARAIM_SYSTEMS || setup->support.systems[system].mark != ARAIM_MARK) return unknown;
  araim_system_support_t support = setup->support.systems[system];
  if (setup->support.trusts_lone_system && systems == 1u << system) support.constellation.p_const = 0;
  return support;
}

/* NULL unless the setup has just one for the system. */
static const araim_pair_t *pair_of(const araim_setup_t *setup, unsigned system) {
  const araim_pair_t *found = NULL;
  for (const araim_pair_t *pair = setup->pairs; pair < setup->pairs + ARAIM_SYSTEMS; pair++) {
    if (pair->mark != ARAIM_MARK || (unsigned)pair->system != system) continue;
    if (found != NULL) return NULL;
    found = pair;
  }
  return found;
}

/* A geometry may hold any system, whatever pairs there are. */
static unsigned systems_of(const araim_setup_t *setup, unsigned kind) {
  unsigned systems = 0;
  for (unsigned system = 0; system < ARAIM_SYSTEMS; system++) {
    if (kind == ARAIM_KIND_GEOMETRY || pair_of(setup, system) != NULL) systems |= 1u << system;
  }
  return systems;
}

/* In the order of the systems' letters (C, E, G), as the host has them, so that results are the host's to the bit. */
static uint8_t constellation_of(unsigned system) { return (uint8_t)(ARAIM_SYSTEMS - 1 - system); }

/* With every bit set, a double is a NaN and a code is unknown. */
static void unset(void *fields, size_t bytes) { memset(fields, 0xFF, bytes); }

void araim_begin_epoch(araim_request_t *request, const araim_setup_t *setup, araim_kind_t kind) {
  const araim_budget_t *const budget = araim_setup_budget(setup);
  const unsigned systems = systems_of(setup, kind);
  araim_request_defaults(request);
  request->kind = (uint8_t)kind;
  if (budget != NULL) request->budget = *budget;
  else unset(&request->budget, sizeof request->budget);
  unset(request->constellations, sizeof request->constellations);
  for (unsigned system = 0; system < ARAIM_SYSTEMS; system++) {
    request->constellations[constellation_of(system)] = araim_setup_support(setup, system, systems).constellation;
  }
  unset(&request->day_of_year, sizeof request->day_of_year);
  unset(request->hint_ecef_m, sizeof request->hint_ecef_m);
  unset(request->protect_m, sizeof request->protect_m);
  unset(request->satellites, sizeof request->satellites);
}

/* Sets the fields that both kinds of satellite begin with. */
static araim_satellite_t *add_satellite(araim_request_t *request, const araim_system_support_t *support, unsigned system,
                                        uint16_t number) {
  if (request->satellite_count <= ARAIM_MAX_SATELLITES) request->satellite_count++;
  araim_satellite_t *const satellite = &request->satellites[(request->satellite_count - 1u) % ARAIM_MAX_SATELLITES];
  unset(satellite, sizeof *satellite);
  if (system < ARAIM_SYSTEMS) satellite->geometry.constellation = constellation_of(system);
  satellite->geometry.number = number;
  satellite->geometry.p_sat = support->p_sat;
  satellite->geometry.bias_int_m = support->bias_int_m;
  satellite->geometry.bias_acc_m = support->bias_acc_m;
  return satellite;
}

araim_measurement_t *araim_add_measurement(araim_request_t *request, const araim_setup_t *setup, araim_system_t system,
                                           uint16_t number) {
  const araim_system_support_t support = araim_setup_support(setup, system, 0);
  const araim_pair_t *const pair = pair_of(setup, system);
  const unsigned standard = araim_setup_standard(setup);
  araim_measurement_t *const satellite = &add_satellite(request, &support, system, number)->measurement;
  /* ARAIM_BROADCAST is negative, and so refused until the caller replaces it. */
  satellite->ura_m = support.ura_m;
  satellite->ure_m = support.ure_m;
  satellite->added_variance_m2 = 0;
  if (pair != NULL && standard < ARAIM_STANDARDS) {
    satellite->user_model = (uint8_t)pair->user_models[standard];
    satellite->user_variance_scale = pair->variance_scales[standard];
    satellite->bias_int_m += pair->uncorrected_bias_m;
  }
  return satellite;
}

araim_geometry_t *araim_add_geometry(araim_request_t *request, const araim_setup_t *setup, araim_system_t system,
                                     uint16_t number) {
  const araim_system_support_t support = araim_setup_support(setup, system, 0);
  return &add_satellite(request, &support, system, number)->geometry;
}
