#include "engine/formula/region_cases.h"

#include <stdlib.h>
#include <string.h>

#include "engine/base/clock.h"
#include "engine/base/memory.h"
#include "engine/base/numbers.h"

enum { JOINED_LENGTH_LIMIT = 600, RELAXING_LIMIT = 10000 };

// In the pool of the solved regions, and with its value for each parameter that has only one.
static Poly kept(SolvedRegions *solved, const Cone *region, Poly p) {
    for (int i = 0; i < region->variable_count; i++)
        if (poly_degree(region->member.parameters[i]) == 0)
            p = substituted(p, i, region->member.parameters[i]);
    return poly_copy(&solved->pool, p);
}

static bool has_constraint(const Constraints *list, Constraint wanted) {
    for (size_t i = 0; i < list->count; i++)
        if (list->items[i].kind == wanted.kind && poly_equal(list->items[i].p, wanted.p) &&
            (!wanted.modulus || poly_equal(list->items[i].modulus, wanted.modulus)))
            return true;
    return false;
}

static void add_constraint(SolvedRegion *one, ConstraintKind kind, Poly p, Poly modulus) {
    Poly both[] = {kind == CONSTRAINT_NONNEGATIVE ? rounded_fact(p) : p, modulus};
    remove_content(both, modulus ? 2 : 1);
    Constraint constraint = {kind, both[0], both[1]};
    if (poly_degree(p) > 0 && !(modulus && poly_is_one(constraint.modulus)) &&
        !has_constraint(&one->constraints, constraint))
        APPEND(&one->constraints, constraint);
}

// What is true of each parameter alone comes first. It follows from the rest, but reads better.
static void describe(SolvedRegions *solved, const Region *part, SolvedRegion *one) {
    const Cone *region = &part->cone;
    Pool *pool = &solved->pool;
    for (int i = 0; i < region->variable_count; i++) {
        Poly p = region->member.parameters[i];
        Poly offset = minus(poly_variable(pool, i), poly_term(pool, constant_term(p), 0));
        if (poly_degree(p) == 0)
            add_constraint(one, CONSTRAINT_ZERO, offset, NULL);
        else
            add_constraint(one, CONSTRAINT_MULTIPLE, offset,
                           poly_copy(pool, content_of(&p, 1, false)));
    }
    for (int x = 0; x < region->variable_count; x++) {
        Poly p = kept(solved, region, part->variables[x].over);
        add_constraint(one, part->free >> x & 1 ? CONSTRAINT_NONNEGATIVE : CONSTRAINT_ZERO, p,
                       NULL);
        if (part->free >> x & 1)
            add_constraint(one, CONSTRAINT_MULTIPLE, p, poly_copy(pool, part->variables[x].under));
    }
    for (int i = 0; i < region->fact_count; i++)
        add_constraint(one, CONSTRAINT_NONNEGATIVE,
                       kept(solved, region, in_parameters(part, value_of(region->facts[i])).over),
                       NULL);
}

// Its members, or with `all` or no generators, all its points. Says whether there are any.
static bool add_samples(SolvedRegions *solved, Examiner *e, const RegionTriples *triples,
                        bool all) {
    const Points *points = points_of(e);
    const Cone *region = &e->part.cone;
    size_t before = solved->samples.count;
    mpz_t *member = point_new(solved->family);
    BigSolution solution;
    big_init(&solution);
    for (size_t i = 0; i < points->count; i++) {
        if (!all && triples->generators[0] &&
            !member_at(triples, &points->items[i], member, &solution))
            continue;
        Sample sample = {.place = solved->count};
        integers_init(sample.parameters.at, PARAMETER_LIMIT);
        for (int x = 0; x < region->variable_count; x++)
            poly_evaluate(sample.parameters.at[x], region->member.parameters[x],
                          points->items[i].at);
        APPEND(&solved->samples, sample);
    }
    big_clear(&solution);
    point_free(solved->family, member);
    return solved->samples.count > before;
}

void solved_add(SolvedRegions *solved, Examiner *e, const RegionTriples *triples,
                const Value *values) {
    const Region *part = &e->part;
    if (pool_of(&part->cone)->spent)
        return;
    solved->pool.work_left = INT64_MAX;
    SolvedRegion one = {.dimension = __builtin_popcount(part->free),
                        .values = allocate(solved->value_count, sizeof(Value))};
    describe(solved, part, &one);
    for (size_t i = 0; values && i < solved->value_count; i++) {
        Value value = has_value(values[i]) ? in_parameters(part, values[i]) : values[i];
        if (has_value(value))
            one.values[i] = lowest_terms(kept(solved, &part->cone, value.over),
                                         kept(solved, &part->cone, value.under));
    }
    if (!add_samples(solved, e, triples, false))
        add_samples(solved, e, triples, true);
    APPEND(solved, one);
}

