#include "engine/proof/progression.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "engine/base/numbers.h"
#include "engine/base/text.h"
#include "engine/solver/solver.h"

void progression_of_family(Progression *range, const Family *family) {
    const Range *ends = &family->ranges[0];
    mpz_init_set(range->start, ends->low.constant), mpz_init(range->count);
    range->step = 1;
    if (!ends->high.absent) {
        mpz_sub(range->count, ends->high.constant, range->start);
        mpz_add_ui(range->count, range->count, 1);
    }
}

void progression_class(Progression *part, const Progression *whole, long modulus, long remainder) {
    assert(0 <= remainder && remainder < modulus && modulus <= STEP_LIMIT / whole->step);
    mpz_inits(part->start, part->count, NULL);
    mpz_add_ui(part->start, whole->start, (unsigned long)(whole->step * remainder));
    part->step = whole->step * modulus;
    if (progression_count(whole)) {
        mpz_sub_ui(part->count, whole->count, (unsigned long)remainder);
        mpz_cdiv_q_ui(part->count, part->count, (unsigned long)modulus);
        assert(mpz_sgn(part->count) > 0); // 0 would stand for no end
    }
}

void progression_slice(Progression *part, const Progression *whole, mpz_srcptr from,
                       mpz_srcptr to) {
    mpz_inits(part->start, part->count, NULL);
    progression_at(part->start, whole, from);
    part->step = whole->step;
    if (to || progression_count(whole))
        mpz_sub(part->count, to ? to : whole->count, from);
    assert(mpz_sgn(part->count) == (to || progression_count(whole)));
}

void progression_clear(Progression *progression) {
    mpz_clears(progression->start, progression->count, NULL);
}

void progression_at(mpz_t value, const Progression *progression, mpz_srcptr x) {
    mpz_mul_si(value, x, progression->step);
    mpz_add(value, value, progression->start);
}

bool progression_last(mpz_t last, const Progression *progression) {
    mpz_sub_ui(last, progression->count, 1);
    progression_at(last, progression, last);
    return progression_count(progression);
}

ParameterSet *parameter_set_new(void) {
    ParameterSet *set = allocate(1, sizeof *set);
    set->modulus = 1;
    mpz_inits(set->low, set->high, NULL);
    return set;
}

void parameter_set_free(ParameterSet *set) {
    if (!set)
        return;
    integers_clear(set->excluded.items, set->excluded.count);
    mpz_clears(set->low, set->high, NULL);
    free(set->residues.items), free(set->excluded.items), free(set);
}

void parameter_set_exclude(ParameterSet *set, mpz_srcptr value) {
    set->excluded.items = reserve(set->excluded.items, &set->excluded.capacity,
                                  set->excluded.count + 1, sizeof(mpz_t));
    mpz_init_set(set->excluded.items[set->excluded.count++], value);
}

char *parameter_set_text(const ParameterSet *set, const char *name) {
    Text text;
    text_open(&text);
    bool single = parameter_set_is_single(set), several = set->residues.count > 1;
    for (size_t i = 0; !single && set->modulus > 1 && i < set->residues.count; i++)
        fprintf(text.out, "%s%s %% %ld == %ld%s", i == 0 && several ? "(" : "", name, set->modulus,
                set->residues.items[i],
                i + 1 < set->residues.count ? " or " : (several ? ") and " : " and "));
    gmp_fprintf(text.out, "%s %s %Zd", name, single ? "==" : ">=", set->low);
    if (set->bounded && !single)
        gmp_fprintf(text.out, " and %s <= %Zd", name, set->high);
    for (size_t i = 0; i < set->excluded.count; i++)
        gmp_fprintf(text.out, " and %s != %Zd", name, set->excluded.items[i]);
    return text_close(&text);
}

bool read_digits(mpz_t value, const char *text) {
    const char *digits = text + (*text == '-');
    size_t length = strspn(digits, DIGITS);
    return length > 0 && length <= INTEGER_DIGIT_LIMIT && !digits[length] &&
           (*digits != '0' || strcmp(text, "0") == 0) && mpz_set_str(value, text, 10) == 0;
}

