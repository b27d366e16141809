#include "engine/prover/samples.h"

// Knuth's linear congruential generator.
unsigned next_below(uint64_t *state, unsigned end) {
    *state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (unsigned)(*state >> 33) % end;
}

void draw_point(mpz_t point[VARIABLE_LIMIT], unsigned variables, unsigned bits, uint64_t *state) {
    for (int i = 0; i < VARIABLE_LIMIT; i++) {
        unsigned kind = variables >> i & 1 ? next_below(state, 3) : 0;
        mpz_set_ui(point[i], kind == 2 ? 1 + next_below(state, 3) : 0);
        mpz_mul_2exp(point[i], point[i], bits);
        mpz_add_ui(point[i], point[i], kind == 0 ? 0 : next_below(state, 6));
    }
}

bool meets_facts(const Cone *cone, mpz_t point[VARIABLE_LIMIT]) {
    unsigned variables = member_variables(cone->member);
    mpz_t value;
    mpz_init(value);
    for (int i = 0; i < cone->fact_count && mpz_sgn(value) >= 0; i++) {
        pool_of(cone)->work_left -= (int64_t)cone->facts[i]->count;
        if (!(variables_in(cone->facts[i]) & ~variables))
            poly_evaluate(value, cone->facts[i], point);
    }
    bool meets = mpz_sgn(value) >= 0;
    mpz_clear(value);
    return meets;
}
