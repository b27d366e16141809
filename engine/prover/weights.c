#include "engine/prover/weights.h"

#include <stdlib.h>

#include "engine/base/numbers.h"
#include "engine/proof/notation.h"
#include "engine/prover/linear.h"
#include "engine/prover/squares.h"
#include "engine/solver/triple.h"

enum { NO_FACT = -1, CELL_LIMIT = 400000, ROW_LIMIT = 6000 };

// A fact, the product of two, or a square.
typedef struct {
    int facts[2];
    Poly value;
    int degree;                // weighted
    Monomial powers;           // the highest of each variable
    MonomialTable multipliers; // that it has a column with
    Poly root;                 // of a square, or NULL
} Product;

// A negative term of a product, which can cancel the multiples of its monomial.
typedef struct {
    Monomial monomial, widest; // the second is a multiple of every multiplier that is in reach
    int most_degree;           // weighted, of what it can cancel
    Product *product;
} NegativeTerm;

typedef LIST(NegativeTerm) NegativeTerms;

typedef struct {
    const Product *product;
    Monomial multiplier;
    size_t first_cell;
    bool useless;
} Column;

typedef struct {
    const Cone *cone;
    int weight[VARIABLE_LIMIT], degree_limit;
    Monomial power_limits;
    Monomial helpful; // a multiple of each monomial in helpful_variables
    LIST(Product) products;
    LIST(Column) columns;
    MonomialTable rows;
    Matrix cells;
} Program;

static void add_term(Json *terms, mpz_srcptr weight, const Product *product, Monomial multiplier) {
    Json *term = json_add(terms, NULL, json_array());
    json_add(term, NULL, json_digits(weight));
    Json *facts = json_add(term, NULL, json_array());
    for (int i = 0; product && i < 2 && product->facts[i] != NO_FACT; i++)
        json_add(facts, NULL, json_integer(product->facts[i]));
    json_add(term, NULL, monomial_to_json(multiplier));
    if (product && product->root)
        json_add(term, NULL, polynomial_to_json(product->root));
}

static bool is_negative_at_sight(Poly p) {
    return mpz_sgn(constant_term(p)) < 0 && !has_coefficient_of_sign(p, 1);
}

// What the weighted columns leave beside the constant is made up by terms with no fact.
static Json *leaf_of(Pool *pool, const Column *columns, mpz_t *weights, size_t count) {
    Sum sum = {.pool = pool};
    for (size_t j = 0; j < count; j++)
        if (mpz_sgn(weights[j]) > 0)
            sum_include(&sum, columns[j].product->value, weights[j], columns[j].multiplier);
    Poly total = sum_close(&sum), rest = linear(-1, total, 0);
    if (pool->spent || !is_negative_at_sight(total))
        return NULL;
    Json *leaf = json_object();
    json_add(leaf, "sum", json_digits(constant_term(total)));
    Json *terms = json_add(leaf, "weights", json_array());
    for (size_t j = 0; j < count; j++)
        if (mpz_sgn(weights[j]) > 0)
            add_term(terms, weights[j], columns[j].product, columns[j].multiplier);
    for (const Term *term = rest->terms + 1; term < rest->terms + rest->count; term++)
        add_term(terms, term->coefficient, NULL, term->monomial);
    return leaf;
}

// Of fact i alone, or of its sum with an earlier fact j.
static Json *plain_sum(const Cone *cone, int i, int j) {
    Product products[2] = {{{i, NO_FACT}, .value = cone->facts[i]},
                           {{j, NO_FACT}, .value = cone->facts[j]}};
    Column columns[2] = {{.product = &products[0]}, {.product = &products[1]}};
    mpz_t ones[2];
    mpz_init_set_ui(ones[0], 1), mpz_init_set_ui(ones[1], 1);
    Json *leaf = leaf_of(cone->facts[i]->pool, columns, ones, i == j ? 1 : 2);
    mpz_clears(ones[0], ones[1], NULL);
    return leaf;
}

bool terms_cancel(const Term *a, const Term *b) {
    return a->monomial == b->monomial && mpz_sgn(a->coefficient) != mpz_sgn(b->coefficient) &&
           mpz_cmpabs(a->coefficient, b->coefficient) == 0;
}

