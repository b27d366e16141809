#include "engine/kernel/kernel.h"

#include <assert.h>

extern const Kernel kernel_avx512, kernel_avx2, kernel_portable;

const Kernel *kernel_for(Isa isa) {
    static const Kernel *const kernels[] = {&kernel_avx512, &kernel_avx2, &kernel_portable};
    assert(isa != ISA_SCALAR && isa_supported(isa));
    return kernels[isa];
}
