// SPDX-License-Identifier: ISC

#include "plugin/window/panel.h"

#include "plugin/window/ink.h"

#include <math.h>

// From a control's top.
static const double label_y = 11;
static const double track_y = 27;

static const double track_thickness = 4;
static const double help_y = VIEW_HEIGHT - 27;

static void draw_track(cairo_t* const cairo, const Widget* const control, const double from,
                       const double to, const ChordlightRgb colour)
{
  ink_rounded(cairo, control->x + fmin(from, to), control->y + track_y - track_thickness / 2,
              fmax(fabs(to - from), track_thickness), track_thickness, track_thickness / 2);
  ink_use(cairo, colour, 1);
  cairo_fill(cairo);
}

static void draw_handle(cairo_t* const cairo, const double x, const double y,
                        const ChordlightRgb colour)
{
  cairo_arc(cairo, x, y, 5.5, 0, 2 * M_PI);
  ink_use(cairo, colour, 1);
  cairo_fill(cairo);
}

// A range that has both signs fills from its zero.
static void draw_slider(cairo_t* const cairo, const Widget* const control, const float value)
{
  const ChordlightRange range = port_info(control->port)->range;
  const double slope = CONTROL_WIDTH / (range.maximum - range.minimum);
  const double place = (value - range.minimum) * slope;
  const double origin = range.minimum < 0 && range.maximum > 0 ? -range.minimum * slope : 0;
  draw_track(cairo, control, 0, CONTROL_WIDTH, ink_track);
  draw_track(cairo, control, origin, place, ink_faint);
  draw_handle(cairo, control->x + fmin(fmax(place, 5), CONTROL_WIDTH - 5), control->y + track_y,
              ink_bright);
}

static void draw_choices(cairo_t* const cairo, const Widget* const control, const float value)
{
  const ChordlightRange range = port_info(control->port)->range;
  const int count = (int)(range.maximum - range.minimum) + 1;
  const double gap = 4;
  const double pitch = (CONTROL_WIDTH + gap) / count;
  for (int i = 0; i < count; ++i) {
    const bool is_chosen = range.minimum + (float)i == value;
    draw_track(cairo, control, i * pitch, (i + 1) * pitch - gap,
               is_chosen ? ink_bright : ink_track);
  }
}

// A ruler that slides with the value, as there is no end in sight.
static void draw_counter(cairo_t* const cairo, const Widget* const control, const float value)
{
  const int half_count = CONTROL_WIDTH / 2 / COUNTER_STEP_WIDTH;
  for (int i = -half_count; i <= half_count; ++i) {
    const double height = ((int)value - i) % 5 ? 4 : 8;
    cairo_rectangle(cairo, control->x + CONTROL_WIDTH / 2.0 + i * COUNTER_STEP_WIDTH,
                    control->y + track_y - height / 2, 1, height);
    ink_use(cairo, ink_label, 1 - 0.9 * fabs((double)i) / half_count);
    cairo_fill(cairo);
  }
}

static void draw_switch(cairo_t* const cairo, const Widget* const control, const bool is_on)
{
  const double width = 32;
  const double radius = 8.5;
  const double x = control->x + CONTROL_WIDTH - width;
  const double y = control->y + CONTROL_HEIGHT / 2.0;
  ink_rounded(cairo, x, y - radius, width, 2 * radius, radius);
  ink_use(cairo, is_on ? ink_bright : ink_track, 1);
  cairo_fill(cairo);
  draw_handle(cairo, is_on ? x + width - radius : x + radius, y, is_on ? ink_panel : ink_faint);
}

static void draw_control(cairo_t* const cairo, const Model* const model,
                         const Widget* const control)
{
  const Port* const port = port_info(control->port);
  const float value = model->values[control->port];
  const bool is_switch = port->scale == SCALE_TOGGLE;
  if (control->port == model->pointed) {
    ink_rounded(cairo, control->x - 8, control->y - 1, CONTROL_WIDTH + 16, CONTROL_HEIGHT + 4, 6);
    ink_use(cairo, ink_bright, 0.06);
    cairo_fill(cairo);
  }
  ink_use(cairo, ink_label, 1);
  ink_text(cairo, (TextStyle){12, ALIGN_LEFT, false}, control->x,
           control->y + (is_switch ? CONTROL_HEIGHT / 2.0 : label_y), port->name);
  if (is_switch) {
    draw_switch(cairo, control, value > 0);
    return;
  }

  char text[32];
  control_describe(control->port, value, text, sizeof text);
  ink_use(cairo, ink_bright, 1);
  ink_text(cairo, (TextStyle){12, ALIGN_RIGHT, false}, control->x + CONTROL_WIDTH,
           control->y + label_y, text);
  if (port->scale == SCALE_CHOICE) {
    draw_choices(cairo, control, value);
  } else if (control_is_counter(control->port)) {
    draw_counter(cairo, control, value);
  } else {
    draw_slider(cairo, control, value);
  }
}

void panel_draw(cairo_t* const cairo, const Model* const model, const Widgets* const controls)
{
  ink_rounded(cairo, PANEL_LEFT + 2, 8, VIEW_WIDTH - PANEL_LEFT - 10, VIEW_HEIGHT - 16, 12);
  ink_use(cairo, ink_panel, 1);
  cairo_fill(cairo);

  for (int i = 0; i < controls->count; ++i) {
    const Widget* const control = &controls->controls[i];
    if (control->has_heading) {
      ink_use(cairo, ink_bright, 1);
      ink_text(cairo, (TextStyle){13, ALIGN_LEFT, true}, control->x, control->y - 12,
               port_info(control->port)->group->name);
    }
    draw_control(cairo, model, control);
  }

  const char* const help = model->pointed == NO_PORT
                               ? "Drag or scroll. Shift is finer, and a right click resets."
                               : port_info(model->pointed)->comment;
  ink_use(cairo, ink_faint, 1);
  ink_text(cairo, (TextStyle){11, ALIGN_LEFT, false}, controls->controls[0].x, help_y, help);
}
