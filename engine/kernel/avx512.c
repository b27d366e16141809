#define KERNEL kernel_avx512
#include "engine/kernel/body.h"
