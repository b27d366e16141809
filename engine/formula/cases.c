#include "engine/formula/cases.h"

#include <stdlib.h>
#include <string.h>

#include "engine/formula/parity.h"
#include "engine/solver/solver.h"

// More residues would not fit in a condition that can be pasted into a claim.
enum { RESIDUE_LIMIT = 200 };

typedef LIST(Part *) Leaves;

typedef struct {
    const Family *family;
    Part *root;
    Formula formula;
} CaseBuilder;

static bool is_single(const Part *leaf) {
    return leaf->value && progression_is_single(&leaf->progression);
}

// Gives each part the value of that expression, and lists those that have one.
static void select_values(Part *part, size_t index, Leaves *settled) {
    part->value = part->values ? part->values[index] : NULL;
    if (part->value)
        APPEND(settled, part);
    for (size_t i = 0; i < part->part_count; i++)
        select_values(&part->parts[i], index, settled);
}

static bool may_have_members_in(const Part *part, const ParameterSet *set) {
    return part->kind != PART_EMPTY && parameter_set_may_meet(set, &part->progression);
}

static bool has_other_value(const Part *leaf, const char *value) {
    return !leaf->value || strcmp(leaf->value, value) != 0;
}

// Whether the set meets a leaf that has several members, and has not this value.
static bool conflicts(const Part *part, const ParameterSet *set, const char *value) {
    if (progression_is_single(&part->progression) || !may_have_members_in(part, set))
        return false;
    for (size_t i = 0; i < part->part_count; i++)
        if (conflicts(&part->parts[i], set, value))
            return true;
    return part->part_count == 0 && has_other_value(part, value);
}

static void collect(Part *part, const ParameterSet *set, Leaves *met) {
    if (!may_have_members_in(part, set))
        return;
    for (size_t i = 0; i < part->part_count; i++)
        collect(&part->parts[i], set, met);
    if (part->part_count == 0)
        APPEND(met, part);
}

static int by_size(const void *a, const void *b) {
    return (*(const long *)a > *(const long *)b) - (*(const long *)a < *(const long *)b);
}

// The residues that the leaves reach. False if they are more than `limit`.
static bool set_residues(ParameterSet *set, long modulus, Leaves leaves, size_t limit) {
    set->modulus = modulus, set->residues.count = 0;
    for (size_t i = 0; i < leaves.count; i++) {
        const Progression *values = &leaves.items[i]->progression;
        long step = gcd(modulus, values->step);
        if (set->residues.count + (size_t)(modulus / step) > CLASS_LIMIT)
            return false;
        for (long r = (long)mpz_fdiv_ui(values->start, (unsigned long)step); r < modulus; r += step)
            APPEND(&set->residues, r);
    }
    long *residues = set->residues.items;
    if (!residues)
        return false;
    qsort(residues, set->residues.count, sizeof *residues, by_size);
    size_t kept = 1;
    for (size_t i = 1; i < set->residues.count; i++)
        if (residues[i] != residues[kept - 1])
            residues[kept++] = residues[i];
    return (set->residues.count = kept) <= limit;
}

// The least interval that holds the leaves. Gives their common period, or 0 if that is too large.
static long set_interval(ParameterSet *set, Leaves leaves) {
    long period = 1;
    mpz_t last;
    mpz_init(last);
    set->bounded = true;
    for (size_t i = 0; i < leaves.count; i++) {
        const Progression *values = &leaves.items[i]->progression;
        if (i == 0 || mpz_cmp(values->start, set->low) < 0)
            mpz_set(set->low, values->start);
        set->bounded &= progression_last(last, values);
        if (i == 0 || mpz_cmp(last, set->high) > 0)
            mpz_set(set->high, last);
        period *= period ? values->step / gcd(values->step, period) : 0;
        period = period > STEP_LIMIT ? 0 : period;
    }
    mpz_clear(last);
    return period;
}

// Drops one prime after another from the modulus while no other formula comes into the set. Classes
// without members may come in. False if the leaves cannot be one case.
static bool set_least_modulus(ParameterSet *set, const Part *root, Leaves leaves,
                              const char *value) {
    long modulus = set_interval(set, leaves);
    for (long rest = modulus, prime = 2; rest > 1; prime = prime * prime > rest ? rest : prime + 1)
        for (; rest % prime == 0; rest /= prime)
            if (set_residues(set, modulus / prime, leaves, CLASS_LIMIT) &&
                !conflicts(root, set, value))
                modulus /= prime;
    return modulus > 0 && set_residues(set, modulus, leaves, RESIDUE_LIMIT) &&
           !conflicts(root, set, value);
}

