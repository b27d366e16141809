// Writes an equation as x a1 + y a2 + z a3 = 0, with multipliers of degree at most 1. This is
// linear algebra on the products of a generator with 1 or a variable.
#include "engine/prover/choices.h"

enum { RELATION_LIMIT = 2, ROW_LIMIT = 3 * (VARIABLE_LIMIT + 1) + FACT_LIMIT };

// The last polynomial is a sum of multiples of equations, plus the generators times the other
// three.
enum { VALUE = 3, ROW_SIZE };

typedef struct {
    Poly of[ROW_SIZE];
} Row;

static const Term *term_at(Poly p, Monomial monomial) {
    for (size_t i = p->count; i-- > 0 && p->terms[i].monomial >= monomial;)
        if (p->terms[i].monomial == monomial)
            return &p->terms[i];
    return NULL;
}

static Poly combined(Poly a, mpz_srcptr weight_of_a, Poly b, mpz_srcptr weight_of_b) {
    return minus(multiplied(a, poly_term(a->pool, weight_of_a, 0)),
                 multiplied(b, poly_term(a->pool, weight_of_b, 0)));
}

// No row has the leading monomial of one before it.
static Row reduced(Row row, const Row *rows, int count) {
    for (const Row *pivot = rows; pivot < rows + count; pivot++) {
        const Term *top = leading_term(pivot->of[VALUE]);
        const Term *term = term_at(row.of[VALUE], top->monomial);
        if (!term)
            continue;
        for (int j = 0; j < ROW_SIZE; j++)
            row.of[j] = combined(row.of[j], top->coefficient, pivot->of[j], term->coefficient);
        remove_content(row.of, ROW_SIZE);
    }
    return row;
}

static Row row_of(Poly value) {
    Poly zero = poly_integer(value->pool, 0);
    return (Row){{zero, zero, zero, value}};
}

// Both return the new count.
static int add_row(Row row, Row *rows, int count) {
    rows[count] = reduced(row, rows, count);
    return count + (rows[count].of[VALUE]->count > 0);
}

static int add_rows(const Cone *cone, Poly multiplier, Row *rows, int count) {
    for (int j = 0; j < 3; j++) {
        Row row = row_of(multiplied(cone->member.generators[j], multiplier));
        row.of[j] = multiplier;
        count = add_row(row, rows, count);
    }
    return count;
}

// Earlier rows are preferred, so the `allowed` variables of the shape come last.
static int list_rows(const Cone *cone, int fact, unsigned allowed, Row *rows) {
    Poly equation = cone->facts[fact];
    unsigned in_member = member_variables(cone->member);
    unsigned sets[2] = {variables_in(equation) & ~in_member, allowed & in_member};
    int count = add_rows(cone, poly_integer(equation->pool, 1), rows, 0);
    for (int i = 0; i < 2; i++)
        for (int x = 0; x < cone->variable_count; x++)
            if (sets[i] >> x & 1)
                count = add_rows(cone, poly_variable(equation->pool, x), rows, count);
    // Two equations may give a relation together, as a3 = a2 + 1 and a3 = 2 a1 + 1 do.
    for (int i = 0; i < fact; i++)
        if (poly_degree(cone->facts[i]) >= 2 && opposite_fact(cone, i) >= 0)
            count = add_row(row_of(cone->facts[i]), rows, count);
    return count;
}

static bool find_multipliers(Poly equation, const Row *rows, int count, Split *split) {
    Row row = reduced(row_of(equation), rows, count);
    size_t terms = 0;
    for (int j = 0; j < 3; j++)
        terms += (split->polynomials[j] = row.of[j])->count;
    return row.of[VALUE]->count == 0 && terms > 0 && !equation->pool->spent;
}

// A factor x + ... of two generators, or NULL.
static Poly shared_factor(const Cone *cone, int x) {
    Poly first = NULL;
    for (int j = 0; j < 3; j++) {
        Poly a = cone->member.generators[j], rest;
        Poly factor = degree_in(a, x) == 1 ? linear_factor(a, x, &rest) : NULL;
        if (!factor || rest->count > 0)
            continue;
        if (first && poly_equal(first, factor))
            return factor;
        first = factor;
    }
    return NULL;
}

bool relation_split(const Cone *cone, bool of_shape, History *history, Split *split) {
    *split = (Split){.kind = SPLIT_RELATION};
    if (history->relations == RELATION_LIMIT || !split_is_valid(cone, *split) ||
        cone->fact_count + 6 > FACT_LIMIT)
        return false;
    for (int i = 0; i < cone->fact_count; i++) {
        if (history->related[i] || poly_degree(cone->facts[i]) < 2 || opposite_fact(cone, i) < 0)
            continue;
        Row rows[ROW_LIMIT];
        int count = list_rows(cone, i, of_shape ? ~0U : 0, rows);
        bool found = find_multipliers(cone->facts[i], rows, count, split);
        // The fact may have lost a factor that two generators share.
        for (int x = 0; !found && x < cone->variable_count; x++) {
            Poly factor = shared_factor(cone, x);
            if (!factor)
                continue;
            count = list_rows(cone, i, of_shape ? ~0U : variables_in(factor), rows);
            found = find_multipliers(multiplied(cone->facts[i], factor), rows, count, split);
        }
        if (!found)
            continue;
        history->relations++;
        history->related[i] = true;
        for (int j = 0; j < 6; j++)
            history->related[cone->fact_count + j] = true;
        return true;
    }
    return false;
}
