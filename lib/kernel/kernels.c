// SPDX-License-Identifier: ISC

#include "lib/simd/vec.h"

#include "lib/kernel/kernels.h"

#define KERNEL_ENTRY(Type, name) KERNEL(name),

const Kernels KERNEL(kernels) = {PATH_NAME, KERNEL_LIST(KERNEL_ENTRY)};