static bool obeys(const Family *family, const Part *single, const Claim *formula) {
    Piece piece;
    piece_open(&piece, &single->progression);
    Quantity value = piece_evaluate_text(&piece, family, single->value);
    bool same = quantity_compare(&piece, value, piece_evaluate(&piece, formula)) == 0 &&
                !piece_is_stuck(&piece);
    piece_close(&piece);
    return same;
}

static int by_start(const void *a, const void *b) {
    return mpz_cmp((*(Part *const *)a)->progression.start, (*(Part *const *)b)->progression.start);
}

// Lowers the set to the first single member that obeys the formula, short of any other formula, and
// excludes those after it that do not. Gives the ones that obey.
static Leaves reach_down(CaseBuilder *builder, ParameterSet *set, const char *value) {
    Leaves met = {0}, obeying = {0};
    mpz_t first, last, barrier;
    mpz_init_set(first, set->low), mpz_inits(last, barrier, NULL);
    mpz_set(set->low, builder->root->progression.start);
    mpz_sub_ui(barrier, set->low, 1);
    collect(builder->root, set, &met);
    mpz_set(set->low, first);
    for (size_t i = 0; i < met.count; i++) {
        const Part *leaf = met.items[i];
        if (!progression_is_single(&leaf->progression) && has_other_value(leaf, value) &&
            progression_last(last, &leaf->progression) && mpz_cmp(last, barrier) > 0)
            mpz_set(barrier, last);
    }
    if (met.count > 1)
        qsort(met.items, met.count, sizeof(Part *), by_start);
    Claim *formula = NULL;
    for (size_t i = 0; i < met.count; i++) {
        mpz_srcptr at = met.items[i]->progression.start;
        if (!progression_is_single(&met.items[i]->progression) || mpz_cmp(at, barrier) <= 0)
            continue;
        Error error;
        formula = formula ? formula : value_parse(builder->family->parameters, "", value, &error);
        if (formula && met.items[i]->value && obeys(builder->family, met.items[i], formula)) {
            APPEND(&obeying, met.items[i]);
            if (mpz_cmp(at, set->low) < 0)
                mpz_set(set->low, at);
        } else if (mpz_cmp(at, set->low) > 0) {
            parameter_set_exclude(set, at);
        }
    }
    claim_free(formula);
    mpz_clears(first, last, barrier, NULL);
    free(met.items);
    return obeying;
}

static const char *parameter_name(const CaseBuilder *builder) {
    return builder->family->generators[0]->parameters[0];
}

static void add_case(CaseBuilder *builder, ParameterSet *set, const char *value) {
    FormulaCase made = {parameter_set_text(set, parameter_name(builder)), copy_text(value),
                        parameter_set_is_single(set), set};
    APPEND(&builder->formula, made);
}

// Of leaves with one value. If they cannot be one case, each half of them is tried.
static void add_general_cases(CaseBuilder *builder, Leaves leaves) {
    const char *value = leaves.items[0]->value;
    ParameterSet *set = parameter_set_new();
    bool merged = set_least_modulus(set, builder->root, leaves, value);
    Leaves obeying = merged ? reach_down(builder, set, value) : (Leaves){0};
    char *when = parameter_set_text(set, parameter_name(builder));
    if (leaves.count == 1 || (merged && strlen(when) <= CLAIM_LENGTH_LIMIT)) {
        add_case(builder, set, value);
        for (size_t i = 0; i < obeying.count; i++)
            obeying.items[i]->covered = true;
    } else {
        size_t half = 1;
        while (half < leaves.count && !progression_count(&leaves.items[half]->progression))
            half++;
        half = half == leaves.count || progression_count(&leaves.items[0]->progression)
                   ? leaves.count / 2
                   : half;
        parameter_set_free(set);
        add_general_cases(builder, (Leaves){.items = leaves.items, half});
        add_general_cases(builder, (Leaves){.items = leaves.items + half, leaves.count - half});
    }
    free(when), free(obeying.items);
}

// The single members come last. The others are grouped by value, with those that have no end first.
static int by_value(const void *a, const void *b) {
    const Part *first = *(Part *const *)a, *second = *(Part *const *)b;
    int order = is_single(first) - is_single(second);
    if (order == 0 && !is_single(first))
        order = strcmp(first->value, second->value);
    if (order == 0)
        order = mpz_sgn(first->progression.count) - mpz_sgn(second->progression.count);
    return order ? order : by_start(a, b);
}

static int by_residue(const void *a, const void *b) {
    const ParameterSet *first = ((const FormulaCase *)a)->set;
    const ParameterSet *second = ((const FormulaCase *)b)->set;
    int order = first->bounded - second->bounded;
    order = order ? order : by_size(first->residues.items, second->residues.items);
    return order ? order : mpz_cmp(first->low, second->low);
}

