#include "engine/prover/probe.h"

#include "engine/base/numbers.h"
#include "engine/prover/budget.h"
#include "engine/prover/samples.h"

// The large parameters of the last probe have about PROBE_BITS bits.
enum { PROBES = 4000, PROBE_BITS = 256, SHRUNK_LIMIT = 6, NEIGHBOURS = 4, RELEVANCE_PROBES = 400 };

typedef struct {
    const OpenFamily *family;
    mpz_t at[VARIABLE_LIMIT], a[3];
    Witnesses *witnesses;
} Probe;

static Verdict judge(Probe *m) {
    for (int i = 0; i < 3; i++)
        poly_evaluate(m->a[i], m->family->triple[i], m->at);
    return witnesses_judge(m->witnesses, m->a);
}

// Leaves the parameter at the first of a few values from `from` that is a counterexample below
// `end`. A few, since many members have a common factor.
static bool violates_from(Probe *m, mpz_t parameter, mpz_srcptr from, mpz_srcptr end) {
    mpz_set(parameter, from);
    for (int i = 0; i < NEIGHBOURS && mpz_cmp(parameter, end) < 0; i++) {
        if (judge(m).violated)
            return true;
        mpz_add_ui(parameter, parameter, 1);
    }
    return false;
}

// Bisects, as if the claim failed from some value of the parameter on.
static void shrink(Probe *m, mpz_t parameter) {
    mpz_t low, high, middle;
    mpz_inits(low, middle, NULL);
    mpz_init_set(high, parameter);
    while (mpz_cmp(low, high) < 0 && !time_is_up()) {
        if (violates_from(m, parameter, middle, high))
            mpz_set(high, parameter);
        else
            mpz_add_ui(low, middle, 1);
        mpz_add(middle, low, high);
        mpz_fdiv_q_2exp(middle, middle, 1);
    }
    mpz_set(parameter, high);
    mpz_clears(low, high, middle, NULL);
}

static void probe_init(Probe *m, Witnesses *witnesses) {
    m->witnesses = witnesses;
    integers_init(m->at, VARIABLE_LIMIT), integers_init(m->a, 3);
}

static void probe_clear(Probe *m) {
    integers_clear(m->at, VARIABLE_LIMIT), integers_clear(m->a, 3);
}

void drop_irrelevant_families(OpenFamilies *open, Witnesses *witnesses) {
    Probe m;
    probe_init(&m, witnesses);
    for (size_t place = open->count; place-- > 0;) {
        m.family = &open->items[place];
        uint64_t state = 0;
        bool applies = false;
        for (unsigned i = 0; !applies && i < RELEVANCE_PROBES && !time_is_up(); i++) {
            draw_point(m.at, m.family->variables, i % 4 == 3 ? i / 4 : i % 4, &state);
            applies = judge(&m).applies;
        }
        if (!applies)
            open_families_drop(open, place);
    }
    probe_clear(&m);
}

void probe_open_families(const OpenFamilies *open, Witnesses *witnesses) {
    Probe m;
    probe_init(&m, witnesses);
    uint64_t state = 0;
    int shrunk = 0;
    for (unsigned i = 0; open->count && i < PROBES && shrunk < SHRUNK_LIMIT && !time_is_up(); i++) {
        m.family = &open->items[i % open->count];
        draw_point(m.at, m.family->variables, i * i / PROBES * PROBE_BITS / PROBES, &state);
        if (!judge(&m).violated)
            continue;
        for (int variable = 0; variable < VARIABLE_LIMIT; variable++)
            shrink(&m, m.at[variable]);
        if (judge(&m).violated)
            witnesses_offer(witnesses, m.a, false);
        shrunk++;
    }
    probe_clear(&m);
}
