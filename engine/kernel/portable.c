#define KERNEL kernel_portable
#include "engine/kernel/body.h"
