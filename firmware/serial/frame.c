#include "frame.h"

#include "board.h"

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

static uint32_t crc_step(uint32_t crc, uint8_t byte) {
  crc ^= byte;
  for (int bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? CRC_POLYNOMIAL : 0);
  return crc;
}

/* The byte that `first` stands for or begins. */
static uint8_t unescape(uint8_t first) {
  uint8_t byte = first;
  if (first == ESCAPE) byte = board_read();
  incoming.ended = byte == END;
  if (first == ESCAPE) byte = byte == ESCAPED_END ? END : ESCAPE;
  incoming.crc = crc_step(incoming.crc, byte);
  return byte;
}

/* Never reads past the frame's end, so a short frame cannot swallow the next. */
static uint8_t next_byte(void) { return incoming.ended ? 0 : unescape(board_read()); }

static uint16_t next_u16(void) {
  const uint8_t low = next_byte();
  return (uint16_t)(low | next_byte() << 8);
}

frame_header_t frame_receive_header(void) {
  frame_header_t header;
  uint8_t first;
  do first = board_read();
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
  while (board_read() != END) intact = false;
  return intact;
}

void frame_send(const void *bytes, size_t count) {
  for (const uint8_t *byte = bytes; count > 0; count--, byte++) {
    outgoing_crc = crc_step(outgoing_crc, *byte);
    if (*byte == END || *byte == ESCAPE) {
      board_write(ESCAPE);
      board_write(*byte == END ? ESCAPED_END : ESCAPED_ESCAPE);
    } else {
      board_write(*byte);
    }
  }
}

void frame_send_header(frame_header_t header) {
  board_write(END);
  outgoing_crc = CRC_START;
  frame_send(&header.type, sizeof header.type);
  frame_send(&header.sequence, sizeof header.sequence);
  frame_send(&header.length, sizeof header.length);
}

void frame_send_end(void) {
  const uint32_t crc = ~outgoing_crc;
  frame_send(&crc, sizeof crc);
  board_write(END);
}
