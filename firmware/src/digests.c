/* CRC-32, of seals and of frames, and SHA-256. */

#define CRC_POLYNOMIAL 0xEDB88320u
#define CRC_BIT(crc) ((crc) >> 1 ^ ((crc) & 1u ? CRC_POLYNOMIAL : 0u))
#define CRC_NIBBLE(crc) CRC_BIT(CRC_BIT(CRC_BIT(CRC_BIT(crc))))
#define CRC_ROW(first) CRC_NIBBLE(first), CRC_NIBBLE(first + 1u), CRC_NIBBLE(first + 2u), CRC_NIBBLE(first + 3u)

/* As zlib's: the CRC of no bytes is 0. */
static uint32_t crc_with(uint32_t crc, uint8_t byte) {
  static const uint32_t by_nibble[16] = {CRC_ROW(0u), CRC_ROW(4u), CRC_ROW(8u), CRC_ROW(12u)};
  crc = ~crc ^ byte;
  crc = crc >> 4 ^ by_nibble[crc & 15u];
  return ~(crc >> 4 ^ by_nibble[crc & 15u]);
}

static uint32_t araim_crc32(const uint8_t *bytes, size_t count) {
  uint32_t crc = 0;
  for (size_t at = 0; at < count; at++) crc = crc_with(crc, bytes[at]);
  return crc;
}

/* FIPS 180-4. Only a runtime is given a .wasm file itself, whose name for a host is its SHA-256. */
#if ARAIM_RUNTIME
static uint32_t turned(uint32_t word, int bits) { return word >> bits | word << (32 - bits); }

/* The message, then a one, zeros, and its length in bits. */
static uint8_t padded_byte(const uint8_t *bytes, size_t count, size_t padded_count, size_t at) {
  if (at <= count) return at < count ? bytes[at] : 0x80;
  return padded_count - at <= 8 ? (uint8_t)((uint64_t)count * 8 >> 8 * (padded_count - at - 1)) : 0;
}

static void araim_sha256(const uint8_t *bytes, size_t count, uint8_t digest[32]) {
  static const uint32_t k[64] = {
      0x428a2f98, 0x71374491, 0xb5c0fbcf, 0xe9b5dba5, 0x3956c25b, 0x59f111f1, 0x923f82a4, 0xab1c5ed5,
      0xd807aa98, 0x12835b01, 0x243185be, 0x550c7dc3, 0x72be5d74, 0x80deb1fe, 0x9bdc06a7, 0xc19bf174,
      0xe49b69c1, 0xefbe4786, 0x0fc19dc6, 0x240ca1cc, 0x2de92c6f, 0x4a7484aa, 0x5cb0a9dc, 0x76f988da,
      0x983e5152, 0xa831c66d, 0xb00327c8, 0xbf597fc7, 0xc6e00bf3, 0xd5a79147, 0x06ca6351, 0x14292967,
      0x27b70a85, 0x2e1b2138, 0x4d2c6dfc, 0x53380d13, 0x650a7354, 0x766a0abb, 0x81c2c92e, 0x92722c85,
      0xa2bfe8a1, 0xa81a664b, 0xc24b8b70, 0xc76c51a3, 0xd192e819, 0xd6990624, 0xf40e3585, 0x106aa070,
      0x19a4c116, 0x1e376c08, 0x2748774c, 0x34b0bcb5, 0x391c0cb3, 0x4ed8aa4a, 0x5b9cca4f, 0x682e6ff3,
      0x748f82ee, 0x78a5636f, 0x84c87814, 0x8cc70208, 0x90befffa, 0xa4506ceb, 0xbef9a3f7, 0xc67178f2};
  uint32_t hash[8] = {0x6a09e667, 0xbb67ae85, 0x3c6ef372, 0xa54ff53a, 0x510e527f, 0x9b05688c, 0x1f83d9ab, 0x5be0cd19};
  const size_t padded_count = (count + 8) / 64 * 64 + 64;
  for (size_t at = 0; at < padded_count;) {
    uint32_t w[16] = {0}, v[8];
    for (int byte = 0; byte < 64; byte++) w[byte / 4] = w[byte / 4] << 8 | padded_byte(bytes, count, padded_count, at++);
    memcpy(v, hash, sizeof v);
    for (int t = 0; t < 64; t++) {
      const uint32_t a = v[0], e = v[4], early = w[(t + 1) % 16], late = w[(t + 14) % 16];
      const uint32_t t1 = v[7] + (turned(e, 6) ^ turned(e, 11) ^ turned(e, 25)) + ((e & v[5]) ^ (~e & v[6])) + k[t] + w[t % 16];
      const uint32_t t2 = (turned(a, 2) ^ turned(a, 13) ^ turned(a, 22)) + ((a & v[1]) ^ (a & v[2]) ^ (v[1] & v[2]));
      w[t % 16] += (turned(early, 7) ^ turned(early, 18) ^ early >> 3) + w[(t + 9) % 16] +
                   (turned(late, 17) ^ turned(late, 19) ^ late >> 10);
      v[7] = v[6], v[6] = v[5], v[5] = e, v[4] = v[3] + t1, v[3] = v[2], v[2] = v[1], v[1] = a, v[0] = t1 + t2;
    }
    for (int word = 0; word < 8; word++) hash[word] += v[word];
  }
  for (int byte = 0; byte < 32; byte++) digest[byte] = (uint8_t)(hash[byte / 4] >> (24 - byte % 4 * 8));
}
#endif