// Two opposite facts are common, and their constants may be too close for doubles to tell apart.
Json *obvious_weights(const Cone *cone) {
    Json *leaf = NULL;
    for (int i = 0; !leaf && i < cone->fact_count; i++)
        if (is_negative_at_sight(cone->facts[i]))
            leaf = plain_sum(cone, i, i);
    for (int i = 0; !leaf && i < cone->fact_count; i++)
        for (int j = 0; !leaf && j < i; j++)
            if (cone->facts[i]->count > 0 && cone->facts[j]->count > 0 &&
                terms_cancel(leading_term(cone->facts[i]), leading_term(cone->facts[j])))
                leaf = plain_sum(cone, i, j);
    return leaf;
}

static int weighted(const Program *program, Monomial monomial) {
    int degree = 0;
    for (int i = 0; i < program->cone->variable_count; i++)
        degree += program->weight[i] * exponent_in(monomial, i);
    return degree;
}

static int weighted_degree(const Program *program, Poly p) {
    int degree = 0;
    for (size_t i = 0; i < p->count; i++)
        degree = (int)greater(degree, weighted(program, p->terms[i].monomial));
    return degree;
}

// A quotient counts with the degree of what it stands for.
static void weigh_variables(Program *program, const Path *path) {
    const Cone *cone = program->cone;
    for (int i = 0; i < cone->variable_count; i++) {
        program->weight[i] = 1;
        if (path->quotients >> i & 1 && path->bound_by[i] < cone->fact_count) {
            Poly fact = cone->facts[path->bound_by[i]];
            program->weight[i] =
                (int)greater(0, weighted_degree(program, cofactor(fact, i, 0)) -
                                    weighted_degree(program, cofactor(fact, i, 1)));
        }
    }
}

unsigned helpful_variables(const Cone *cone) {
    Monomial positive = 0;
    for (int i = 0; i < cone->fact_count; i++) {
        Poly fact = cone->facts[i];
        bool binds = has_coefficient_of_sign(fact, -1);
        for (size_t j = 0; binds && j < fact->count; j++)
            positive |= mpz_sgn(fact->terms[j].coefficient) > 0 ? fact->terms[j].monomial : 0;
    }
    unsigned helpful = 0;
    for (int i = 0; i < cone->variable_count; i++)
        helpful |= (unsigned)(exponent_in(positive, i) > 0) << i;
    return helpful;
}

static void add_product(Program *program, int first, int second, Poly value) {
    Product product = {{first, second}, value, .degree = weighted_degree(program, value)};
    for (int x = 0; x < program->cone->variable_count; x++)
        product.powers += monomial_of(x, degree_in(value, x));
    APPEND(&program->products, product);
}

static void list_squares(Program *program) {
    Poly roots[SQUARE_LIMIT];
    for (int i = suggest_squares(program->cone, roots); i-- > 0;) {
        add_product(program, NO_FACT, NO_FACT, multiplied(roots[i], roots[i]));
        program->products.items[program->products.count - 1].root = roots[i];
    }
}

// Whether it can be negative where the variables that are not helpful are 0.
static bool binds(const Program *program, Poly fact) {
    for (const Term *term = fact->terms; term < fact->terms + fact->count; term++)
        if (mpz_sgn(term->coefficient) < 0 && monomial_divides(term->monomial, program->helpful))
            return true;
    return false;
}

static void list_facts(Program *program, Reach reach) {
    const Cone *cone = program->cone;
    unsigned helpful = helpful_variables(cone);
    for (int x = 0; x < cone->variable_count; x++)
        program->helpful += monomial_of(x, helpful >> x & 1 ? DEGREE_LIMIT : 0);
    for (int i = 0; i < cone->fact_count; i++) {
        bool is_new = binds(program, cone->facts[i]);
        for (int j = 0; is_new && j < i; j++)
            is_new = !poly_equal(cone->facts[i], cone->facts[j]);
        if (is_new)
            add_product(program, i, NO_FACT, cone->facts[i]);
    }
    const Product *facts = program->products.items;
    for (size_t j = 0; j < program->products.count; j++)
        program->degree_limit = (int)greater(program->degree_limit, facts[j].degree);
    program->degree_limit += reach.extra_degree;
    for (int x = 0; x < cone->variable_count; x++) {
        int64_t power = 0;
        for (size_t j = 0; j < program->products.count; j++)
            power = greater(power, exponent_in(facts[j].powers, x));
        if (!reach.narrow && power > 0)
            power = program->weight[x] ? DEGREE_LIMIT : power + 1;
        program->power_limits += monomial_of(x, (int)power);
    }
}

