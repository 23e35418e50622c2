// SPDX-License-Identifier: ISC

#include "companion/base/copy.h"

#include <unistd.h>

bool copy_rest(const int from, const int to)
{
  char bytes[1 << 16];
  ssize_t size = 0;
  while ((size = read(from, bytes, sizeof bytes)) > 0) {
    for (ssize_t done = 0; done < size;) {
      const ssize_t written = write(to, bytes + done, (size_t)(size - done));
      if (written < 0) {
        return false;
      }
      done += written;
    }
  }
  return size == 0;
}
