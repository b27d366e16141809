#include "engine/formula/cases.h"

#include <stdlib.h>
#include <string.h>

#include "engine/formula/parity.h"

// More residues would not fit in a condition that can be pasted into a claim.
enum { RESIDUE_LIMIT = 200 };

typedef struct {
    const Part *part;
    const char *value; // NULL if the part is not settled
    bool covered;      // by a case
} Leaf;

typedef LIST(Leaf *) Leaves;

// A copy of the division's tree for one expression, without the parts that have no members.
typedef struct Branch {
    Leaf leaf;
    struct Branch *items;
    size_t count;
} Branch;

typedef struct {
    const Family *family;
    Branch root;
    Formula formula;
} Gathering;

static Leaf *add_leaf(Leaves *leaves, Leaf *leaf) {
    return APPEND(leaves, leaf);
}

static const Progression *values_of(const Leaf *leaf) {
    return &leaf->part->progression;
}

static bool is_single(const Leaf *leaf) {
    return leaf->value && progression_is_single(values_of(leaf));
}

// Adds the settled leaves to the list.
static void grow(Branch *branch, const Part *part, size_t index, Leaves *settled) {
    branch->leaf = (Leaf){.part = part, part->values ? part->values[index] : NULL};
    if (branch->leaf.value)
        add_leaf(settled, &branch->leaf);
    branch->items = part->part_count ? allocate(part->part_count, sizeof(Branch)) : NULL;
    for (size_t i = 0; i < part->part_count; i++)
        if (part->parts[i].kind != PART_EMPTY)
            grow(&branch->items[branch->count++], &part->parts[i], index, settled);
}

static void branch_free(Branch *branch) {
    for (size_t i = 0; i < branch->count; i++)
        branch_free(&branch->items[i]);
    free(branch->items);
}

// Whether the set meets a leaf that has several members, and has not this value.
static bool conflicts(const Branch *branch, const ParameterSet *set, const char *value) {
    const Leaf *leaf = &branch->leaf;
    if (progression_is_single(values_of(leaf)) || !parameter_set_may_meet(set, values_of(leaf)))
        return false;
    for (size_t i = 0; i < branch->count; i++)
        if (conflicts(&branch->items[i], set, value))
            return true;
    return !branch->items && (!leaf->value || strcmp(leaf->value, value) != 0);
}

static void collect(Branch *branch, const ParameterSet *set, Leaves *met) {
    if (!parameter_set_may_meet(set, values_of(&branch->leaf)))
        return;
    for (size_t i = 0; i < branch->count; i++)
        collect(&branch->items[i], set, met);
    if (!branch->items)
        add_leaf(met, &branch->leaf);
}

static long common_divisor(long a, long b) {
    return b == 0 ? a : common_divisor(b, a % b);
}

static int by_size(const void *a, const void *b) {
    return (*(const long *)a > *(const long *)b) - (*(const long *)a < *(const long *)b);
}

// The residues that the leaves reach. False if they are more than `limit`.
static bool set_residues(ParameterSet *set, long modulus, Leaves leaves, size_t limit) {
    set->modulus = modulus, set->residues.count = 0;
    for (size_t i = 0; i < leaves.count; i++) {
        const Progression *values = values_of(leaves.items[i]);
        long step = common_divisor(modulus, values->step);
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
        const Progression *values = values_of(leaves.items[i]);
        if (i == 0 || mpz_cmp(values->start, set->low) < 0)
            mpz_set(set->low, values->start);
        set->bounded &= progression_last(last, values);
        if (i == 0 || mpz_cmp(last, set->high) > 0)
            mpz_set(set->high, last);
        period *= period ? values->step / common_divisor(values->step, period) : 0;
        period = period > STEP_LIMIT ? 0 : period;
    }
    mpz_clear(last);
    return period;
}

