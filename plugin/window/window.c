// SPDX-License-Identifier: ISC

// The LV2 UI. It knows the plugin only by its ports, and works only in the host's idle call.

#include "plugin/window/asker.h"
#include "plugin/window/beat.h"
#include "plugin/window/ink.h"
#include "plugin/window/panel.h"
#include "plugin/window/scenes.h"
#include "plugin/window/typing.h"
#include "plugin/window/wheel.h"
#include "plugin/window/x11.h"
#include "wire/uris.h"

#include <lv2/core/lv2_util.h>
#include <lv2/ui/ui.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

// How much slower a drag is with Shift.
static const double fine_ratio = 0.1;

// Puts the wheel level with the panel.
static const double wheel_top = 34;

typedef struct {
  const Widget* control; ///< Null when nothing is being dragged.
  float first_value;
  double last_x;
  double distance;
} Drag;

typedef struct {
  LV2UI_Write_Function write;
  LV2UI_Controller controller;
  const LV2UI_Touch* touch;

  Pane* pane;
  Asker asker;
  Model model;
  Widgets controls;
  Drag drag;
  bool is_wheel_stale;
  bool is_panel_stale;
  bool is_closed;
} Ui;

// How the view lies in the window: as large as fits, in the middle.
typedef struct {
  double scale, x, y;
} Fit;

static Fit fit_view(const Ui* const ui)
{
  const double width = cairo_image_surface_get_width(pane_image(ui->pane));
  const double height = cairo_image_surface_get_height(pane_image(ui->pane));
  const double scale = fmax(fmin(width / VIEW_WIDTH, height / VIEW_HEIGHT), 0.01);
  return (Fit){scale, floor((width - scale * VIEW_WIDTH) / 2),
               floor((height - scale * VIEW_HEIGHT) / 2)};
}

static void store(Ui* const ui, const PortId port, const float value)
{
  if (value != ui->model.values[port]) {
    ui->model.values[port] = value;
    ui->is_wheel_stale = true;
    ui->is_panel_stale |= port_info(port)->kind == KIND_CONTROL_IN;
  }
}

static void change(Ui* const ui, const PortId port, const float value)
{
  if (value != ui->model.values[port]) {
    store(ui, port, value);
    ui->write(ui->controller, port_index(ui->model.variant, port), sizeof value, 0, &value);
  }
}

// Hosts record automation between these calls.
static void touch(const Ui* const ui, const PortId port, const bool is_held)
{
  if (ui->touch) {
    ui->touch->touch(ui->touch->handle, port_index(ui->model.variant, port), is_held);
  }
}

static void change_once(Ui* const ui, const PortId port, const float value)
{
  touch(ui, port, true);
  change(ui, port, value);
  touch(ui, port, false);
}

static void point_at(Ui* const ui, const Widget* const control)
{
  const PortId port = control ? control->port : NO_PORT;
  ui->is_panel_stale |= port != ui->model.pointed;
  ui->model.pointed = port;
}

static void continue_drag(Ui* const ui, const double x, const bool is_fine)
{
  Drag* const drag = &ui->drag;
  const PortId port = drag->control->port;
  drag->distance += (x - drag->last_x) * (is_fine ? fine_ratio : 1);
  drag->last_x = x;
  change(ui, port,
         port_info(port)->scale == SCALE_CHOICE
             ? control_choice_at(port, x - drag->control->x)
             : control_dragged(port, drag->first_value, drag->distance));
}

static void end_drag(Ui* const ui)
{
  touch(ui, ui->drag.control->port, false);
  ui->drag.control = NULL;
}

static void end_typing(Ui* const ui)
{
  if (ui->model.typing.port != NO_PORT) {
    pane_release_keyboard(ui->pane);
    ui->model.typing.port = NO_PORT;
    ui->is_panel_stale = true;
  }
}

