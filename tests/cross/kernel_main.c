// The portable kernel's check as a program with no libraries, to be built for another processor.
#include <stdio.h>

#include "tests/unit/support.h"

int main(void) {
    int windows = 0;
    while (windows < rounds(150) && kernel_matches_solver(ISA_PORTABLE))
        windows++;
    printf("%d windows agree; the best kernel is %s\n", windows, isa_name(isa_best()));
    return windows < rounds(150);
}