static bool meets(Constraint constraint, const Point *point, mpz_t value) {
    poly_evaluate(value, constraint.p, (mpz_t *)point->at);
    return constraint.kind == CONSTRAINT_MULTIPLE
               ? mpz_divisible_p(value, constant_term(constraint.modulus))
           : constraint.kind == CONSTRAINT_ZERO ? mpz_sgn(value) == 0
                                                : mpz_sgn(value) >= 0;
}

// All of them but the one at `except`.
static bool meets_all(const Constraints *constraints, size_t except, const Point *point) {
    mpz_t value;
    mpz_init(value);
    bool met = true;
    for (size_t i = 0; met && i < constraints->count; i++)
        met = i == except || meets(constraints->items[i], point, value);
    mpz_clear(value);
    return met;
}

bool solved_add_samples(SolvedRegions *solved, Examiner *e, const RegionTriples *triples) {
    size_t first = solved->samples.count, place = 0;
    if (!add_samples(solved, e, triples, false))
        return false;
    const Point *point = &solved->samples.items[first].parameters;
    while (place + 1 < solved->count &&
           !meets_all(&solved->items[place].constraints, SIZE_MAX, point))
        place++;
    for (size_t i = first; i < solved->samples.count; i++)
        solved->samples.items[i].place = place;
    return true;
}

void solved_free(SolvedRegions *solved) {
    for (size_t i = 0; i < solved->count; i++)
        free(solved->items[i].constraints.items), free(solved->items[i].values);
    for (size_t i = 0; i < solved->samples.count; i++)
        integers_clear(solved->samples.items[i].parameters.at, PARAMETER_LIMIT);
    free(solved->items), free(solved->samples.items);
    pool_free(&solved->pool);
}

typedef struct {
    SolvedRegions *solved;
    size_t expression;
    Value value;      // of the case that is being made
    Constraints when; // likewise
    bool *covered;    // for each sample: an earlier case has it
} Merger;

static bool is_right_at(const Merger *m, const Sample *sample) {
    Value own = m->solved->items[sample->place].values[m->expression];
    if (!has_value(own) || value_same(own, m->value))
        return has_value(own);
    Poly parts[4] = {own.over, m->value.under, own.under, m->value.over};
    mpz_t at[4];
    for (int i = 0; i < 4; i++) {
        mpz_init(at[i]);
        poly_evaluate(at[i], parts[i], (mpz_t *)sample->parameters.at);
    }
    mpz_mul(at[0], at[0], at[1]);
    mpz_submul(at[0], at[2], at[3]);
    bool right = mpz_sgn(at[0]) == 0 && mpz_sgn(at[1]) != 0;
    mpz_clears(at[0], at[1], at[2], at[3], NULL);
    return right;
}

static bool is_right_without(const Merger *m, size_t except) {
    for (size_t i = 0; i < m->solved->samples.count; i++) {
        const Sample *sample = &m->solved->samples.items[i];
        if (meets_all(&m->when, except, &sample->parameters) && !is_right_at(m, sample))
            return false;
    }
    return true;
}

static void divide_modulus(Merger *m, Constraint *constraint) {
    Pool *pool = &m->solved->pool;
    for (long factor = 2; factor <= PART_MODULUS_LIMIT; factor++) {
        while (mpz_divisible_ui_p(constant_term(constraint->modulus), (unsigned long)factor)) {
            Poly old = constraint->modulus;
            constraint->modulus = divided(old, constant_term(poly_integer(pool, factor)), 0);
            if (!is_right_without(m, SIZE_MAX)) {
                constraint->modulus = old;
                break;
            }
        }
    }
}

// Moves a threshold as far as takes in samples that no case has yet, and no wrong one.
static void relax(Merger *m, size_t place) {
    Constraint *constraint = &m->when.items[place];
    long wrong = poly_degree(constraint->p) == 1 ? RELAXING_LIMIT : 2, gained = 0;
    mpz_t value;
    mpz_init(value);
    for (int gaining = 0; gaining < 2; gaining++) {
        for (size_t i = 0; i < m->solved->samples.count; i++) {
            const Sample *sample = &m->solved->samples.items[i];
            if (meets(*constraint, &sample->parameters, value) || mpz_cmp_si(value, -wrong) <= 0 ||
                !meets_all(&m->when, place, &sample->parameters))
                continue;
            if (!is_right_at(m, sample))
                wrong = -mpz_get_si(value);
            else if (gaining && !m->covered[i])
                gained = greater(gained, -mpz_get_si(value));
        }
    }
    mpz_clear(value);
    // Between parameters, x >= y and x > y read better than x >= y + 5.
    mpz_srcptr constant = constant_term(constraint->p);
    if (__builtin_popcount(variables_in(constraint->p)) > 1 && mpz_cmp_si(constant, -wrong) >= 0 &&
        mpz_cmp_si(constant, -1) < 0)
        gained = greater(gained, lesser(-mpz_get_si(constant), wrong - 1));
    constraint->p = linear(1, constraint->p, gained);
}

