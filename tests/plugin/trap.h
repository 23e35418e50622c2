// SPDX-License-Identifier: ISC

#ifndef TESTS_PLUGIN_TRAP_H
#define TESTS_PLUGIN_TRAP_H

/// What the audio thread must never do.
typedef struct {
  int allocations, locks, system_calls;
} Offences;

/**
   Calls a function on a thread of its own, and counts what it and all that it calls did wrong.

   The allocator and the locks are replaced for the whole program, so calls from within any library
   count. The kernel reports each system call through seccomp, and does not carry it out.
*/
Offences trap_run(void (*function)(void*), void* argument);

#endif
