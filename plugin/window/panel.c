// SPDX-License-Identifier: ISC

#include "plugin/window/panel.h"

#include "plugin/window/ink.h"
#include "plugin/window/news.h"
#include "plugin/window/scenes.h"

#include <math.h>
#include <stdio.h>

// From a control's top.
static const double label_y = 11;
static const double track_y = 27;

static const double track_thickness = 4;
static const double help_y = CONTROLS_BOTTOM + 10;
static const double news_y = VIEW_HEIGHT - 46;
static const double line_width = 2 * COLUMN_PITCH + CONTROL_WIDTH;
static const double value_width = 110;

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

static void draw_field(cairo_t* const cairo, const Widget* const control,
                       const Typing* const typing)
{
  const double right = control->x + CONTROL_WIDTH;
  const double y = control->y + label_y;
  ink_rounded(cairo, right - value_width, y - 10, value_width + 4, 20, 4);
  ink_use(cairo, typing->is_refused ? ink_warning : ink_bright, 1);
  cairo_fill(cairo);
  ink_use(cairo, ink_night, 1);
  cairo_rectangle(cairo, right - 2, y - 7, 1, 14);
  cairo_fill(cairo);
  ink_text_within(cairo, (TextStyle){12, ALIGN_RIGHT, false}, right - 3, y, value_width - 6,
                  typing->text);
}

static void draw_value(cairo_t* const cairo, const Model* const model, const Widget* const control)
{
  const float value = model->values[control->port];
  const char* const scene =
      control->port == PORT_SCENE ? news_scene_name(model, (unsigned)value) : NULL;
  char text[32 + STATUS_NAME_SIZE];
  if (scene) {
    snprintf(text, sizeof text, "%.0f: %s", value, scene);
  } else {
    control_describe(control->port, value, text, sizeof text);
  }
  ink_use(cairo, ink_bright, 1);
  ink_text_within(cairo, (TextStyle){12, ALIGN_RIGHT, false}, control->x + CONTROL_WIDTH,
                  control->y + label_y, 0.75 * CONTROL_WIDTH, text);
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

  if (control->port == model->typing.port) {
    draw_field(cairo, control, &model->typing);
  } else {
    draw_value(cairo, model, control);
  }
  if (port->scale == SCALE_CHOICE) {
    draw_choices(cairo, control, value);
  } else if (control_is_counter(control->port)) {
    draw_counter(cairo, control, value);
  } else {
    draw_slider(cairo, control, value);
  }
}

static void draw_help(cairo_t* const cairo, const Model* const model)
{
  const PortId typed = model->typing.port;
  const char* help =
      "Drag, scroll, or double-click and type. Shift is finer, and a right click resets.";
  char text[160];
  if (typed != NO_PORT) {
    const Port* const port = port_info(typed);
    const bool is_count = port->scale == SCALE_INTEGER;
    snprintf(text, sizeof text,
             "Type a %snumber from %.0f to %.0f%s, and press Enter. Esc cancels.",
             is_count ? "whole " : "", port->range.minimum, port->range.maximum,
             port->unit == UNIT_MIDI_NOTE ? " or a note such as C#4" : "");
    help = text;
  } else if (model->pointed != NO_PORT) {
    help = port_info(model->pointed)->comment;
  }
  ink_use(cairo, typed != NO_PORT && model->typing.is_refused ? ink_warning : ink_faint, 1);
  ink_text(cairo, (TextStyle){11, ALIGN_LEFT, false}, FIRST_COLUMN_X, help_y, help);
}

static void draw_news(cairo_t* const cairo, const Model* const model)
{
  const News news = news_tell(model);
  const ChordlightRgb colours[] = {
      [MOOD_UNKNOWN] = ink_faint, [MOOD_GOOD] = ink_good, [MOOD_AILING] = ink_warning};
  const double indent = 20;
  cairo_rectangle(cairo, FIRST_COLUMN_X, news_y - 20, line_width, 1);
  ink_use(cairo, ink_track, 1);
  cairo_fill(cairo);
  draw_handle(cairo, FIRST_COLUMN_X + 5.5, news_y, colours[news.mood]);
  ink_use(cairo, ink_bright, 1);
  ink_text(cairo, (TextStyle){13, ALIGN_LEFT, true}, FIRST_COLUMN_X + indent, news_y,
           news.headline);
  ink_use(cairo, ink_label, 1);
  ink_text_within(cairo, (TextStyle){12, ALIGN_LEFT, false}, FIRST_COLUMN_X + indent, news_y + 20,
                  line_width - indent, news.advice);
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
  scenes_draw(cairo, model);
  draw_help(cairo, model);
  draw_news(cairo, model);
}
