#include "frame.h"

#include "line.h"

/* SLIP's four bytes (RFC 1055). */
#define END 0xC0
#define ESCAPE 0xDB
#define ESCAPED_END 0xDC
#define ESCAPED_ESCAPE 0xDD

#define CRC_POLYNOMIAL 0xEDB88320u
#define CRC_START 0xFFFFFFFFu
#define CRC_BYTES 4
/* What the CRC register holds after any message followed by its own CRC. */
#define CRC_RESIDUE 0xDEBB20E3u

static struct {
  uint32_t crc;
  int32_t unread;
  bool ended; /* The closing END has been read. */
} incoming;

static uint32_t outgoing_crc;

#define CRC_BIT(crc) ((crc) >> 1 ^ ((crc) & 1u ? CRC_POLYNOMIAL : 0u))
#define CRC_NIBBLE(crc) CRC_BIT(CRC_BIT(CRC_BIT(CRC_BIT(crc))))
#define CRC_ROW(first) CRC_NIBBLE(first), CRC_NIBBLE(first + 1u), CRC_NIBBLE(first + 2u), CRC_NIBBLE(first + 3u)

static uint32_t crc_step(uint32_t crc, uint8_t byte) {
  static const uint32_t by_nibble[16] = {CRC_ROW(0u), CRC_ROW(4u), CRC_ROW(8u), CRC_ROW(12u)};
  crc ^= byte;
  crc = crc >> 4 ^ by_nibble[crc & 15u];
  return crc >> 4 ^ by_nibble[crc & 15u];
}

/* The byte that `first` stands for or begins. */
static uint8_t unescape(uint8_t first) {
  uint8_t byte = first;
  if (first == ESCAPE) byte = line_read();
  incoming.ended = byte == END;
  if (first == ESCAPE) byte = byte == ESCAPED_END ? END : ESCAPE;
  incoming.crc = crc_step(incoming.crc, byte);
  return byte;
}

/* Never reads past the frame's end, so a short frame cannot swallow the next. */
static uint8_t next_byte(void) { return incoming.ended ? 0 : unescape(line_read()); }

static uint16_t next_u16(void) {
  const uint8_t low = next_byte();
  return (uint16_t)(low | next_byte() << 8);
}

frame_header_t frame_receive_header(void) {
  frame_header_t header;
  uint8_t first;
  do first = line_read();
  while (first == END);
  incoming.crc = CRC_START;
  header.type = unescape(first);
  header.sequence = next_u16();
  header.length = next_u16();
  incoming.unread = header.length;
  return header;
}

void frame_receive(void *bytes, size_t count) {
  for (uint8_t *byte = bytes; count > 0; count--) {
    if (incoming.unread-- > 0) *byte++ = next_byte();
  }
}

int32_t frame_unread(void) { return incoming.unread; }

bool frame_receive_end(void) {
  for (int32_t left = (incoming.unread > 0 ? incoming.unread : 0) + CRC_BYTES; left > 0 && !incoming.ended; left--) {
    next_byte();
  }
  if (incoming.ended) return false;
  bool intact = incoming.crc == CRC_RESIDUE;
  while (line_read() != END) intact = false;
  return intact;
}

void frame_send(const void *bytes, size_t count) {
  for (const uint8_t *byte = bytes; count > 0; count--, byte++) {
    outgoing_crc = crc_step(outgoing_crc, *byte);
    if (*byte == END || *byte == ESCAPE) {
      line_write(ESCAPE);
      line_write(*byte == END ? ESCAPED_END : ESCAPED_ESCAPE);
    } else {
      line_write(*byte);
    }
  }
}

void frame_send_header(frame_header_t header) {
  line_write(END);
  outgoing_crc = CRC_START;
  frame_send(&header.type, sizeof header.type);
  frame_send(&header.sequence, sizeof header.sequence);
  frame_send(&header.length, sizeof header.length);
}

void frame_send_end(void) {
  const uint32_t crc = ~outgoing_crc;
  frame_send(&crc, sizeof crc);
  line_write(END);
}
