const POLYNOMIAL = 0x1864cfb;

const TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 16;
  for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc & 0x800000 ? POLYNOMIAL : 0);
  return crc;
});

/** Whether bytes that end in their CRC-24Q are intact. RTCM 3 frames and Galileo pages share this code. */
export function passesCrc24q(bytes: Uint8Array): boolean {
  let crc = 0;
  for (let i = 0; i < bytes.length; i++) crc = ((crc << 8) & 0xffffff) ^ TABLE[(crc >> 16) ^ bytes[i]];
  return crc === 0;
}
