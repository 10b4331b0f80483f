/* Reading a setup, for the monitor's requests and the front end's settings alike. */
#ifndef ARAIM_SETUP_INTERNAL_H
#define ARAIM_SETUP_INTERNAL_H

#include "araim.h"

/* An index into a profile's budgets. ARAIM_STANDARDS if the setup names no version that is known. */
unsigned araim_setup_standard(const araim_setup_t *setup);

/* NULL unless an initialiser made the profile. */
const araim_budget_t *araim_setup_budget(const araim_setup_t *setup);

/* Bit k of `systems`: system k is in use. All NaN unless an initialiser made the figures. */
araim_system_support_t araim_setup_support(const araim_setup_t *setup, unsigned system, unsigned systems);

#endif