static void follow_key(Ui* const ui, const char key)
{
  Typing* const typing = &ui->model.typing;
  float value = 0;
  if (typing->port == NO_PORT || key == '\033' || (key == '\r' && !typing->text[0])) {
    end_typing(ui);
  } else if (key != '\r') {
    typing_edit(typing, key);
  } else if (typing_read(typing->port, typing->text, &value)) {
    change_once(ui, typing->port, value);
    end_typing(ui);
  } else {
    typing->is_refused = true;
  }
  ui->is_panel_stale = true;
}

static void operate_scenes(Ui* const ui, const NumberedScene* const scene, const PaneEventType type)
{
  if (type == PANE_PRESSED) {
    change_once(ui, PORT_SCENE, (float)scene->number);
  } else if (type == PANE_RIGHT_CLICKED) {
    change_once(ui, PORT_SCENE, NO_SCENE_NUMBER);
  } else if (type == PANE_SCROLLED_UP || type == PANE_SCROLLED_DOWN) {
    scenes_scroll(&ui->model, type == PANE_SCROLLED_UP ? -1 : 1);
    ui->is_panel_stale = true;
  }
}

static void operate(Ui* const ui, const Widget* const control, const PaneEventType type,
                    const double x)
{
  const PortId port = control->port;
  const float value = ui->model.values[port];
  const bool is_press = type == PANE_PRESSED || type == PANE_DOUBLE_CLICKED;
  if (type == PANE_DOUBLE_CLICKED && typing_is_offered(port) && pane_grab_keyboard(ui->pane)) {
    ui->model.typing = (Typing){.port = port};
    ui->is_panel_stale = true;
  } else if (is_press && port_info(port)->scale == SCALE_TOGGLE) {
    change_once(ui, port, 1 - value);
  } else if (is_press) {
    ui->drag = (Drag){control, value, x, 0};
    touch(ui, port, true);
    continue_drag(ui, x, false);
  } else if (type == PANE_RIGHT_CLICKED) {
    change_once(ui, port, port_info(port)->range.initial);
  } else if (type == PANE_SCROLLED_UP || type == PANE_SCROLLED_DOWN) {
    change_once(ui, port, control_stepped(port, value, type == PANE_SCROLLED_UP ? 1 : -1));
  }
}

static void follow_pointer(Ui* const ui, const PaneEvent* const event)
{
  const Fit fit = fit_view(ui);
  const double x = (event->x - fit.x) / fit.scale;
  const double y = (event->y - fit.y) / fit.scale;
  const Widget* const control =
      event->type == PANE_LEFT ? NULL : controls_find(&ui->controls, x, y);
  const NumberedScene* const scene = scenes_find(&ui->model, x, y);

  // The keys go back as soon as the user turns to something else.
  if (event->type != PANE_MOVED && event->type != PANE_RELEASED) {
    end_typing(ui);
  }
  if (!ui->drag.control) {
    point_at(ui, control);
    if (control) {
      operate(ui, control, event->type, x);
    } else if (scene) {
      operate_scenes(ui, scene, event->type);
    }
  } else if (event->type == PANE_MOVED) {
    continue_drag(ui, x, event->has_shift);
  } else if (event->type == PANE_RELEASED) {
    end_drag(ui);
    point_at(ui, control);
  }
}

// The music changes all the time and the controls seldom, so each side is drawn on its own.
static void draw_side(Ui* const ui, const bool is_panel)
{
  cairo_surface_t* const image = pane_image(ui->pane);
  const Fit fit = fit_view(ui);
  const int border = (int)(fit.x + fit.scale * PANEL_LEFT);
  const int left = is_panel ? border : 0;
  const int right = is_panel ? cairo_image_surface_get_width(image) : border;

  cairo_t* const cairo = cairo_create(image);
  cairo_rectangle(cairo, left, 0, right - left, cairo_image_surface_get_height(image));
  cairo_clip(cairo);
  ink_use(cairo, ink_night, 1);
  cairo_paint(cairo);
  cairo_translate(cairo, fit.x, fit.y);
  cairo_scale(cairo, fit.scale, fit.scale);
  if (is_panel) {
    panel_draw(cairo, &ui->model, &ui->controls);
  } else {
    beat_draw(cairo, &ui->model);
    cairo_translate(cairo, 0, wheel_top);
    wheel_draw(cairo, &ui->model);
  }
  cairo_destroy(cairo);
  pane_show(ui->pane, left, right);
}