static void list_products(Program *program) {
    for (size_t i = 0, singles = program->products.count; i < singles; i++) {
        for (size_t j = i; j < singles; j++) {
            Product a = program->products.items[i], b = program->products.items[j];
            if (a.degree + b.degree <= program->degree_limit &&
                poly_degree(a.value) + poly_degree(b.value) <= DEGREE_LIMIT &&
                monomial_divides(a.powers + b.powers, program->power_limits))
                add_product(program, a.facts[0], b.facts[0], multiplied(a.value, b.value));
        }
    }
}

static NegativeTerms list_negative_terms(Program *program) {
    NegativeTerms list = {0};
    for (size_t j = 0; j < program->products.count; j++) {
        Product *product = &program->products.items[j];
        Poly p = product->value;
        if (!monomial_divides(product->powers, program->power_limits))
            continue;
        for (const Term *term = p->terms; term < p->terms + p->count; term++) {
            int most = program->degree_limit - product->degree + weighted(program, term->monomial);
            if (mpz_sgn(term->coefficient) < 0)
                APPEND(&list,
                       ((NegativeTerm){term->monomial, program->power_limits - product->powers,
                                       most, product}));
        }
    }
    return list;
}

static void add_column(Program *program, const NegativeTerm *pivot, Monomial multiplier,
                       MonomialTable *wanted) {
    Product *product = pivot->product;
    size_t known = product->multipliers.count;
    if (!monomial_divides(multiplier, pivot->widest) ||
        !monomial_divides(multiplier, program->helpful) ||
        poly_degree(product->value) + monomial_degree(multiplier) > DEGREE_LIMIT ||
        table_place(&product->multipliers, multiplier) < known)
        return;
    Column column = {product, multiplier, .first_cell = program->cells.count};
    for (size_t i = 0; i < product->value->count; i++) {
        const Term *term = &product->value->terms[i];
        Cell cell = {(int)table_place(&program->rows, term->monomial + multiplier),
                     (int)program->columns.count, term->coefficient};
        APPEND(&program->cells, cell);
        if (mpz_sgn(term->coefficient) > 0)
            table_place(wanted, term->monomial + multiplier);
    }
    APPEND(&program->columns, column);
}

// A column can help only by a negative term: at the constant, or where another has a positive one.
// False if there are too many.
static bool list_columns(Program *program, Pool *pool) {
    MonomialTable wanted = {0};
    table_place(&wanted, 0);
    table_place(&program->rows, 0);
    NegativeTerms terms = list_negative_terms(program);
    bool fits = true;
    for (size_t next = 0; fits && next < wanted.count; next++) {
        Monomial monomial = wanted.items[next];
        int degree = weighted(program, monomial);
        for (size_t j = 0; j < terms.count; j++) {
            const NegativeTerm *term = &terms.items[j];
            if (monomial_divides(term->monomial, monomial) && degree <= term->most_degree)
                add_column(program, term, monomial - term->monomial, &wanted);
        }
        pool->work_left -= 1 + (int64_t)terms.count / 8;
        fits = program->cells.count <= CELL_LIMIT && wanted.count <= ROW_LIMIT;
    }
    pool->work_left -= (int64_t)program->cells.count;
    table_free(&wanted);
    free(terms.items);
    return fits;
}

// Nor can one that has a positive term where no other has a negative one.
static void drop_useless_columns(Program *program) {
    const Cell *cells = program->cells.items;
    int *negatives = allocate(program->rows.count, sizeof(int));
    for (size_t i = 0; i < program->cells.count; i++)
        negatives[cells[i].row] += mpz_sgn(cells[i].value) < 0;
    for (bool dropped = true; dropped;) {
        dropped = false;
        for (size_t j = program->columns.count; j-- > 0;) {
            Column *column = &program->columns.items[j];
            const Cell *first = cells + column->first_cell;
            const Cell *end = first + column->product->value->count, *cell = first;
            while (!column->useless && cell < end &&
                   (mpz_sgn(cell->value) < 0 || negatives[cell->row] > 0))
                cell++;
            if (column->useless || cell == end)
                continue;
            column->useless = dropped = true;
            for (cell = first; cell < end; cell++)
                negatives[cell->row] -= mpz_sgn(cell->value) < 0;
        }
    }
    free(negatives);
}

