// SPDX-License-Identifier: ISC

#ifndef PLUGIN_ENGINE_WIRING_H
#define PLUGIN_ENGINE_WIRING_H

#include "wire/ports.h"

/**
   Controls that follow one another both here and in the host's memory.

   At small blocks, visiting fifty controls one by one costs as much as the analysis. Most hosts
   keep them in an array, so that one run holds all the inputs and another all the outputs.
*/
typedef struct {
  float* host;
  float* own;
  size_t count;
} ControlRun;

typedef struct {
  size_t count;
  ControlRun runs[PORT_COUNT];
} ControlRuns;

/// The connections between a plugin and its host. It must not be moved. Real-time safe.
typedef struct {
  bool runs_are_stale;
  ControlRuns inputs, outputs;
  void* buffers[PORT_COUNT]; ///< Null where a port is absent or unconnected.
  float values[PORT_COUNT];  ///< Control inputs just as last read, and outputs to be written.
  PortId ids[PORT_COUNT];    ///< By the plugin's port index.
} Wiring;

/// Leaves every port unconnected, and every control at its initial value.
void wiring_init(Wiring* wiring, Variant variant);

/// Connects a port by its index in the plugin. An index that it lacks is ignored.
void wiring_connect(Wiring* wiring, uint32_t index, void* buffer);

/// Reads the control inputs into `values`, and returns whether any changed.
bool wiring_read_controls(Wiring* wiring);

/**
   Returns a control input as last read, within its range.

   A host that leaves every input at 0, as ecasound does unless told otherwise, gets the defaults.
*/
float wiring_input(const Wiring* wiring, PortId id);

/// Writes every control output from `values`. Follows wiring_read_controls() in the same block.
void wiring_write_controls(const Wiring* wiring);

#endif
