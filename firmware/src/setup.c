/* Reading a setup, and filling a request from it. */

/* An index into a profile's budgets. ARAIM_STANDARDS if the setup names no version that is known. */
static unsigned araim_setup_standard(const araim_setup_t *setup) {
  const unsigned named = setup->standard != ARAIM_STANDARD_DEFAULT ? setup->standard : setup->support.standard;
  return named - ARAIM_STANDARD_ADD3 < ARAIM_STANDARDS ? named - ARAIM_STANDARD_ADD3 : ARAIM_STANDARDS;
}

/* NULL unless an initialiser made the profile. */
static const araim_budget_t *araim_setup_budget(const araim_setup_t *setup) {
  const unsigned standard = araim_setup_standard(setup);
  return setup->profile.mark == ARAIM_MARK && standard < ARAIM_STANDARDS ? &setup->profile.budgets[standard] : NULL;
}

/* Bit k of `systems`: system k is in use. All NaN unless an initialiser made the figures. */
static araim_system_support_t araim_setup_support(const araim_setup_t *setup, unsigned system, unsigned systems) {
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

/* With every bit set, a double is a NaN and a code is unknown. */
static void unset(void *fields, size_t bytes) { memset(fields, 0xFF, bytes); }

/* The zeros of a setup are meant. */
static double stated(double figure) { return araim_is_forgotten(&figure) ? ARAIM_ZERO : figure; }

void araim_begin_epoch(araim_request_t *request, const araim_setup_t *setup, araim_kind_t kind) {
  const araim_budget_t *const budget = araim_setup_budget(setup);
  araim_note_filling(request);
  memset(request, 0, ARAIM_REQUEST_HEAD_BYTES);
  request->abi_version = ARAIM_ABI_VERSION;
  request->max_iterations = ARAIM_MAX_ITERATIONS;
  request->mask_deg = ARAIM_DEFAULT_MASK_DEG;
  request->kind = (uint8_t)kind;
  request->convention = (uint8_t)setup->profile.convention;
  if (budget != NULL) request->budget = *budget;
  else unset(&request->budget, sizeof request->budget);
  unset(request->constellations, sizeof request->constellations);
  unset(&request->day_of_year, sizeof request->day_of_year);
  unset(request->hint_ecef_m, sizeof request->hint_ecef_m);
  unset(request->protect_m, sizeof request->protect_m);
  unset(request->satellites, sizeof request->satellites);
}

/* Slots go to the systems that are present, in the order of their letters, so that the request is the host's to the bit. */
static uint8_t slot_for(araim_request_t *request, const araim_setup_t *setup, unsigned system) {
  const uint8_t letter = (uint8_t)ARAIM_SYSTEM_LETTERS[system];
  uint8_t *const letters = request->letters, slot = 0;
  while (slot < ARAIM_MAX_CONSTELLATIONS && letters[slot] != 0 && letters[slot] < letter) slot++;
  if (slot < ARAIM_MAX_CONSTELLATIONS && letters[slot] == letter) return slot;
  if (letters[ARAIM_MAX_CONSTELLATIONS - 1] != 0) return UINT8_MAX;
  for (int later = ARAIM_MAX_CONSTELLATIONS - 1; later > slot; later--) {
    letters[later] = letters[later - 1];
    request->constellations[later] = request->constellations[later - 1];
  }
  for (int index = 0; index < request->satellite_count && index < ARAIM_MAX_SATELLITES; index++) {
    uint8_t *const earlier = &request->satellites[index].geometry.constellation;
    if (*earlier >= slot && *earlier < ARAIM_MAX_CONSTELLATIONS) ++*earlier;
  }
  letters[slot] = letter;
  request->constellations[slot] = araim_setup_support(setup, system, systems_of(setup, request->kind)).constellation;
  request->constellations[slot].p_const = stated(request->constellations[slot].p_const);
  return slot;
}

/* Sets the fields that both kinds of satellite begin with. */
static araim_satellite_t *add_satellite(araim_request_t *request, const araim_setup_t *setup, unsigned system,
                                        uint16_t number) {
  const araim_system_support_t support = araim_setup_support(setup, system, 0);
  const uint8_t slot = system < ARAIM_SYSTEMS ? slot_for(request, setup, system) : UINT8_MAX;
  if (request->satellite_count <= ARAIM_MAX_SATELLITES) request->satellite_count++;
  araim_satellite_t *const satellite = &request->satellites[(request->satellite_count - 1u) % ARAIM_MAX_SATELLITES];
  unset(satellite, sizeof *satellite);
  satellite->geometry.constellation = slot;
  memset(satellite->geometry.search_start, 0, sizeof satellite->geometry.search_start);
  satellite->geometry.number = number;
  satellite->geometry.p_sat = stated(support.p_sat);
  satellite->geometry.bias_int_m = stated(support.bias_int_m);
  satellite->geometry.bias_acc_m = support.bias_acc_m;
  return satellite;
}

araim_measurement_t *araim_add_measurement(araim_request_t *request, const araim_setup_t *setup, araim_system_t system,
                                           uint16_t number) {
  const araim_system_support_t support = araim_setup_support(setup, system, 0);
  const araim_pair_t *const pair = pair_of(setup, system);
  const unsigned standard = araim_setup_standard(setup);
  araim_measurement_t *const satellite = &add_satellite(request, setup, system, number)->measurement;
  /* ARAIM_BROADCAST is negative, and so refused until the caller replaces it. */
  satellite->ura_m = stated(support.ura_m);
  satellite->ure_m = support.ure_m;
  /* Near the ground it rests on tracking, which only the caller knows, and so it stays unset. */
  const araim_receiver_environment_t *const environment = &setup->profile.environment;
  if (environment->weak_m == 0 && environment->fresh_m == 0) satellite->added_variance_m2 = ARAIM_ZERO;
  if (pair != NULL && standard < ARAIM_STANDARDS) {
    satellite->user_model = (uint8_t)pair->user_models[standard];
    satellite->user_variance_scale = pair->variance_scales[standard];
    satellite->bias_int_m = stated(support.bias_int_m + pair->uncorrected_bias_m);
  }
  return satellite;
}

araim_geometry_t *araim_add_geometry(araim_request_t *request, const araim_setup_t *setup, araim_system_t system,
                                     uint16_t number) {
  return &add_satellite(request, setup, system, number)->geometry;
}

bool araim_is_available(const araim_setup_t *setup, const araim_result_t *result) {
  const araim_budget_t *const budget = araim_setup_budget(setup);
  if (budget == NULL || !araim_is_usable(result)) return false;
  const araim_limits_t *const most = &setup->profile.limits;
  const araim_levels_t *const levels = &result->levels;
  return levels->vpl_m <= most->vpl_m && levels->hpl_m <= most->hpl_m && levels->emt_m <= most->emt_m &&
         budget->p_fa_vert + budget->p_fa_hor <= most->false_alert &&
         ARAIM_SIGMAS_AT_95_PERCENT * levels->sigma_acc_m <= most->accuracy95_m &&
         ARAIM_SIGMAS_AT_1E_MINUS_7 * levels->sigma_acc_m <= most->fault_free_m;
}
