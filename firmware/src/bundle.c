/*
 * araim: Advanced RAIM for receiver firmware. This file and araim.h are the whole library, for GCC or Clang, as C or C++.
 * Define ARAIM_WITH_RECEIVER=1 for this file to have the front end too.
 */
#include "target.h"

#include "araim.h"

#include "soft_double.c"
#include "soft_double_convert.c"

#include "port.c"

#include "module.c"
#include "turn.c"

#include "araim.c"
#include "in_place.c"
#include "in_place_threads.c"
#include "request.c"
#include "setup.c"

#include "receiver.c"
#include "receiver_flow.c"