// Takes in a number and the operator before it. False if it is out of range or out of order.
static bool note_number(ParameterSet *set, const char *relation, mpz_srcptr number) {
    size_t residues = set->residues.count, excluded = set->excluded.count;
    if (strcmp(relation, "%") == 0) {
        set->modulus = mpz_get_si(number);
        return mpz_cmp_ui(number, 2) >= 0 && mpz_cmp_ui(number, STEP_LIMIT) <= 0;
    }
    if (strcmp(relation, "==") == 0 && set->modulus > 1) {
        APPEND(&set->residues, mpz_get_si(number));
        return mpz_cmp_si(number, residues ? set->residues.items[residues - 1] : -1) > 0 &&
               mpz_cmp_si(number, set->modulus) < 0;
    }
    if (*relation == '!') {
        parameter_set_exclude(set, number);
        return mpz_cmp(number, excluded ? set->excluded.items[excluded - 1] : set->low) > 0;
    }
    if (*relation != '<')
        mpz_set(set->low, number);
    if (*relation != '>')
        mpz_set(set->high, number), set->bounded = true;
    return !set->bounded || mpz_cmp(set->low, set->high) <= 0;
}

// It picks out the numbers, and leaves the grammar to the comparison with the text written anew.
ParameterSet *parameter_set_parse(const char *text, const char *name) {
    ParameterSet *set = parameter_set_new();
    char *words = copy_text(text), *rest = words;
    const char *before = "";
    mpz_t number;
    mpz_init(number);
    bool sound = true;
    for (char *word; sound && (word = strsep(&rest, " ()")); before = word)
        sound = !read_digits(number, word) || note_number(set, before, number);
    if (set->modulus == 1)
        APPEND(&set->residues, 0);
    char *written = parameter_set_text(set, name);
    if (!sound || strcmp(written, text) != 0)
        parameter_set_free(set), set = NULL;
    mpz_clear(number);
    free(words), free(written);
    return set;
}

// The sign of the last value less `bound`.
static int compare_last(const Progression *progression, mpz_srcptr bound) {
    mpz_t last;
    mpz_init(last);
    int order = progression_last(last, progression) ? mpz_cmp(last, bound) : 1;
    mpz_clear(last);
    return order;
}

static bool reaches(const Progression *progression, mpz_srcptr value) {
    unsigned long step = (unsigned long)progression->step;
    return mpz_cmp(value, progression->start) >= 0 &&
           mpz_fdiv_ui(value, step) == mpz_fdiv_ui(progression->start, step) &&
           compare_last(progression, value) >= 0;
}

static bool may_name(const ParameterSet *set, const Progression *range, mpz_srcptr value) {
    long residue = (long)mpz_fdiv_ui(value, (unsigned long)set->modulus);
    bool found = false;
    for (size_t i = 0; i < set->residues.count; i++)
        found |= set->residues.items[i] == residue;
    return found && reaches(range, value) && (!set->bounded || mpz_cmp(value, set->high) <= 0);
}

bool parameter_set_is_tight(const ParameterSet *set, const Progression *range) {
    bool tight =
        may_name(set, range, set->low) && (!set->bounded || may_name(set, range, set->high));
    for (size_t i = 0; i < set->excluded.count; i++)
        tight &= may_name(set, range, set->excluded.items[i]);
    return tight;
}

// How many of the set's residues the progression would reach if it had no end, or only its start
// if it is single. Sets `reached` to the number of all residues that it would reach.
static long residues_met(const ParameterSet *set, const Progression *progression, long *reached) {
    long divisor = gcd(set->modulus, progression_is_single(progression) ? 0 : progression->step),
         met = 0;
    long start = (long)mpz_fdiv_ui(progression->start, (unsigned long)divisor);
    for (size_t i = 0; i < set->residues.count; i++)
        met += set->residues.items[i] % divisor == start;
    *reached = set->modulus / divisor;
    return met;
}

static bool has_excluded(const ParameterSet *set, const Progression *progression) {
    for (size_t i = 0; i < set->excluded.count; i++)
        if (reaches(progression, set->excluded.items[i]))
            return true;
    return false;
}

bool parameter_set_may_meet(const ParameterSet *set, const Progression *progression) {
    if (parameter_set_is_single(set))
        return reaches(progression, set->low);
    long reached;
    return residues_met(set, progression, &reached) > 0 &&
           (!set->bounded || mpz_cmp(progression->start, set->high) <= 0) &&
           compare_last(progression, set->low) >= 0 &&
           !(progression_is_single(progression) && has_excluded(set, progression));
}

bool parameter_set_contains(const ParameterSet *set, const Progression *progression) {
    long reached, met = residues_met(set, progression, &reached);
    return met == reached && mpz_cmp(progression->start, set->low) >= 0 &&
           (!set->bounded || compare_last(progression, set->high) <= 0) &&
           !has_excluded(set, progression);
}