// In place of any that it has.
static void add_all_cases(CaseBuilder *builder, Leaves settled) {
    formula_clear(&builder->formula);
    for (size_t i = 0; i < settled.count; i++)
        settled.items[i]->covered = false;
    if (settled.count > 1)
        qsort(settled.items, settled.count, sizeof(Part *), by_value);
    size_t next = 0;
    while (next < settled.count && !is_single(settled.items[next])) {
        Leaves same = {.items = settled.items + next};
        for (; next < settled.count && !is_single(settled.items[next]) &&
               strcmp(settled.items[next]->value, same.items[0]->value) == 0;
             next++)
            same.count++;
        add_general_cases(builder, same);
    }
    if (builder->formula.count > 1)
        qsort(builder->formula.items, builder->formula.count, sizeof(FormulaCase), by_residue);
    for (; next < settled.count; next++) {
        if (settled.items[next]->covered)
            continue;
        ParameterSet *set = parameter_set_new();
        set_interval(set, (Leaves){.items = settled.items + next, 1});
        APPEND(&set->residues, 0);
        add_case(builder, set, settled.items[next]->value);
    }
}

// Whether the two are the even and the odd values of the same classes under an odd modulus.
static bool are_parities(const ParameterSet *even, const ParameterSet *odd) {
    long modulus = even->modulus;
    bool are =
        modulus % 4 == 2 && odd->modulus == modulus && even->residues.count == odd->residues.count;
    for (size_t i = 0; are && i < even->residues.count; i++) {
        long other = (even->residues.items[i] + modulus / 2) % modulus;
        are = other % 2 == 1 &&
              bsearch(&other, odd->residues.items, odd->residues.count, sizeof other, by_size);
    }
    return are;
}

// Gives the leaves of each such pair of cases one text. The list owns those.
static WordList merge_alternating(const CaseBuilder *builder, Leaves settled) {
    const Formula *formula = &builder->formula;
    WordList merged = {0};
    size_t general = 0;
    while (general < formula->count && !formula->items[general].single)
        general++;
    for (size_t i = 0; i < general * general; i++) {
        const FormulaCase *even = &formula->items[i / general], *odd = &formula->items[i % general];
        char *text = are_parities(even->set, odd->set)
                         ? merge_parities(even->value, odd->value, parameter_name(builder))
                         : NULL;
        if (!text)
            continue;
        APPEND(&merged, text);
        for (size_t j = 0; j < settled.count; j++) {
            Part *leaf = settled.items[j];
            const FormulaCase *own = mpz_odd_p(leaf->progression.start) ? odd : even;
            if (!is_single(leaf) && strcmp(leaf->value, own->value) == 0 &&
                parameter_set_contains(own->set, &leaf->progression) &&
                leaf->progression.step % 2 == 0)
                leaf->value = text;
        }
    }
    return merged;
}

Formula gather_cases(Division *division, size_t index) {
    CaseBuilder builder = {division->family, &division->root, {.shown = division->shown[index]}};
    Leaves settled = {0};
    select_values(&division->root, index, &settled);
    add_all_cases(&builder, settled);
    WordList merged = merge_alternating(&builder, settled);
    if (merged.count > 0)
        add_all_cases(&builder, settled);
    words_free(&merged), free(settled.items);
    return builder.formula;
}

// The leaves that reach the end of the range and have no members.
static void find_empty(Part *part, Leaves *empty) {
    bool intervals = part->kind == PART_INTERVALS;
    for (size_t i = intervals ? part->part_count - 1 : 0; i < part->part_count; i++)
        find_empty(&part->parts[i], empty);
    if (part->kind == PART_EMPTY && !progression_count(&part->progression))
        APPEND(empty, part);
}

ParameterSet *classes_passed_over(Division *division) {
    Leaves empty = {0}, settled = {0};
    find_empty(&division->root, &empty);
    select_values(&division->root, 0, &settled);
    ParameterSet *set = empty.count > 0 ? parameter_set_new() : NULL;
    if (set && division->root.kind == PART_EMPTY) {
        set_interval(set, empty), APPEND(&set->residues, 0);
    } else if (set && !set_least_modulus(set, &division->root, empty, "")) {
        parameter_set_free(set), set = NULL;
    }
    for (size_t i = 0; set && i < settled.count; i++) {
        const Progression *values = &settled.items[i]->progression;
        if (parameter_set_may_meet(set, values))
            mpz_add_ui(set->low, values->start, 1);
    }
    free(empty.items), free(settled.items);
    return set;
}
