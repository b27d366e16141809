#include "tests/unit/harness.h"

static void check(Isa isa) {
    if (!isa_supported(isa))
        skip();
    for (int round = rounds(600); round > 0; round--)
        assert_true(kernel_matches_solver(isa));
}

static void avx512_matches_the_solver(void **state) {
    (void)state;
    check(ISA_AVX512);
}

static void avx2_matches_the_solver(void **state) {
    (void)state;
    check(ISA_AVX2);
}

static void portable_matches_the_solver(void **state) {
    (void)state;
    check(ISA_PORTABLE);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(avx512_matches_the_solver),
        cmocka_unit_test(avx2_matches_the_solver),
        cmocka_unit_test(portable_matches_the_solver),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
