/*
 * araim: Advanced RAIM for receiver firmware. This file and araim.h are the whole library, for GCC or Clang, as C or C++.
 * Define ARAIM_WITH_RECEIVER=1 for this file to have the front end too, and ARAIM_WITH_SERVER=1 for the server.
 */
#include "target.h"

#include "araim.h"
#include "port.h"

#include "soft_double.c"
#include "soft_double_convert.c"
#include "wrap_libgcc.c"

#if ARAIM_RUNTIME
#include "embedded.c"
#endif
#if ARAIM_PORT_WAMR
#include "wamr.c"
#elif ARAIM_PORT_WASM3
#include "wasm3.c"
#else
#include "translated.c"
#endif

#include "digests.c"
#include "module.c"
#include "turn.c"

#include "araim.c"
#include "forgotten.c"
#include "in_place.c"
#include "setup.c"

#include "receiver.c"
#include "receiver_flow.c"

#include "server.c"
