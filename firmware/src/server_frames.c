/* Frames on the line (docs/contributing.md). They are streamed, so that little RAM goes to buffers. */

/* SLIP's four bytes (RFC 1055). */
enum { SLIP_END = 0xC0, SLIP_ESCAPE = 0xDB, SLIP_ESCAPED_END = 0xDC, SLIP_ESCAPED_ESCAPE = 0xDD };
enum { FRAME_CRC_BYTES = 4, FRAME_PIECE_BYTES = 64 };

/* The CRC of any message followed by its own CRC. */
#define CRC_RESIDUE 0x2144DF1Cu

typedef struct __attribute__((packed)) {
  uint8_t type;
  uint16_t sequence, length;
} frame_header_t;

/* Some bytes of a payload. Numbers are sent as they lie in memory, since every processor here is little-endian. */
typedef struct {
  const void *bytes;
  size_t count;
} frame_part_t;

static struct {
  frame_header_t header;
  bool is_escaped;
  uint32_t count, crc;
} incoming;

static struct {
  void (*write)(const uint8_t *bytes, size_t count);
  uint8_t piece[FRAME_PIECE_BYTES];
  uint32_t count, crc;
} outgoing;

/* Any byte but SLIP_END. What fits of the payload goes to `payload`, where it is not to be trusted yet. */
static void frame_take(uint8_t byte, uint8_t *payload, size_t capacity) {
  const bool was_escaped = incoming.is_escaped;
  incoming.is_escaped = !was_escaped && byte == SLIP_ESCAPE;
  if (incoming.is_escaped) return;
  if (was_escaped) byte = byte == SLIP_ESCAPED_END ? SLIP_END : SLIP_ESCAPE;
  incoming.crc = crc_with(incoming.crc, byte);
  if (incoming.count < sizeof incoming.header) ((uint8_t *)&incoming.header)[incoming.count] = byte;
  else if (incoming.count - sizeof incoming.header < capacity) payload[incoming.count - sizeof incoming.header] = byte;
  incoming.count++;
}

/* After SLIP_END. True if the frame's length and CRC were right. */
static bool frame_end(frame_header_t *header) {
  *header = incoming.header;
  const bool is_whole = incoming.count == sizeof *header + header->length + FRAME_CRC_BYTES;
  const bool is_sound = is_whole && incoming.crc == CRC_RESIDUE;
  memset(&incoming, 0, sizeof incoming);
  return is_sound;
}

static void frame_flush(void) {
  outgoing.write(outgoing.piece, outgoing.count);
  outgoing.count = 0;
}

static void frame_put(uint8_t byte) {
  if (outgoing.count == FRAME_PIECE_BYTES) frame_flush();
  outgoing.piece[outgoing.count++] = byte;
}

static void frame_put_escaped(const void *bytes, size_t count) {
  for (const uint8_t *byte = (const uint8_t *)bytes; count > 0; count--, byte++) {
    const bool is_special = *byte == SLIP_END || *byte == SLIP_ESCAPE;
    outgoing.crc = crc_with(outgoing.crc, *byte);
    frame_put(is_special ? (uint8_t)SLIP_ESCAPE : *byte);
    if (is_special) frame_put(*byte == SLIP_END ? SLIP_ESCAPED_END : SLIP_ESCAPED_ESCAPE);
  }
}

static void frame_send(uint8_t type, uint16_t sequence, const frame_part_t *parts, size_t part_count) {
  frame_header_t header = {type, sequence, 0};
  for (size_t index = 0; index < part_count; index++) header.length = (uint16_t)(header.length + parts[index].count);
  frame_put(SLIP_END);
  outgoing.crc = 0;
  frame_put_escaped(&header, sizeof header);
  for (size_t index = 0; index < part_count; index++) frame_put_escaped(parts[index].bytes, parts[index].count);
  const uint32_t crc = outgoing.crc;
  frame_put_escaped(&crc, sizeof crc);
  frame_put(SLIP_END);
  frame_flush();
}
