/* Frames on the serial line (docs/serial-protocol.md). They are streamed, so that no RAM goes to buffers. */
#ifndef ARAIM_FRAME_H
#define ARAIM_FRAME_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
  uint8_t type;
  uint16_t sequence;
  uint16_t length; /* Of the payload [bytes]. */
} frame_header_t;

/* Waits for the next frame. */
frame_header_t frame_receive_header(void);

/* Takes the next bytes of the payload. They are not to be trusted before frame_receive_end has returned true. */
void frame_receive(void *bytes, size_t count);

/* Bytes of the stated length that are not yet taken. Negative if more were asked for than there are. */
int32_t frame_unread(void);

/* Passes over the rest of the frame. True if its length and CRC were right. */
bool frame_receive_end(void);

/* Numbers are sent as they lie in memory: the module, and so every processor that runs it, is little-endian. */
void frame_send_header(frame_header_t header);
void frame_send(const void *bytes, size_t count);
void frame_send_end(void);

#endif
