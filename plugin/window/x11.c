// SPDX-License-Identifier: ISC

// Cairo draws in memory only. It then holds nothing on the server, where a host may destroy the
// window at any time and where an error would end the host's process.

#include "plugin/window/x11.h"

#include <X11/Xlib.h>
#include <X11/Xutil.h>
#include <stdlib.h>

enum {
  DEPTH = 24,
  DOUBLE_CLICK_MS = 400,
  DOUBLE_CLICK_PIXELS = 4,
};

struct Pane {
  Display* display;
  Window window;
  Atom delete_message;
  XVisualInfo visual;
  cairo_surface_t* image;
  XButtonEvent last_press;
};

static void resize_image(Pane* const pane, const int width, const int height)
{
  cairo_surface_destroy(pane->image);
  pane->image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
}

static void create_window(Pane* const pane, const Window parent, const int width, const int height)
{
  Display* const display = pane->display;
  const Window root = DefaultRootWindow(display);
  XSetWindowAttributes attributes = {
      .colormap = XCreateColormap(display, root, pane->visual.visual, AllocNone),
      .event_mask = ExposureMask | StructureNotifyMask | ButtonPressMask | ButtonReleaseMask |
                    PointerMotionMask | LeaveWindowMask,
  };
  pane->window = XCreateWindow(display, parent ? parent : root, 0, 0, (unsigned)width,
                               (unsigned)height, 0, DEPTH, InputOutput, pane->visual.visual,
                               CWColormap | CWEventMask | CWBorderPixel, &attributes);

  XSizeHints hints = {.flags = PMinSize | PBaseSize,
                      .min_width = width * 2 / 3,
                      .min_height = height * 2 / 3,
                      .base_width = width,
                      .base_height = height};
  XSetWMNormalHints(display, pane->window, &hints);
  XStoreName(display, pane->window, "chordlight");
  pane->delete_message = XInternAtom(display, "WM_DELETE_WINDOW", False);
  XSetWMProtocols(display, pane->window, &pane->delete_message, 1);
  XMapWindow(display, pane->window);

  // The host uses the window through its own connection as soon as we return.
  XSync(display, False);
}

Pane* pane_open(const uintptr_t parent, const int width, const int height)
{
  Pane* const pane = calloc(1, sizeof *pane);
  if (!pane) {
    return NULL;
  }
  pane->display = XOpenDisplay(NULL);
  if (!pane->display || !XMatchVisualInfo(pane->display, DefaultScreen(pane->display), DEPTH,
                                          TrueColor, &pane->visual)) {
    pane_close(pane);
    return NULL;
  }
  create_window(pane, parent, width, height);
  resize_image(pane, width, height);
  return pane;
}

// Closing the connection destroys the window, if the host has not already.
void pane_close(Pane* const pane)
{
  if (!pane) {
    return;
  }
  if (pane->display) {
    XCloseDisplay(pane->display);
  }
  cairo_surface_destroy(pane->image);
  free(pane);
}

uintptr_t pane_window(const Pane* const pane)
{
  return pane->window;
}

cairo_surface_t* pane_image(const Pane* const pane)
{
  return pane->image;
}

static PaneEventType translate_press(Pane* const pane, const XButtonEvent* const press)
{
  const XButtonEvent last = pane->last_press;
  const bool is_second = last.time && press->time - last.time < DOUBLE_CLICK_MS &&
                         abs(press->x - last.x) + abs(press->y - last.y) <= DOUBLE_CLICK_PIXELS;
  pane->last_press = is_second ? (XButtonEvent){0} : *press;
  return is_second ? PANE_DOUBLE_CLICKED : PANE_PRESSED;
}

static bool translate_button(Pane* const pane, const XButtonEvent* const button,
                             PaneEvent* const event)
{
  *event = (PaneEvent){PANE_RELEASED, button->x, button->y, .has_shift = button->state & ShiftMask};
  if (button->type == ButtonRelease) {
    return button->button == Button1;
  }
  switch (button->button) {
  case Button1:
    event->type = translate_press(pane, button);
    return true;
  case Button3:
    event->type = PANE_RIGHT_CLICKED;
    return true;
  case Button4:
    event->type = PANE_SCROLLED_UP;
    return true;
  case Button5:
    event->type = PANE_SCROLLED_DOWN;
    return true;
  default:
    return false;
  }
}

