/* Linked beside a program that solves in place: at its end, writes its request and result to standard error. */
#include <stdio.h>

#include "araim.h"

__attribute__((destructor)) static void dump_blocks(void) {
  fwrite(araim_request(), sizeof(araim_request_t), 1, stderr);
  fwrite(araim_result(), sizeof(araim_result_t), 1, stderr);
}
