/* Gives a runtime the monitor in the file that the argument names: sound, and with each of 500 bits flipped. */
#include <stdio.h>

#include "araim.h"

#define FLIPS 500

int main(int count, char **arguments) {
  static uint8_t bytes[1 << 20] __attribute__((aligned(8)));
  const size_t size = fread(bytes, 1, sizeof bytes, fopen(arguments[count - 1], "rb"));
  araim_set_module(ARAIM_MODULE_MONITOR, bytes, size);
  int refused = 0;
  for (size_t flip = 0; flip < FLIPS; flip++) {
    const size_t at = flip * (size - 1) / (FLIPS - 1);
    bytes[at] ^= (uint8_t)(1 << flip % 8);
    refused += araim_init() == ARAIM_ERROR_SELF_TEST && araim_request() == NULL;
    bytes[at] ^= (uint8_t)(1 << flip % 8);
  }
  printf("%d refused; %s; ", refused, araim_error_text(araim_init()));
  const araim_module_info_t *info = araim_module_info(ARAIM_MODULE_MONITOR);
  printf("%s; ", info->version);
  for (size_t at = 0; at < sizeof info->sha256; at++) printf("%02x", info->sha256[at]);
}
