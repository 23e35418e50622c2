// SPDX-License-Identifier: ISC

#include "plugin/window/asker.h"

#include "plugin/window/scenes.h"

#include <lv2/atom/util.h>

#include <string.h>
#include <time.h>

static const double period_seconds = 0.2;

// Longer than any host's block. Requests pile up in a host that does not run the plugin.
static const double patience_seconds = 3;

void asker_init(Asker* const asker, const LV2_URID_Map* const map)
{
  *asker = (Asker){0};
  if (map) {
    asker->event_transfer = map->map(map->handle, LV2_ATOM__eventTransfer);
    status_atom_init(&asker->format, map);
  }
}

bool asker_ask(Asker* const asker, Model* const model, const LV2UI_Write_Function write,
               LV2UI_Controller controller)
{
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  const double seconds = (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
  const double pause_seconds = asker->is_waiting ? patience_seconds : period_seconds;
  if (!asker->event_transfer || seconds - asker->asked_seconds < pause_seconds) {
    return false;
  }
  const bool is_lost = asker->is_waiting && model->has_report;
  if (is_lost) {
    model->has_report = false;
    model->contact = CONTACT_NOT_SENDING;
    memset(&model->companion, 0, sizeof model->companion);
  }
  asker->asked_seconds = seconds;
  asker->is_waiting = true;
  const LV2_Atom_Object request = status_atom_request(&asker->format);
  write(controller, port_index(model->variant, PORT_CONTROL), sizeof request, asker->event_transfer,
        &request);
  return is_lost;
}

bool asker_hear(Asker* const asker, Model* const model, const uint32_t size,
                const uint32_t protocol, const void* const buffer)
{
  Contact contact = CONTACT_NOT_SENDING;
  CompanionStatus status;
  if (protocol != asker->event_transfer || size < sizeof(LV2_Atom) ||
      size - sizeof(LV2_Atom) < ((const LV2_Atom*)buffer)->size ||
      !status_atom_decode(&asker->format, buffer, &contact, &status)) {
    return false;
  }
  const bool has_moved = status.shown_scene.number != model->companion.shown_scene.number;
  asker->is_waiting = false;

  // NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): padding could only cost a drawing
  const bool is_same = !memcmp(&status, &model->companion, sizeof status);
  if (model->has_report && contact == model->contact && is_same) {
    return false;
  }
  model->has_report = true;
  model->contact = contact;
  model->companion = status;
  scenes_scroll(model, 0);
  if (has_moved) {
    scenes_reveal(model);
  }
  return true;
}
