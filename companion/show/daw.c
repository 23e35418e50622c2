// SPDX-License-Identifier: ISC

#include "companion/show/daw.h"

#include "companion/base/log.h"

static void check_call(Daw* const daw, const Scene* const scene, const unsigned number)
{
  if (!scene) {
    log_line("the DAW calls scene %u, which the rig lacks; give a scene \"number = %u\"", number,
             number);
  } else if (!scene->has_fixed_number && !daw->has_warned_of_place) {
    log_line("the DAW calls [scene %s] by its place in the rig; give each scene a \"number\", "
             "here %u, before you move or remove one",
             scene->name, number);
    daw->has_warned_of_place = true;
  }
}

void daw_follow(Daw* const daw, const DawCues cues, Stage* const stage)
{
  const Scene* const called = rig_numbered_scene(stage->rig, cues.scene_number);
  const bool is_another = cues.scene_number != daw->cues.scene_number;
  const bool is_new_call = is_another || cues.call_count != daw->cues.call_count;
  if (is_another && cues.scene_number) {
    check_call(daw, called, cues.scene_number);
  }
  daw->cues = cues;
  daw->is_overruled = daw->is_overruled && !is_new_call && !daw->is_ignored;

  const Scene* const wanted = daw->is_ignored || daw->is_overruled ? NULL : called;
  if (wanted && (is_new_call || !stage->parked_scene || wanted != stage->scene)) {
    stage_lend(stage, wanted);
  } else if (!wanted && stage->parked_scene) {
    stage_take_back(stage);
  }
  stage->daw_cues = daw->is_ignored ? (DawCues){0} : cues;
}