static int idle(LV2UI_Handle handle)
{
  Ui* const ui = handle;
  for (PaneEvent event; pane_next_event(ui->pane, &event);) {
    if (event.type == PANE_CLOSED) {
      ui->is_closed = true;
    } else if (event.type == PANE_EXPOSED) {
      ui->is_wheel_stale = true;
      ui->is_panel_stale = true;
    } else if (event.type == PANE_TYPED) {
      follow_key(ui, event.key);
    } else {
      follow_pointer(ui, &event);
    }
  }
  ui->is_panel_stale |= asker_ask(&ui->asker, &ui->model, ui->write, ui->controller);
  if (ui->is_wheel_stale) {
    draw_side(ui, false);
  }
  if (ui->is_panel_stale) {
    draw_side(ui, true);
  }
  ui->is_wheel_stale = false;
  ui->is_panel_stale = false;
  return ui->is_closed;
}

static void port_event(LV2UI_Handle handle, const uint32_t index, const uint32_t size,
                       const uint32_t format, const void* const buffer)
{
  Ui* const ui = handle;
  const PortId port = port_at(ui->model.variant, index);
  if (port != NO_PORT && format == 0 && size == sizeof(float)) {
    store(ui, port, port_clamp(port, *(const float*)buffer));
  } else if (port == PORT_EVENTS && format != 0) {
    ui->is_panel_stale |= asker_hear(&ui->asker, &ui->model, size, format, buffer);
  }
}

static LV2UI_Handle instantiate(const LV2UI_Descriptor* const descriptor,
                                const char* const plugin_uri, const char* const bundle_path,
                                const LV2UI_Write_Function write, LV2UI_Controller controller,
                                LV2UI_Widget* const widget,
                                const LV2_Feature* const* const features)
{
  (void)descriptor;
  (void)bundle_path;
  const Variant variant = variant_find(plugin_uri);
  Ui* const ui = variant == VARIANT_COUNT ? NULL : calloc(1, sizeof *ui);
  if (!ui) {
    return NULL;
  }
  ui->pane =
      pane_open((uintptr_t)lv2_features_data(features, LV2_UI__parent), VIEW_WIDTH, VIEW_HEIGHT);
  if (!ui->pane) {
    free(ui);
    return NULL;
  }
  ui->write = write;
  ui->controller = controller;
  ui->touch = lv2_features_data(features, LV2_UI__touch);
  ui->controls = controls_lay_out(variant);
  ui->model = (Model){.variant = variant, .pointed = NO_PORT, .typing.port = NO_PORT};
  asker_init(&ui->asker, lv2_features_data(features, LV2_URID__map));
  for (PortId port = 0; port < PORT_COUNT; ++port) {
    ui->model.values[port] = port_info(port)->range.initial;
  }

  const LV2UI_Resize* const resize = lv2_features_data(features, LV2_UI__resize);
  if (resize) {
    resize->ui_resize(resize->handle, VIEW_WIDTH, VIEW_HEIGHT);
  }
  *widget = (LV2UI_Widget)pane_window(ui->pane); // NOLINT(performance-no-int-to-ptr): LV2's way
  return ui;
}

static void cleanup(LV2UI_Handle handle)
{
  Ui* const ui = handle;
  if (ui->drag.control) {
    end_drag(ui);
  }
  pane_close(ui->pane);
  free(ui);
}

static const void* extension_data(const char* const uri)
{
  static const LV2UI_Idle_Interface idle_interface = {idle};
  return strcmp(uri, LV2_UI__idleInterface) ? NULL : &idle_interface;
}

LV2_SYMBOL_EXPORT const LV2UI_Descriptor* lv2ui_descriptor(const uint32_t index)
{
  static const LV2UI_Descriptor descriptor = {URI_WINDOW, instantiate, cleanup, port_event,
                                              extension_data};
  return index == 0 ? &descriptor : NULL;
}
