/* A serial device as it is when plugged in, with echo on. It prints its path, relays standard input and output, and goes with its input. */
#define _XOPEN_SOURCE 600
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static int relay(int from, int to) {
  char bytes[1024];
  const ssize_t count = read(from, bytes, sizeof bytes);
  return count > 0 && write(to, bytes, (size_t)count) == count;
}

int main(void) {
  const int master = posix_openpt(O_RDWR | O_NOCTTY);
  if (grantpt(master) != 0 || unlockpt(master) != 0 || open(ptsname(master), O_RDWR | O_NOCTTY) < 0) return 1;
  fputs(ptsname(master), stderr);
  struct pollfd ends[] = {{STDIN_FILENO, POLLIN, 0}, {master, POLLIN, 0}};
  while (poll(ends, 2, -1) > 0 && (ends[0].revents ? relay(STDIN_FILENO, master) : relay(master, STDOUT_FILENO))) continue;
}