static bool translate(Pane* const pane, XEvent* const x, PaneEvent* const event)
{
  switch (x->type) {
  case ConfigureNotify:
    resize_image(pane, x->xconfigure.width, x->xconfigure.height);
    *event = (PaneEvent){.type = PANE_EXPOSED};
    return true;
  case Expose:
    *event = (PaneEvent){.type = PANE_EXPOSED};
    return true;
  case DestroyNotify:
    pane->window = None;
    *event = (PaneEvent){.type = PANE_CLOSED};
    return true;
  case ClientMessage:
    *event = (PaneEvent){.type = PANE_CLOSED};
    return (Atom)x->xclient.data.l[0] == pane->delete_message;
  case MotionNotify:
    *event = (PaneEvent){PANE_MOVED, x->xmotion.x, x->xmotion.y,
                         .has_shift = x->xmotion.state & ShiftMask};
    return true;
  case LeaveNotify:
    *event = (PaneEvent){.type = PANE_LEFT};
    return true;
  case ButtonPress:
  case ButtonRelease:
    return translate_button(pane, &x->xbutton, event);
  case KeyPress:
    *event = (PaneEvent){.type = PANE_TYPED};
    return XLookupString(&x->xkey, &event->key, 1, NULL, NULL) == 1;
  case MappingNotify:
    XRefreshKeyboardMapping(&x->xmapping);
    return false;
  default:
    return false;
  }
}

bool pane_next_event(Pane* const pane, PaneEvent* const event)
{
  while (XPending(pane->display)) {
    XEvent next;
    XNextEvent(pane->display, &next);
    if (translate(pane, &next, event)) {
      return true;
    }
  }
  return false;
}

static bool is_destroyed(const Pane* const pane)
{
  XEvent event;
  XSync(pane->display, False);
  if (XCheckTypedEvent(pane->display, DestroyNotify, &event)) {
    XPutBackEvent(pane->display, &event);
    return true;
  }
  return pane->window == None;
}

// Taking the focus instead would mean giving it back to a window that may have gone, which is an
// error. The server ends a grab by itself when the window is hidden or the program ends.
bool pane_grab_keyboard(Pane* const pane)
{
  return !is_destroyed(pane) && XGrabKeyboard(pane->display, pane->window, False, GrabModeAsync,
                                              GrabModeAsync, CurrentTime) == GrabSuccess;
}

void pane_release_keyboard(Pane* const pane)
{
  XUngrabKeyboard(pane->display, CurrentTime);
  XSync(pane->display, False);
}

void pane_show(Pane* const pane, const int left, const int right)
{
  if (cairo_surface_status(pane->image) != CAIRO_STATUS_SUCCESS || is_destroyed(pane)) {
    return;
  }
  cairo_surface_flush(pane->image);
  XImage image = {
      .width = cairo_image_surface_get_width(pane->image),
      .height = cairo_image_surface_get_height(pane->image),
      .format = ZPixmap,
      .data = (char*)cairo_image_surface_get_data(pane->image),
      .byte_order = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? LSBFirst : MSBFirst,
      .bitmap_unit = 32,
      .bitmap_pad = 32,
      .depth = DEPTH,
      .bytes_per_line = cairo_image_surface_get_stride(pane->image),
      .bits_per_pixel = 32,
  };
  XInitImage(&image);
  GC context = XCreateGC(pane->display, pane->window, 0, NULL);
  XPutImage(pane->display, pane->window, context, &image, left, 0, left, 0,
            (unsigned)(right - left), (unsigned)image.height);
  XFreeGC(pane->display, context);

  // Nothing may still be under way when the host gets its turn.
  XSync(pane->display, False);
}
