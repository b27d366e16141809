#define KERNEL kernel_avx2
#include "engine/kernel/body.h"