// Keeps the useful columns, and beside row 0 the rows in which one of them is positive.
static void compact(Program *program) {
    Matrix *matrix = &program->cells;
    int *row_place = allocate(program->rows.count, sizeof(int));
    int *column_place = allocate(program->columns.count, sizeof(int));
    Column *columns = program->columns.items;
    matrix->rows = row_place[0] = 1;
    for (const Cell *cell = matrix->items; cell < matrix->items + matrix->count; cell++)
        if (!columns[cell->column].useless && mpz_sgn(cell->value) > 0 && !row_place[cell->row])
            row_place[cell->row] = ++matrix->rows;
    for (size_t j = 0; j < program->columns.count; j++) {
        if (!columns[j].useless) {
            columns[matrix->columns++] = columns[j];
            column_place[j] = matrix->columns;
        }
    }
    size_t kept = 0;
    for (const Cell *cell = matrix->items; cell < matrix->items + matrix->count; cell++)
        if (row_place[cell->row] && column_place[cell->column])
            matrix->items[kept++] =
                (Cell){row_place[cell->row] - 1, column_place[cell->column] - 1, cell->value};
    matrix->count = kept;
    free(row_place), free(column_place);
}

static Json *solve_program(Program *program, Pool *pool, int64_t work_floor) {
    drop_useless_columns(program);
    compact(program);
    size_t count = (size_t)program->cells.columns;
    mpz_t *weights = allocate(count, sizeof(mpz_t));
    integers_init(weights, count);
    int64_t allowed = pool->work_left - work_floor, left = allowed;
    bool found = count > 0 && find_column_weights(&program->cells, weights, &left);
    Json *leaf = found ? leaf_of(pool, program->columns.items, weights, count) : NULL;
    pool->work_left -= allowed - left;
    integers_clear(weights, count);
    free(weights);
    return leaf;
}

static Json *look_for_weights(const Path *path, const Cone *cone, Reach reach, int64_t work_floor) {
    Pool *pool = path->pool;
    size_t mark = pool->count;
    Program program = {.cone = cone};
    weigh_variables(&program, path);
    list_facts(&program, reach);
    if (reach.products)
        list_products(&program);
    size_t plain = program.products.count;
    if (reach.squares)
        list_squares(&program);
    bool listed = !pool->spent && (!reach.squares || program.products.count > plain) &&
                  list_columns(&program, pool);
    Json *leaf = listed ? solve_program(&program, pool, work_floor) : NULL;
    for (size_t j = 0; j < program.products.count; j++)
        table_free(&program.products.items[j].multipliers);
    free(program.products.items), free(program.columns.items), free(program.cells.items);
    table_free(&program.rows);
    pool_release(pool, mark);
    // The cone was whole before this, so a product that was too large costs only this attempt.
    pool->spent = false;
    return leaf;
}

static Monomial hash_of(const Cone *cone, Reach reach) {
    const Monomial prime = UINT64_C(0x9e3779b97f4a7c15);
    Monomial hash =
        (unsigned)(reach.products + 2 * reach.narrow + 4 * reach.squares + 8 * reach.extra_degree);
    for (int i = 0; i < cone->fact_count; i++) {
        Poly fact = cone->facts[i];
        hash = hash * prime + fact->count;
        for (const Term *term = fact->terms; term < fact->terms + fact->count; term++)
            hash = ((hash ^ hash >> 64) * prime + term->monomial) * prime +
                   (uint64_t)mpz_get_si(term->coefficient);
    }
    return hash;
}

Json *find_weights(const Path *path, const Cone *cone, Reach reach, int64_t work_floor,
                   Failures *failures) {
    if (!failures)
        return look_for_weights(path, cone, reach, work_floor);
    size_t known = failures->hashes.count,
           place = table_place(&failures->hashes, hash_of(cone, reach));
    if (place < known && failures->failed[place])
        return NULL;
    Json *leaf = look_for_weights(path, cone, reach, work_floor);
    failures->failed = reserve(failures->failed, &failures->capacity, known + 1, sizeof(bool));
    // One that ran out of work may yet succeed with more.
    failures->failed[place] = !leaf && path->pool->work_left > work_floor;
    return leaf;
}

void failures_free(Failures *failures) {
    table_free(&failures->hashes);
    free(failures->failed);
}
