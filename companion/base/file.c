// SPDX-License-Identifier: ISC

#include "companion/base/file.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char sibling_prefix[] = ".chordlight-";

/// Opens a file without waiting for the writer of a named pipe, who may never come.
static FILE* open_at_once(const char* const path)
{
  const int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY);
  if (descriptor < 0) {
    return NULL;
  }
  FILE* const file = fcntl(descriptor, F_SETFL, 0) ? NULL : fdopen(descriptor, "rb");
  if (!file) {
    close(descriptor);
  }
  return file;
}

char* file_read(const char* const path, const size_t max_size, size_t* const size,
                Error* const error)
{
  FILE* const file = open_at_once(path);
  if (!file) {
    error_set(error, "%s: %s (check the path)", path, strerror(errno));
    return NULL;
  }
  char* const bytes = malloc(max_size + 1);
  *size = bytes ? fread(bytes, 1, max_size + 1, file) : 0;
  const bool has_failed = !bytes || ferror(file);
  if (has_failed) {
    error_set(error, "%s: %s (check the path)", path, strerror(errno));
  } else if (*size > max_size) {
    error_set(error, "%s: larger than the limit of %zu KiB (is it the right file?)", path,
              max_size / 1024);
  }
  fclose(file);
  if (has_failed || *size > max_size) {
    free(bytes);
    return NULL;
  }
  bytes[*size] = '\0';
  return bytes;
}

static bool write_all(const int descriptor, const char* const bytes, const size_t size)
{
  for (size_t done = 0; done < size;) {
    const ssize_t written = write(descriptor, bytes + done, size - done);
    if (written < 0) {
      return false;
    }
    done += (size_t)written;
  }
  return true;
}

bool file_copy_rest(const int from, const int to)
{
  char bytes[1 << 16];
  ssize_t size = 0;
  do {
    size = read(from, bytes, sizeof bytes);
  } while (size > 0 && write_all(to, bytes, (size_t)size));
  return size == 0;
}

// Unlike mkstemp(), this lets the umask decide a new file's permissions.
int file_create_beside(const char* const path, const mode_t mode, char sibling[const PATH_MAX])
{
  const char* const slash = strrchr(path, '/');
  const int folder_length = slash ? (int)(slash + 1 - path) : 0;
  for (unsigned attempt = 0;; ++attempt) {
    if (snprintf(sibling, PATH_MAX, "%.*s%s%d-%u", folder_length, path, sibling_prefix, getpid(),
                 attempt) >= PATH_MAX) {
      errno = ENAMETOOLONG;
      return -1;
    }
    const int descriptor = open(sibling, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    if (descriptor >= 0 || errno != EEXIST) {
      return descriptor;
    }
  }
}

void file_sweep(const char* const folder)
{
  DIR* const entries = opendir(folder);
  if (!entries) {
    return;
  }
  for (const struct dirent* entry = readdir(entries); entry; entry = readdir(entries)) {
    if (!strncmp(entry->d_name, sibling_prefix, strlen(sibling_prefix))) {
      unlinkat(dirfd(entries), entry->d_name, 0);
    }
  }
  closedir(entries);
}

/// What goes into a file: some bytes, and then the rest of a descriptor unless that is -1.
typedef struct {
  const char* bytes;
  size_t size;
  int rest;

  bool is_conditional; ///< The file must be as below at the last moment.
  const char* old_bytes;
  size_t old_size;
} Contents;

static bool is_as_expected(const char* const path, const Contents contents)
{
  if (!contents.is_conditional) {
    return true;
  }
  size_t size = 0;
  Error ignored;
  char* const bytes = file_read(path, contents.old_size, &size, &ignored);
  const bool is_same = contents.old_bytes ? bytes && size == contents.old_size &&
                                                !memcmp(bytes, contents.old_bytes, size)
                                          : access(path, F_OK) != 0;
  free(bytes);
  errno = ESTALE;
  return is_same;
}

static bool fill(const int descriptor, const Contents contents)
{
  return write_all(descriptor, contents.bytes, contents.size) &&
         (contents.rest < 0 || file_copy_rest(contents.rest, descriptor)) && !fsync(descriptor);
}

static bool imitate(const int descriptor, const struct stat* const model)
{
  if (fchown(descriptor, model->st_uid, model->st_gid) && errno != EPERM && errno != EINVAL) {
    return false;
  }
  fchmod(descriptor, model->st_mode & ACCESSPERMS); // Some file systems have no permissions.
  return true;
}

/// Until the folder is on the disk too, a power cut brings the old file back.
static void sync_folder_of(char* const path)
{
  const int folder = open(dirname(path), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (folder >= 0) {
    fsync(folder);
    close(folder);
  }
}

static bool replace(const char* const path, const Contents contents, const char* const model)
{
  struct stat status;
  const bool has_model = !stat(model, &status);
  char sibling[PATH_MAX];
  const int descriptor = file_create_beside(path, has_model ? 0600 : 0666, sibling);
  if (descriptor < 0) {
    return false;
  }

  const bool is_replaced = (!has_model || imitate(descriptor, &status)) &&
                           fill(descriptor, contents) && is_as_expected(path, contents) &&
                           !rename(sibling, path);
  const int cause = errno;
  close(descriptor);
  if (is_replaced) {
    sync_folder_of(sibling);
  } else {
    unlink(sibling);
  }
  errno = cause;
  return is_replaced;
}

bool file_copy_atomically(const int from, const char* const path)
{
  // Ctrl-C waits while the copy has a temporary name.
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &before);
  const bool is_copied = replace(path, (Contents){.rest = from}, path);
  pthread_sigmask(SIG_SETMASK, &before, NULL);
  return is_copied;
}

static bool explain(const char* const path, Error* const error)
{
  if (errno == ESTALE) {
    return error_set(error, "%s: another program has just changed it (try again)", path);
  }
  return error_set(error, "%s: cannot save: %s (check the folder and its free space)", path,
                   strerror(errno));
}

bool file_write_atomically(const char* const path, const char* const bytes, const size_t size,
                           const char* const model, Error* const error)
{
  return replace(path, (Contents){bytes, size, .rest = -1}, model) || explain(path, error);
}

bool file_write_if_unchanged(const char* const path, const char* const bytes, const size_t size,
                             const char* const old_bytes, const size_t old_size, Error* const error)
{
  return replace(path, (Contents){bytes, size, -1, true, old_bytes, old_size}, path) ||
         explain(path, error);
}
