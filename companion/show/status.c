// SPDX-License-Identifier: ISC

#include "companion/base/utf8.h"
#include "companion/show/show.h"
#include "companion/show/state.h"

static void copy_scene(NumberedScene* const copy, const Scene* const scene)
{
  copy->number = scene->number;
  utf8_copy_printable(copy->name, sizeof copy->name, scene->name);
}

static void count_output(CompanionStatus* const status, Output* const output,
                         const Target* const target)
{
  OutputHealth health = output_health(output);
  status->up_count += health.state == OUTPUT_UP;
  if (health.state == OUTPUT_DOWN && status->down_count++ == 0) {
    error_locate(&health.problem, "%s", target->name);
    utf8_copy_printable(status->problem, sizeof status->problem, health.problem.text);
  }
}

void show_status(Show* const show, const uint32_t source_id, CompanionStatus* const status)
{
  pthread_mutex_lock(&show->mutex);
  const Stage* const stage = show->stage;
  const Rig* const rig = stage->rig;
  *status = (CompanionStatus){
      .shows_source = stage_hears(stage, source_id),
      .ignores_cues = show->daw.is_ignored,
      .is_held_dark = show->faders.blackout || show->faders.master == 0,
      .output_count = (uint32_t)rig->output_count,
  };
  copy_scene(&status->shown_scene, stage->scene);
  for (size_t i = 1; i < rig->scene_count; ++i) {
    copy_scene(&status->scenes[status->scene_count++], &rig->scenes[i]);
  }
  for (size_t i = 0; i < rig->output_count; ++i) {
    if (stage->slots[i].output) {
      count_output(status, stage->slots[i].output, &rig->outputs[i].target);
    }
  }
  pthread_mutex_unlock(&show->mutex);
}
