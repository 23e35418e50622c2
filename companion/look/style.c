// SPDX-License-Identifier: ISC

#include "companion/look/style.h"

#include "companion/look/colour_text.h"
#include "companion/look/rgb.h"

const char* const direction_names[] = {"forward", "backward", "outward", "inward"};
const char* const parameter_names[] = {"speed", "size", "direction", "colour"};

Style style_default(void)
{
  Style style = {.pulse = 0.5F, .speed = 1, .size = 1};
  Error ignored;
  colour_parse("warm white", &style.colour, &ignored);
  return style;
}

bool style_equals(const Style* const a, const Style* const b)
{
  return theme_equals(&a->theme, &b->theme) && a->pulse == b->pulse && a->idle == b->idle &&
         a->speed == b->speed && a->size == b->size && a->direction == b->direction &&
         rgb_equals(a->colour, b->colour);
}

void style_follow_change(Style* const style, const Style* const before, const Style* const after)
{
  style->theme = theme_equals(&before->theme, &after->theme) ? style->theme : after->theme;
  style->pulse = before->pulse == after->pulse ? style->pulse : after->pulse;
  style->idle = before->idle == after->idle ? style->idle : after->idle;
  style->speed = before->speed == after->speed ? style->speed : after->speed;
  style->size = before->size == after->size ? style->size : after->size;
  style->direction = before->direction == after->direction ? style->direction : after->direction;
  style->colour = rgb_equals(before->colour, after->colour) ? style->colour : after->colour;
}
