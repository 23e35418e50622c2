// SPDX-License-Identifier: ISC

#include "tests/plugin/trap.h"

#include <check.h>

#include <dlfcn.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <malloc.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stddef.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

typedef struct {
  void (*function)(void*);
  void* argument;
  Offences offences;
  int setup_error;
} Trial;

// Null on every thread but the trapped one.
static _Thread_local Offences* volatile counts;

#define COUNT(offence) (counts ? (void)++counts->offence : (void)0)

// Defines a function of the C library that counts the call, then passes it on.
#define REPLACE(offence, type, name, parameters, arguments)                                        \
  type name parameters                                                                             \
  {                                                                                                \
    static __typeof__(name)* _Atomic real;                                                         \
    COUNT(offence);                                                                                \
    if (!real) {                                                                                   \
      real = (__typeof__(name)*)dlsym(RTLD_NEXT, #name);                                           \
    }                                                                                              \
    return real arguments;                                                                         \
  }

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
// clang-format off
REPLACE(allocations, void*, malloc, (size_t size), (size))
REPLACE(allocations, void*, calloc, (size_t count, size_t size), (count, size))
REPLACE(allocations, void*, realloc, (void* old, size_t size), (old, size))
REPLACE(allocations, void*, aligned_alloc, (size_t step, size_t size), (step, size))
REPLACE(allocations, void*, memalign, (size_t step, size_t size), (step, size))
REPLACE(allocations, int, posix_memalign, (void** to, size_t step, size_t size), (to, step, size))
REPLACE(allocations, void, free, (void* memory), (memory))
REPLACE(locks, int, pthread_mutex_lock, (pthread_mutex_t* lock), (lock))
REPLACE(locks, int, pthread_mutex_trylock, (pthread_mutex_t* lock), (lock))
REPLACE(locks, int, pthread_rwlock_rdlock, (pthread_rwlock_t* lock), (lock))
REPLACE(locks, int, pthread_rwlock_wrlock, (pthread_rwlock_t* lock), (lock))
REPLACE(locks, int, pthread_spin_lock, (pthread_spinlock_t* lock), (lock))
REPLACE(locks, int, pthread_cond_signal, (pthread_cond_t* condition), (condition))
REPLACE(locks, int, sem_wait, (sem_t* semaphore), (semaphore))
REPLACE(locks, int, sem_post, (sem_t* semaphore), (semaphore))
// clang-format on
// NOLINTEND(readability-inconsistent-declaration-parameter-name)

static void count_system_call(const int signal_number)
{
  (void)signal_number;
  COUNT(system_calls);
}

// From now on this thread can only return from a signal handler, and exit.
static int forbid_system_calls(void)
{
  struct sock_filter rules[] = {
      BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
      BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_rt_sigreturn, 2, 0),
      BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_exit, 1, 0),
      BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_TRAP),
      BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
  };
  const struct sock_fprog program = {sizeof rules / sizeof rules[0], rules};
  return prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) ||
         prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &program);
}

static void* run_trial(void* const argument)
{
  Trial* const trial = argument;

  // A thread's first allocation maps its heap, and would crash if that call were not carried out.
  void* volatile first = malloc(1);
  free(first);

  trial->setup_error = forbid_system_calls();
  counts = &trial->offences;
  trial->function(trial->argument);
  counts = NULL;
  syscall(SYS_exit, 0); // The C library's way out makes other system calls.
  return NULL;
}

Offences trap_run(void (*const function)(void*), void* const argument)
{
  sigaction(SIGSYS, &(struct sigaction){.sa_handler = count_system_call}, NULL);
  Trial trial = {.function = function, .argument = argument};
  pthread_t thread;
  ck_assert_int_eq(pthread_create(&thread, NULL, run_trial, &trial), 0);
  pthread_join(thread, NULL);
  ck_assert_msg(!trial.setup_error, "this kernel has no seccomp filters");
  return trial.offences;
}
