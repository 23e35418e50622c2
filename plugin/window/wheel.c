// SPDX-License-Identifier: ISC

#include "plugin/window/wheel.h"

#include "plugin/window/ink.h"

#include <math.h>
#include <stdio.h>

enum {
  LAMP_COUNT = 36
};

static const double centre_x = PANEL_LEFT / 2.0;
static const double centre_y = 228;
static const double hub_radius = 72;
static const double rim_radius = 172;
static const double name_radius = 197;
static const double petal_gap = 2;
static const double magnitude_radius = 146;

static const double strip_y = 464;
static const double strip_margin = 28;

static const double meter_y = 496;
static const double meter_left = 76;

// Notes are named in white from this level up.
static const float named_level = 0.25F;

static float class_level(const Model* const model, const int pitch_class)
{
  return model->values[PORT_LEVEL_C + pitch_class];
}

// A silent note takes its hue from the controls, so the rim shows the palette with no audio too.
static ChordlightRgb class_colour(const Model* const model, const int pitch_class)
{
  if (class_level(model, pitch_class) > 0) {
    return chordlight_hue_rgb(model->values[PORT_HUE_C + pitch_class]);
  }
  const ChordlightPalette palette = (ChordlightPalette)model->values[PORT_PALETTE];
  return chordlight_hue_rgb(chordlight_pitch_hue(palette, (float)pitch_class) +
                            model->values[PORT_HUE_ROTATION]);
}

// C is at the top, and the scale runs clockwise.
static double class_angle(const double pitch_class)
{
  return 2 * M_PI * pitch_class / CHORDLIGHT_CLASS_COUNT - M_PI_2;
}

static void trace_petal(cairo_t* const cairo, const int pitch_class, const double inner,
                        const double outer)
{
  const double from = class_angle(pitch_class - 0.5);
  const double to = class_angle(pitch_class + 0.5);
  cairo_arc(cairo, centre_x, centre_y, outer, from + petal_gap / outer, to - petal_gap / outer);
  cairo_arc_negative(cairo, centre_x, centre_y, inner, to - petal_gap / inner,
                     from + petal_gap / inner);
  cairo_close_path(cairo);
}

static void draw_glow(cairo_t* const cairo, const double x, const double y, const double radius,
                      const ChordlightRgb colour, const double opacity)
{
  cairo_pattern_t* const glow = cairo_pattern_create_radial(x, y, 0, x, y, radius);
  ink_stop(glow, 0, colour, opacity);
  ink_stop(glow, 0.35, colour, 0.5 * opacity);
  ink_stop(glow, 0.7, colour, 0.12 * opacity);
  ink_stop(glow, 1, colour, 0);
  cairo_arc(cairo, x, y, radius, 0, 2 * M_PI);
  cairo_set_operator(cairo, CAIRO_OPERATOR_ADD);
  ink_fill_gradient(cairo, glow);
  cairo_set_operator(cairo, CAIRO_OPERATOR_OVER);
}

static void draw_socket(cairo_t* const cairo, const Model* const model, const int pitch_class)
{
  const bool is_lit = class_level(model, pitch_class) >= named_level;
  trace_petal(cairo, pitch_class, hub_radius, rim_radius);
  ink_use(cairo, ink_panel, 1);
  cairo_fill(cairo);

  trace_petal(cairo, pitch_class, rim_radius + 4, rim_radius + 8);
  ink_use(cairo, class_colour(model, pitch_class), is_lit ? 1 : 0.5);
  cairo_fill(cairo);

  const double angle = class_angle(pitch_class);
  ink_use(cairo, is_lit ? ink_bright : ink_faint, 1);
  ink_text(cairo, (TextStyle){14, ALIGN_CENTRE, is_lit}, centre_x + name_radius * cos(angle),
           centre_y + name_radius * sin(angle), chordlight_class_name(pitch_class));
}

static void draw_petal(cairo_t* const cairo, const Model* const model, const int pitch_class)
{
  const float level = class_level(model, pitch_class);
  const ChordlightRgb colour = class_colour(model, pitch_class);
  const double outer = hub_radius + level * (rim_radius - hub_radius);
  const double glow_radius = (hub_radius + 2 * outer) / 3;
  const double angle = class_angle(pitch_class);
  draw_glow(cairo, centre_x + glow_radius * cos(angle), centre_y + glow_radius * sin(angle), 80,
            colour, 0.5 * level);

  cairo_pattern_t* const gradient =
      cairo_pattern_create_radial(centre_x, centre_y, hub_radius, centre_x, centre_y, outer);
  ink_stop(gradient, 0, colour, 0.45);
  ink_stop(gradient, 1, colour, 1);
  trace_petal(cairo, pitch_class, hub_radius, outer);
  ink_fill_gradient(cairo, gradient);
}

