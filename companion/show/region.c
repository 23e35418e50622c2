// SPDX-License-Identifier: ISC

#include "companion/show/region.h"

#include <string.h>

/// A rectangle of pixels within a picture.
typedef struct {
  ChordlightRgb* top_left;
  size_t width, height;
  ptrdiff_t row_stride;
} PixelArea;

/// The pixels from `first` up to `end`, along one side of an area.
typedef struct {
  size_t first, end;
} Cover;

static PixelArea area_in_group(const Canvas group, const Region region)
{
  return (PixelArea){canvas_row(group, region.top).pixels + region.left, region.width,
                     region.height, (ptrdiff_t)group.layout.width};
}

static PixelArea area_of_member(const Canvas member, const Region region)
{
  const Layout layout = member.layout;
  return region.is_upright
             ? (PixelArea){member.pixels + layout.width - 1, 1, layout.width, -1}
             : (PixelArea){member.pixels, layout.width, layout.height, (ptrdiff_t)layout.width};
}

static ChordlightRgb* area_row(const PixelArea area, const size_t y)
{
  return area.top_left + (ptrdiff_t)y * area.row_stride;
}

/// Returns which of `from_count` pixels make up one of `to_count`. Each counts at least once.
static Cover cover_of(const size_t index, const size_t to_count, const size_t from_count)
{
  if (to_count == from_count) {
    return (Cover){index, index + 1};
  }
  if (to_count > from_count) {
    const size_t nearest = (size_t)((2 * (uint64_t)index + 1) * from_count / (2 * to_count));
    return (Cover){nearest, nearest + 1};
  }
  return (Cover){(size_t)((uint64_t)index * from_count / to_count),
                 (size_t)((uint64_t)(index + 1) * from_count / to_count)};
}

static ChordlightRgb merge(const PixelArea area, const Cover columns, const Cover rows)
{
  const ChordlightRgb* const corner = area_row(area, rows.first) + columns.first;
  const size_t width = columns.end - columns.first;
  const size_t height = rows.end - rows.first;
  return width * height == 1 ? *corner : canvas_merge(corner, area.row_stride, width, height, 0);
}

static void copy(const PixelArea from, const PixelArea to)
{
  for (size_t y = 0; y < to.height; ++y) {
    if (to.width == 1) { // An upright line would spend its time on the calls.
      *area_row(to, y) = *area_row(from, y);
    } else {
      memcpy(area_row(to, y), area_row(from, y), to.width * sizeof(ChordlightRgb));
    }
  }
}

static void resample(const PixelArea from, const PixelArea to)
{
  if (from.width == to.width && from.height == to.height) {
    copy(from, to);
    return;
  }
  for (size_t y = 0; y < to.height; ++y) {
    const Cover rows = cover_of(y, to.height, from.height);
    ChordlightRgb* const row = area_row(to, y);
    for (size_t x = 0; x < to.width; ++x) {
      row[x] = merge(from, cover_of(x, to.width, from.width), rows);
    }
  }
}

bool region_fits(const Region region, const Layout member)
{
  return region.is_upright ? region.width == 1 && region.height == member.width
                           : region.width == member.width && region.height == member.height;
}

void region_cut(const Canvas group, const Region region, const Canvas member)
{
  resample(area_in_group(group, region), area_of_member(member, region));
}

void region_paste(const Canvas member, const Region region, const Canvas group)
{
  resample(area_of_member(member, region), area_in_group(group, region));
}