// The last constraints are the hardest to read, and go first.
static void weaken(Merger *m) {
    Constraints *when = &m->when;
    for (size_t i = when->count; i-- > 0;)
        if (is_right_without(m, i))
            memmove(&when->items[i], &when->items[i + 1], (--when->count - i) * sizeof(Constraint));
    for (size_t i = 0; i < when->count; i++)
        if (when->items[i].kind == CONSTRAINT_MULTIPLE)
            divide_modulus(m, &when->items[i]);
    for (size_t i = 0; i < when->count; i++)
        if (when->items[i].kind == CONSTRAINT_NONNEGATIVE)
            relax(m, i);
}

// The names as the generators spell them, such as n1 for n_1.
static Parameters plain_parameters(const Family *family) {
    return (Parameters){(const char *const *)family->generators[0]->parameters,
                        family->parameters.count};
}

// With no constraint left, it states where the first parameter starts.
static char *when_text(const Family *family, const Constraints *when) {
    Parameters parameters = plain_parameters(family);
    if (when->count == 0)
        return format_text("%s >= %s", parameters.names[0], family->ranges[0].low.text);
    Text text;
    text_open(&text);
    const char *joint = "";
    for (ConstraintKind kind = 0; kind <= CONSTRAINT_NONNEGATIVE; kind++) {
        for (size_t i = 0; i < when->count; i++) {
            if (when->items[i].kind == kind) {
                fputs(joint, text.out);
                put_constraint(text.out, parameters, when->items[i]);
                joint = " and ";
            }
        }
    }
    return text_close(&text);
}

static void add_case(const Merger *m, Formula *formula) {
    const Family *family = m->solved->family;
    int equations = 0;
    for (size_t i = 0; i < m->when.count; i++)
        equations += m->when.items[i].kind == CONSTRAINT_ZERO;
    FormulaCase next = {when_text(family, &m->when),
                        quotient_text(plain_parameters(family), m->value),
                        .single = equations >= family->parameters.count};
    for (size_t i = 0; !next.single && i < formula->count; i++) {
        FormulaCase *old = &formula->items[i];
        if (!old->single && strcmp(old->value, next.value) == 0 &&
            strlen(old->when) + strlen(next.when) < JOINED_LENGTH_LIMIT) {
            append_text(&old->when, " or %s", next.when);
            free(next.when), free(next.value);
            return;
        }
    }
    APPEND(formula, next);
    for (FormulaCase *at = &formula->items[formula->count - 1];
         !next.single && at > formula->items && at[-1].single; at--)
        at[0] = at[-1], at[-1] = next;
}

// Whether a region needs a case: it has a sample that none has, or no sample at all.
static bool lacks_case(const Merger *m, size_t place) {
    bool sampled = false;
    for (size_t i = 0; i < m->solved->samples.count; i++) {
        if (m->solved->samples.items[i].place == place && !m->covered[i])
            return true;
        sampled |= m->solved->samples.items[i].place == place;
    }
    return !sampled;
}

void write_cases(SolvedRegions *solved, size_t expression, bool merged, Formula *formula) {
    Merger m = {solved, expression, .covered = allocate(solved->samples.count, sizeof(bool))};
    formula_clear(formula);
    for (int dimension = solved->family->parameters.count; dimension >= 0; dimension--) {
        for (size_t i = 0; i < solved->count && stop_age() < 0; i++) {
            const SolvedRegion *one = &solved->items[i];
            m.value = one->values[expression];
            if (one->dimension != dimension || !has_value(m.value) ||
                (merged && !lacks_case(&m, i)))
                continue;
            m.when.count = 0;
            for (size_t j = 0; j < one->constraints.count; j++)
                APPEND(&m.when, one->constraints.items[j]);
            if (merged)
                weaken(&m);
            for (size_t j = 0; merged && j < solved->samples.count; j++)
                m.covered[j] = m.covered[j] ||
                               meets_all(&m.when, SIZE_MAX, &solved->samples.items[j].parameters);
            add_case(&m, formula);
        }
    }
    free(m.covered), free(m.when.items);
}
