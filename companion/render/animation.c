// SPDX-License-Identifier: ISC

// libwebp encodes each picture. Its own muxer keeps them all in memory until the end, so the chunks
// round them are written here, after the WebP Container Specification (RFC 9649).

#include "companion/render/animation.h"

#include <webp/encode.h>

enum {
  CHUNK_HEADER_SIZE = 8,
  FILE_HEADER_SIZE = 12,
  VP8X_SIZE = 10,
  ANIM_SIZE = 6,
  ANMF_HEAD_SIZE = 16,
  HAS_ANIMATION = 0x02,
  DO_NOT_BLEND = 0x02,
};

// Less shows bands in the beams, and twice the time would save a tenth of the bytes.
static const float quality = 65;
static const int effort = 2;

static void put_number(FILE* const stream, const uint64_t number, const int byte_count)
{
  for (int i = 0; i < byte_count; ++i) {
    fputc((int)(number >> 8 * i & UINT8_MAX), stream);
  }
}

static void put_chunk_header(FILE* const stream, const char* const name, const uint64_t size)
{
  fputs(name, stream);
  put_number(stream, size, 4);
}

static void put_size(FILE* const stream, const WebPPicture* const picture)
{
  put_number(stream, (uint64_t)picture->width - 1, 3);
  put_number(stream, (uint64_t)picture->height - 1, 3);
}

static void put_start(Animation* const animation, const WebPPicture* const picture)
{
  FILE* const stream = animation->file->stream;
  put_chunk_header(stream, "RIFF", 0);
  fputs("WEBP", stream);
  put_chunk_header(stream, "VP8X", VP8X_SIZE);
  put_number(stream, HAS_ANIMATION, 4);
  put_size(stream, picture);
  put_chunk_header(stream, "ANIM", ANIM_SIZE);
  put_number(stream, 0xFF000000, 4); // An opaque black background,
  put_number(stream, 0, 2);          // and no end to the loop.
  animation->size = FILE_HEADER_SIZE + 2 * CHUNK_HEADER_SIZE + VP8X_SIZE + ANIM_SIZE;
}

/// `still` is a whole file of one picture, whose chunks are padded already.
static bool put_picture(Animation* const animation, const WebPPicture* const picture,
                        const WebPMemoryWriter* const still, const unsigned milliseconds,
                        Error* const error)
{
  FILE* const stream = animation->file->stream;
  if (!animation->picture_count++) {
    put_start(animation, picture);
  }
  const size_t size = still->size - FILE_HEADER_SIZE;
  animation->size += CHUNK_HEADER_SIZE + ANMF_HEAD_SIZE + size;
  if (animation->size > UINT32_MAX) {
    return error_set(error, "%s would pass WebP's limit of 4 GiB; lower --duration or --width",
                     animation->file->name);
  }
  put_chunk_header(stream, "ANMF", ANMF_HEAD_SIZE + size);
  put_number(stream, 0, 6); // At the top left.
  put_size(stream, picture);
  put_number(stream, milliseconds, 3);
  put_number(stream, DO_NOT_BLEND, 1);
  fwrite(still->mem + FILE_HEADER_SIZE, 1, size, stream);
  return !ferror(stream) || atomic_file_fail(animation->file, error);
}

bool animation_add(Animation* const animation, cairo_surface_t* const image,
                   const unsigned milliseconds, Error* const error)
{
  WebPConfig config;
  WebPPicture picture;
  WebPMemoryWriter still;
  if (!WebPConfigPreset(&config, WEBP_PRESET_DEFAULT, quality) || !WebPPictureInit(&picture)) {
    return error_set(error, "libwebp is not the one that this was built for; build it again");
  }
  config.method = effort;
  WebPMemoryWriterInit(&still);
  cairo_surface_flush(image);
  picture.use_argb = true;
  picture.argb = (void*)cairo_image_surface_get_data(image);
  picture.argb_stride = cairo_image_surface_get_stride(image) / (int)sizeof *picture.argb;
  picture.width = cairo_image_surface_get_width(image);
  picture.height = cairo_image_surface_get_height(image);
  picture.writer = WebPMemoryWrite;
  picture.custom_ptr = &still;

  // RGB24 leaves the top byte undefined, and libwebp would take it for alpha.
  for (int i = 0; i < picture.argb_stride * picture.height; ++i) {
    picture.argb[i] |= 0xFF000000;
  }
  const bool ok = WebPEncode(&config, &picture)
                      ? put_picture(animation, &picture, &still, milliseconds, error)
                      : error_set(error, "out of memory; lower --width");
  WebPPictureFree(&picture);
  WebPMemoryWriterClear(&still);
  return ok;
}

bool animation_commit(const Animation* const animation, Error* const error)
{
  FILE* const stream = animation->file->stream;
  if (fseek(stream, 0, SEEK_SET) != 0) {
    return atomic_file_fail(animation->file, error);
  }
  put_chunk_header(stream, "RIFF", animation->size - CHUNK_HEADER_SIZE);
  if (fseek(stream, 0, SEEK_END) != 0 || ferror(stream)) {
    return atomic_file_fail(animation->file, error);
  }
  return atomic_file_commit(animation->file, error);
}
