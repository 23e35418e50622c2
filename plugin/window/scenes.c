// SPDX-License-Identifier: ISC

#include "plugin/window/scenes.h"

#include "plugin/window/controls.h"
#include "plugin/window/ink.h"

#include <stdio.h>

enum {
  LEFT = FIRST_COLUMN_X + 2 * COLUMN_PITCH,
  ROW_COUNT = 8,
  ROW_HEIGHT = 22,
  TOP = CONTROLS_BOTTOM - 6 - ROW_COUNT * ROW_HEIGHT,
  NAME_INDENT = 34,
};

const NumberedScene* scenes_find(const Model* const model, const double x, const double y)
{
  if (x < LEFT || x > LEFT + CONTROL_WIDTH || y < TOP || y >= TOP + ROW_COUNT * ROW_HEIGHT) {
    return NULL;
  }
  const unsigned index = model->top_scene + (unsigned)((y - TOP) / ROW_HEIGHT);
  return index < model->companion.scene_count ? &model->companion.scenes[index] : NULL;
}

void scenes_scroll(Model* const model, const int rows)
{
  const int last = (int)model->companion.scene_count - ROW_COUNT;
  const int wanted = (int)model->top_scene + rows;
  const int top = wanted < last ? wanted : last;
  model->top_scene = top > 0 ? (unsigned)top : 0;
}

void scenes_reveal(Model* const model)
{
  const CompanionStatus* const status = &model->companion;
  for (uint32_t i = 0; i < status->scene_count; ++i) {
    const int row = (int)i - (int)model->top_scene;
    if (status->scenes[i].number == status->shown_scene.number && (row < 0 || row >= ROW_COUNT)) {
      scenes_scroll(model, row - ROW_COUNT / 2);
    }
  }
}

static void draw_row(cairo_t* const cairo, const NumberedScene* const scene, const double top,
                     const bool is_shown)
{
  const double middle = top + ROW_HEIGHT / 2.0;
  if (is_shown) {
    ink_rounded(cairo, LEFT - 4, top + 1, CONTROL_WIDTH, ROW_HEIGHT - 2, 5);
    ink_use(cairo, ink_bright, 1);
    cairo_fill(cairo);
  }
  char number[16];
  snprintf(number, sizeof number, "%u", scene->number);
  ink_use(cairo, is_shown ? ink_panel : ink_faint, 1);
  ink_text(cairo, (TextStyle){12, ALIGN_RIGHT, false}, LEFT + NAME_INDENT - 10, middle, number);
  ink_use(cairo, is_shown ? ink_panel : ink_label, 1);
  ink_text_within(cairo, (TextStyle){12, ALIGN_LEFT, false}, LEFT + NAME_INDENT, middle,
                  CONTROL_WIDTH - NAME_INDENT - 8, scene->name);
}

static void draw_scroll_bar(cairo_t* const cairo, const Model* const model)
{
  const double step = (double)(ROW_COUNT * ROW_HEIGHT) / model->companion.scene_count;
  ink_rounded(cairo, LEFT + CONTROL_WIDTH, TOP + step * model->top_scene, 3, step * ROW_COUNT, 1.5);
  ink_use(cairo, ink_faint, 1);
  cairo_fill(cairo);
}

void scenes_draw(cairo_t* const cairo, const Model* const model)
{
  const CompanionStatus* const status = &model->companion;
  ink_use(cairo, ink_bright, 1);
  ink_text(cairo, (TextStyle){13, ALIGN_LEFT, true}, LEFT, TOP - 16, "Scenes");
  for (unsigned row = 0; row < ROW_COUNT && model->top_scene + row < status->scene_count; ++row) {
    const NumberedScene* const scene = &status->scenes[model->top_scene + row];
    draw_row(cairo, scene, TOP + row * ROW_HEIGHT, scene->number == status->shown_scene.number);
  }
  if (status->scene_count > ROW_COUNT) {
    draw_scroll_bar(cairo, model);
  } else if (!status->scene_count) {
    ink_use(cairo, ink_faint, 1);
    ink_text(cairo, (TextStyle){12, ALIGN_LEFT, false}, LEFT, TOP + ROW_HEIGHT / 2.0,
             model->contact == CONTACT_ANSWERED ? "The rig has none."
                                                : "None without a companion.");
  }
}
