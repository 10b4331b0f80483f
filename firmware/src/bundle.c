/*
 * araim: Advanced RAIM for receiver firmware. This file and araim.h are the whole library, for GCC or Clang, as C or C++.
 * Define ARAIM_WITH_RECEIVER=1 for this file to have the front end too, and ARAIM_WITH_SERVER=1 for the server.
 */
#include "target.h"

#include "araim.h"
#include "port.h"
#include "root.h"

/* Each file may use what stands before it. */
#if ARAIM_SOFT_DOUBLE
#include "soft_double.c"
#endif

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
#include "fpu.c"
#include "module.c"
#include "araim.c"
#include "setup.c"

#if ARAIM_WITH_RECEIVER
#include "receiver.c"
#include "receiver_flow.c"
#endif

#if ARAIM_WITH_SERVER
#include "server_frames.c"
#include "server.c"
#endif
