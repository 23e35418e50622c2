// SPDX-License-Identifier: ISC

#ifndef PLUGIN_WINDOW_ASKER_H
#define PLUGIN_WINDOW_ASKER_H

#include "plugin/window/model.h"
#include "wire/status_atom.h"

#include <lv2/ui/ui.h>

/// Keeps asking the plugin how the companion is.
typedef struct {
  LV2_URID event_transfer; ///< 0 in a host that maps no URIs, where nothing is asked.
  StatusAtomFormat format;
  double asked_seconds;
  bool is_waiting;
} Asker;

/// The map may be null.
void asker_init(Asker* asker, const LV2_URID_Map* map);

/// Asks if that is due, and forgets a report that has had no successor. True if the model changed.
bool asker_ask(Asker* asker, Model* model, LV2UI_Write_Function write, LV2UI_Controller controller);

/// Takes what a host passes on from a port, if it is a report. True if the model changed.
bool asker_hear(Asker* asker, Model* model, uint32_t size, uint32_t protocol, const void* buffer);

#endif