// The plate keeps the number legible on a petal of any colour.
static void draw_magnitude(cairo_t* const cairo, const Model* const model, const int pitch_class)
{
  const double x = centre_x + magnitude_radius * cos(class_angle(pitch_class));
  const double y = centre_y + magnitude_radius * sin(class_angle(pitch_class));
  ink_rounded(cairo, x - 22, y - 8, 44, 16, 8);
  ink_use(cairo, ink_night, 0.75);
  cairo_fill(cairo);

  char text[16];
  snprintf(text, sizeof text, "%ld dB", lroundf(model->values[PORT_MAGNITUDE_C + pitch_class]));
  ink_use(cairo, ink_bright, 1);
  ink_text(cairo, (TextStyle){10, ALIGN_CENTRE, false}, x, y, text);
}

static void draw_hub(cairo_t* const cairo, const Model* const model)
{
  const float* const values = model->values;
  cairo_arc(cairo, centre_x, centre_y, hub_radius - 6, 0, 2 * M_PI);
  ink_use(cairo, ink_night, 1);
  cairo_fill_preserve(cairo);
  ink_use(cairo, ink_bright, 0.1 + 0.6 * values[PORT_ONSET]);
  cairo_set_line_width(cairo, 1.5);
  cairo_stroke(cairo);

  const char* name =
      chordlight_chord_name((int)values[PORT_CHORD_ROOT], (ChordlightChord)values[PORT_CHORD]);
  if (!*name && values[PORT_LEAD_LEVEL] >= named_level) {
    name = chordlight_class_name(chordlight_pitch_class(values[PORT_LEAD_NOTE]));
  }
  ink_use(cairo, ink_bright, 1);
  ink_text(cairo, (TextStyle){27, ALIGN_CENTRE, true}, centre_x, centre_y - 6, name);

  char status[32] = "bypassed";
  if (values[PORT_ENABLED] > 0) {
    snprintf(status, sizeof status, "A = %.0f Hz", values[PORT_HEARD_TUNING]);
  }
  ink_use(cairo, ink_faint, 1);
  ink_text(cairo, (TextStyle){11, ALIGN_CENTRE, false}, centre_x, centre_y + (*name ? 26 : 0),
           status);
}

// The notes share the strip by their levels. Returns the class at a place from 0 to 1 along it.
static int class_along_strip(const Model* const model, const float place)
{
  float total = 0;
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    total += class_level(model, i);
  }
  float edge = 0;
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    edge += class_level(model, i);
    if (edge > place * total) {
      return i;
    }
  }
  return CHORDLIGHT_NO_CLASS;
}

static void draw_lamp(cairo_t* const cairo, const Model* const model, const int index,
                      const bool is_glow)
{
  const float place = ((float)index + 0.5F) / LAMP_COUNT;
  const double x = strip_margin + place * (PANEL_LEFT - 2 * strip_margin);
  const int pitch_class = class_along_strip(model, place);
  const bool is_lit = pitch_class != CHORDLIGHT_NO_CLASS;
  const ChordlightRgb colour = is_lit ? class_colour(model, pitch_class) : ink_track;
  const double brightness =
      is_lit ? model->values[PORT_ENERGY] * sqrtf(class_level(model, pitch_class)) : 0.7;
  if (!is_glow) {
    cairo_arc(cairo, x, strip_y, 3.6, 0, 2 * M_PI);
    ink_use(cairo, colour, brightness);
    cairo_fill(cairo);
  } else if (is_lit) {
    draw_glow(cairo, x, strip_y, 26, colour, 0.22 * brightness);
  }
}

// The glow goes first, as on top it would change the lamps' hues.
static void draw_strip(cairo_t* const cairo, const Model* const model)
{
  ink_rounded(cairo, strip_margin - 6, strip_y - 11, PANEL_LEFT - 2 * strip_margin + 12, 22, 11);
  ink_use(cairo, ink_panel, 1);
  cairo_fill(cairo);
  for (int i = 0; i < LAMP_COUNT; ++i) {
    draw_lamp(cairo, model, i, true);
  }
  for (int i = 0; i < LAMP_COUNT; ++i) {
    draw_lamp(cairo, model, i, false);
  }
}

static void draw_energy(cairo_t* const cairo, const Model* const model)
{
  const double width = PANEL_LEFT - strip_margin - meter_left;
  const double filled = width * model->values[PORT_ENERGY];
  ink_use(cairo, ink_faint, 1);
  ink_text(cairo, (TextStyle){11, ALIGN_LEFT, false}, strip_margin, meter_y,
           port_info(PORT_ENERGY)->name);
  ink_rounded(cairo, meter_left, meter_y - 2, width, 4, 2);
  ink_use(cairo, ink_track, 1);
  cairo_fill(cairo);
  if (filled >= 4) {
    ink_rounded(cairo, meter_left, meter_y - 2, filled, 4, 2);
    ink_use(cairo, ink_bright, 1);
    cairo_fill(cairo);
  }
}

void wheel_draw(cairo_t* const cairo, const Model* const model)
{
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    draw_socket(cairo, model, i);
  }
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    if (class_level(model, i) > 0.005F) {
      draw_petal(cairo, model, i);
    }
  }
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    if (class_level(model, i) >= named_level) {
      draw_magnitude(cairo, model, i);
    }
  }
  draw_hub(cairo, model);
  draw_strip(cairo, model);
  draw_energy(cairo, model);
}
