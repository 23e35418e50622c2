// SPDX-License-Identifier: ISC

#include "companion/rig/definition/gdtf_archive.h"

#include <zip.h>

#include <stdlib.h>
#include <string.h>

static const char description_name[] = "description.xml";

bool gdtf_is_archive(const char* const bytes, const size_t size)
{
  return size >= 2 && !memcmp(bytes, "PK", 2);
}

static void set_damage(zip_error_t* const problem, Error* const error)
{
  error_set(error, "this zip archive cannot be read: %s (download it again)",
            zip_error_strerror(problem));
}

static zip_t* open_archive(const char* const bytes, const size_t size, Error* const error)
{
  zip_error_t problem;
  zip_error_init(&problem);
  zip_source_t* const source = zip_source_buffer_create(bytes, size, 0, &problem);
  zip_t* const archive = source ? zip_open_from_source(source, ZIP_RDONLY, &problem) : NULL;
  if (!archive) {
    set_damage(&problem, error);
    zip_source_free(source);
  }
  zip_error_fini(&problem);
  return archive;
}

/// An archive that was packed again by hand often has a folder around its files.
static zip_file_t* open_description(zip_t* const archive, Error* const error)
{
  zip_int64_t index = zip_name_locate(archive, description_name, ZIP_FL_NOCASE);
  if (index < 0) {
    index = zip_name_locate(archive, description_name, ZIP_FL_NOCASE | ZIP_FL_NODIR);
  }
  if (index < 0) {
    error_set(error, "this zip archive has no %s (if it holds .gdtf files, unpack them)",
              description_name);
    return NULL;
  }
  zip_file_t* const file = zip_fopen_index(archive, (zip_uint64_t)index, 0);
  if (!file) {
    set_damage(zip_get_error(archive), error);
  }
  return file;
}

/// Reads on to the end, where the checksum is compared.
static bool inflate_all(zip_file_t* const file, char* const text, const size_t max_size,
                        size_t* const size, Error* const error)
{
  for (*size = 0; *size <= max_size;) {
    const zip_int64_t count = zip_fread(file, text + *size, max_size + 1 - *size);
    if (count < 0) {
      set_damage(zip_file_get_error(file), error);
    }
    if (count <= 0) {
      return count == 0;
    }
    *size += (size_t)count;
  }
  return error_set(error, "its %s inflates past the limit of %zu KiB (is it the right file?)",
                   description_name, max_size / 1024);
}

char* gdtf_archive_unpack(const char* const bytes, const size_t size, const size_t max_text_size,
                          size_t* const text_size, Error* const error)
{
  zip_t* const archive = open_archive(bytes, size, error);
  if (!archive) {
    return NULL;
  }
  zip_file_t* const file = open_description(archive, error);
  char* text = file ? malloc(max_text_size + 1) : NULL;
  if (file && !text) {
    error_set(error, "out of memory");
  }
  if (text && !inflate_all(file, text, max_text_size, text_size, error)) {
    free(text);
    text = NULL;
  }
  if (file) {
    zip_fclose(file);
  }
  zip_discard(archive);
  return text;
}