// Drops one prime after another from the modulus while no other formula comes into the set. Classes
// without members may come in. False if the leaves cannot be one case.
static bool set_least_modulus(ParameterSet *set, const Branch *root, Leaves leaves,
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

static bool obeys(const Family *family, const Leaf *single, const Claim *formula) {
    Piece piece;
    piece_open(&piece, values_of(single));
    Quantity value = piece_evaluate_text(&piece, family, single->value);
    bool same = quantity_compare(&piece, value, piece_evaluate(&piece, formula)) == 0 &&
                !piece_is_stuck(&piece);
    piece_close(&piece);
    return same;
}

static int by_start(const void *a, const void *b) {
    return mpz_cmp(values_of(*(Leaf *const *)a)->start, values_of(*(Leaf *const *)b)->start);
}

// Lowers the set to the first single member that obeys the formula, short of any other formula, and
// excludes those after it that do not. Gives the ones that obey.
static Leaves reach_down(Gathering *gathering, ParameterSet *set, const char *value) {
    Leaves met = {0}, obeying = {0};
    mpz_t first, last, barrier;
    mpz_init_set(first, set->low), mpz_inits(last, barrier, NULL);
    mpz_set(set->low, values_of(&gathering->root.leaf)->start);
    mpz_sub_ui(barrier, set->low, 1);
    collect(&gathering->root, set, &met);
    mpz_set(set->low, first);
    for (size_t i = 0; i < met.count; i++) {
        const Leaf *leaf = met.items[i];
        if (!progression_is_single(values_of(leaf)) &&
            (!leaf->value || strcmp(leaf->value, value) != 0) &&
            progression_last(last, values_of(leaf)) && mpz_cmp(last, barrier) > 0)
            mpz_set(barrier, last);
    }
    if (met.count > 1)
        qsort(met.items, met.count, sizeof(Leaf *), by_start);
    Claim *formula = NULL;
    for (size_t i = 0; i < met.count; i++) {
        mpz_srcptr at = values_of(met.items[i])->start;
        if (!progression_is_single(values_of(met.items[i])) || mpz_cmp(at, barrier) <= 0)
            continue;
        Error error;
        formula = formula ? formula : value_parse(gathering->family->parameters, "", value, &error);
        if (formula && met.items[i]->value && obeys(gathering->family, met.items[i], formula)) {
            add_leaf(&obeying, met.items[i]);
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

static const char *parameter_name(const Gathering *gathering) {
    return gathering->family->generators[0]->parameters[0];
}

static void add_case(Gathering *gathering, ParameterSet *set, const char *value) {
    FormulaCase made = {parameter_set_text(set, parameter_name(gathering)), copy_text(value),
                        parameter_set_is_single(set), set};
    APPEND(&gathering->formula, made);
}

// Of leaves with one value. If they cannot be one case, each half of them is tried.
static void add_general_cases(Gathering *gathering, Leaves leaves) {
    const char *value = leaves.items[0]->value;
    ParameterSet *set = parameter_set_new();
    bool merged = set_least_modulus(set, &gathering->root, leaves, value);
    Leaves obeying = merged ? reach_down(gathering, set, value) : (Leaves){0};
    char *when = parameter_set_text(set, parameter_name(gathering));
    if (leaves.count == 1 || (merged && strlen(when) <= CLAIM_LENGTH_LIMIT)) {
        add_case(gathering, set, value);
        for (size_t i = 0; i < obeying.count; i++)
            obeying.items[i]->covered = true;
    } else {
        size_t half = 1;
        while (half < leaves.count && !progression_count(values_of(leaves.items[half])))
            half++;
        half = half == leaves.count || progression_count(values_of(leaves.items[0]))
                   ? leaves.count / 2
                   : half;
        parameter_set_free(set);
        add_general_cases(gathering, (Leaves){.items = leaves.items, half});
        add_general_cases(gathering, (Leaves){.items = leaves.items + half, leaves.count - half});
    }
    free(when), free(obeying.items);
}

// The single members come last. The others are grouped by value, with those that have no end first.
static int by_value(const void *a, const void *b) {
    const Leaf *first = *(Leaf *const *)a, *second = *(Leaf *const *)b;
    int order = is_single(first) - is_single(second);
    if (order == 0 && !is_single(first))
        order = strcmp(first->value, second->value);
    if (order == 0)
        order = mpz_sgn(values_of(first)->count) - mpz_sgn(values_of(second)->count);
    return order ? order : by_start(a, b);
}

static int by_residue(const void *a, const void *b) {
    const ParameterSet *first = ((const FormulaCase *)a)->set;
    const ParameterSet *second = ((const FormulaCase *)b)->set;
    int order = first->bounded - second->bounded;
    order = order ? order : by_size(first->residues.items, second->residues.items);
    return order ? order : mpz_cmp(first->low, second->low);
}

static void add_all_cases(Gathering *gathering, Leaves settled) {
    if (settled.count > 1)
        qsort(settled.items, settled.count, sizeof(Leaf *), by_value);
    size_t next = 0;
    while (next < settled.count && !is_single(settled.items[next])) {
        Leaves same = {.items = settled.items + next};
        for (; next < settled.count && !is_single(settled.items[next]) &&
               strcmp(settled.items[next]->value, same.items[0]->value) == 0;
             next++)
            same.count++;
        add_general_cases(gathering, same);
    }
    if (gathering->formula.count > 1)
        qsort(gathering->formula.items, gathering->formula.count, sizeof(FormulaCase), by_residue);
    for (; next < settled.count; next++) {
        if (settled.items[next]->covered)
            continue;
        ParameterSet *set = parameter_set_new();
        set_interval(set, (Leaves){.items = settled.items + next, 1});
        APPEND(&set->residues, 0);
        add_case(gathering, set, settled.items[next]->value);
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
static WordList merge_alternating(const Gathering *gathering, Leaves settled) {
    const Formula *formula = &gathering->formula;
    WordList merged = {0};
    size_t general = 0;
    while (general < formula->count && !formula->items[general].single)
        general++;
    for (size_t i = 0; i < general * general; i++) {
        const FormulaCase *even = &formula->items[i / general], *odd = &formula->items[i % general];
        char *text = are_parities(even->set, odd->set)
                         ? merge_parities(even->value, odd->value, parameter_name(gathering))
                         : NULL;
        if (!text)
            continue;
        APPEND(&merged, text);
        for (size_t j = 0; j < settled.count; j++) {
            Leaf *leaf = settled.items[j];
            const FormulaCase *own = mpz_odd_p(values_of(leaf)->start) ? odd : even;
            if (!is_single(leaf) && strcmp(leaf->value, own->value) == 0 &&
                parameter_set_contains(own->set, values_of(leaf)) && values_of(leaf)->step % 2 == 0)
                leaf->value = text;
        }
    }
    return merged;
}

Formula gather_cases(const Division *division, size_t index) {
    Gathering gathering = {.family = division->family,
                           .formula = {.shown = division->shown[index]}};
    Leaves settled = {0};
    grow(&gathering.root, &division->root, index, &settled);
    add_all_cases(&gathering, settled);
    WordList merged = merge_alternating(&gathering, settled);
    if (merged.count > 0) {
        formula_clear(&gathering.formula);
        for (size_t i = 0; i < settled.count; i++)
            settled.items[i]->covered = false;
        add_all_cases(&gathering, settled);
    }
    words_free(&merged), free(settled.items);
    branch_free(&gathering.root);
    return gathering.formula;
}

void formula_clear(Formula *formula) {
    for (size_t i = 0; i < formula->count; i++) {
        free(formula->items[i].when), free(formula->items[i].value);
        parameter_set_free(formula->items[i].set);
    }
    free(formula->items);
    *formula = (Formula){.shown = formula->shown};
}

// The leaves that reach the end of the range and have no members.
static void find_empty(const Part *part, Leaves *empty) {
    bool intervals = part->kind == PART_INTERVALS;
    for (size_t i = intervals ? part->part_count - 1 : 0; i < part->part_count; i++)
        find_empty(&part->parts[i], empty);
    if (part->kind == PART_EMPTY && !progression_count(&part->progression))
        add_leaf(empty, allocate(1, sizeof(Leaf)))->part = part;
}

ParameterSet *classes_passed_over(const Division *division) {
    Leaves empty = {0}, settled = {0};
    Branch root = {0};
    find_empty(&division->root, &empty);
    grow(&root, &division->root, 0, &settled);
    ParameterSet *set = empty.count > 0 ? parameter_set_new() : NULL;
    if (set && division->root.kind == PART_EMPTY) {
        set_interval(set, empty), APPEND(&set->residues, 0);
    } else if (set && !set_least_modulus(set, &root, empty, "")) {
        parameter_set_free(set), set = NULL;
    }
    for (size_t i = 0; set && i < settled.count; i++) {
        const Progression *values = values_of(settled.items[i]);
        if (parameter_set_may_meet(set, values))
            mpz_add_ui(set->low, values->start, 1);
    }
    for (size_t i = 0; i < empty.count; i++)
        free(empty.items[i]);
    free(empty.items), free(settled.items);
    branch_free(&root);
    return set;
}
