#include "engine/prover/linear.h"

#include <glpk.h>
#include <limits.h>
#include <setjmp.h>
#include <stdlib.h>

#include "engine/base/memory.h"
#include "engine/solver/triple.h"

enum { ITERATION_LIMIT = 4000, SMALL_ROWS = 100, BASIS_LIMIT = 700, VALUE_BITS = 400 };

// The columns with a weight and the rows that sum to their bound, each numbered from 1. The others
// have 0. There are as many of the one as of the other.
typedef struct {
    int *column, *row;
    int size;
} Basis;

// GLPK's arrays, which count from 1.
typedef struct {
    int *row, *column;
    double *value;
} Arrays;

static int64_t work_of(int64_t size, int steps) {
    return 2000 + size * (100 + steps) / 3;
}

static bool run_simplex(const Matrix *matrix, Arrays arrays, Basis *basis, int64_t *work_left) {
    int64_t size = (int64_t)matrix->count / 8 + matrix->rows + matrix->columns;
    int steps = (int)greater(0, lesser(3 * *work_left / size, ITERATION_LIMIT));
    // A large program takes more steps than it has rows. The work goes as if they had been made.
    if (steps + SMALL_ROWS < lesser(matrix->rows, ITERATION_LIMIT)) {
        *work_left -= work_of(size, steps);
        return false;
    }
    glp_prob *program = glp_create_prob();
    glp_add_rows(program, matrix->rows);
    glp_add_cols(program, matrix->columns);
    for (int i = 1; i <= matrix->rows; i++)
        glp_set_row_bnds(program, i, GLP_UP, 0, i == 1 ? -1 : 0);
    glp_load_matrix(program, (int)matrix->count, arrays.row, arrays.column, arrays.value);
    for (int j = 1; j <= matrix->columns; j++) {
        glp_set_col_bnds(program, j, GLP_LO, 0, 0);
        glp_set_obj_coef(program, j, 0.1);
    }
    // Each positive term needs another column to cancel it. At this price, the steps are fewer.
    for (size_t i = 1; i <= matrix->count; i++)
        if (arrays.value[i] > 0)
            glp_set_obj_coef(program, arrays.column[i],
                             glp_get_obj_coef(program, arrays.column[i]) + 1);
    glp_scale_prob(program, GLP_SF_EQ | GLP_SF_2N);
    // All weights 0 is the cheapest point, and misses only row 0: the dual simplex starts there.
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    settings.meth = GLP_DUAL;
    settings.it_lim = steps;
    bool solved = glp_simplex(program, &settings) == 0 && glp_get_status(program) == GLP_OPT;
    *work_left -= work_of(size, glp_get_it_cnt(program));
    for (int j = 0; solved && j < matrix->columns; j++)
        if (glp_get_col_stat(program, j + 1) == GLP_BS)
            basis->column[j] = ++basis->size;
    for (int i = 0, tight = 0; solved && i < matrix->rows; i++)
        if (glp_get_row_stat(program, i + 1) != GLP_BS)
            basis->row[i] = ++tight;
    glp_delete_prob(program);
    return solved;
}

static void escape(void *exit) {
    longjmp(*(jmp_buf *)exit, 1);
}

static int swallow(void *context, const char *text) {
    (void)context, (void)text;
    return 1;
}

// On a badly conditioned program GLPK may fail one of its own assertions, and would then abort.
static bool run_guarded(const Matrix *matrix, Arrays arrays, Basis *basis, int64_t *work_left) {
    jmp_buf exit;
    if (setjmp(exit) != 0) {
        glp_free_env();
        return false;
    }
    glp_term_hook(swallow, NULL);
    glp_error_hook(escape, &exit);
    bool solved = run_simplex(matrix, arrays, basis, work_left);
    glp_free_env();
    return solved;
}

static bool find_basis(const Matrix *matrix, Basis *basis, int64_t *work_left) {
    size_t size = matrix->count + 1;
    Arrays arrays = {allocate(size, sizeof(int)), allocate(size, sizeof(int)),
                     allocate(size, sizeof(double))};
    bool fits = true;
    for (size_t i = 0; fits && i < matrix->count; i++) {
        const Cell *cell = &matrix->items[i];
        fits = mpz_sizeinbase(cell->value, 2) <= VALUE_BITS;
        arrays.row[i + 1] = cell->row + 1;
        arrays.column[i + 1] = cell->column + 1;
        arrays.value[i + 1] = fits ? mpz_get_d(cell->value) : 0;
    }
    bool found = fits && run_guarded(matrix, arrays, basis, work_left);
    free(arrays.row), free(arrays.column), free(arrays.value);
    return found;
}

// n equations in n unknowns, with the right sides in column n. A zero is NULL, as most are.
typedef struct {
    mpq_ptr *cells;
    size_t n;
    int *in_row, *in_column; // how many cells are not zero, in the equations that are still open
} System;

#define AT(system, i, j) (system)->cells[(i) * ((system)->n + 1) + (j)]

static mpq_ptr cell_at(System *system, size_t i, size_t j) {
    if (!AT(system, i, j)) {
        AT(system, i, j) = allocate(1, sizeof(mpq_t));
        mpq_init(AT(system, i, j));
        system->in_row[i]++, system->in_column[j]++;
    }
    return AT(system, i, j);
}

static void clear_cell(System *system, size_t i, size_t j) {
    mpq_clear(AT(system, i, j));
    free(AT(system, i, j));
    AT(system, i, j) = NULL;
    system->in_row[i]--, system->in_column[j]--;
}

// Takes a multiple of equation `pivot` from equation i, so that it loses unknown j.
static void cancel(System *system, size_t i, size_t pivot, size_t j, int64_t *work_left) {
    mpq_t factor, product;
    mpq_inits(factor, product, NULL);
    mpq_div(factor, AT(system, i, j), AT(system, pivot, j));
    for (size_t column = 0; column <= system->n; column++) {
        if (!AT(system, pivot, column))
            continue;
        mpq_ptr cell = cell_at(system, i, column);
        mpq_mul(product, factor, AT(system, pivot, column));
        mpq_sub(cell, cell, product);
        *work_left -= 4 + 8 * (int64_t)mpz_size(mpq_denref(cell));
        if (mpq_sgn(cell) == 0)
            clear_cell(system, i, column);
    }
    mpq_clears(factor, product, NULL);
}

typedef struct {
    size_t row, column;
} Pivot;

// After Markowitz, the cell of an open equation whose row and column have fewest others, since
// those multiply into new cells. The row is n if there is none.
static Pivot sparsest_cell(const System *system, const bool *closed) {
    Pivot best = {system->n, 0};
    int least = INT_MAX;
    for (size_t i = 0; i < system->n && least > 0; i++) {
        for (size_t j = 0; j < system->n && !closed[i]; j++) {
            int others = (system->in_row[i] - 1) * (system->in_column[j] - 1);
            if (AT(system, i, j) && others < least)
                best = (Pivot){i, j}, least = others;
        }
    }
    return best;
}

// Gauss's elimination. Leaves each pivot alone in its equation, or returns false if the system is
// singular or the work runs out.
static bool eliminate(System *system, Pivot *pivots, int64_t *work_left) {
    size_t n = system->n, step = 0;
    bool *closed = allocate(n, sizeof(bool));
    for (; step<n && * work_left> 0; step++) {
        Pivot pivot = pivots[step] = sparsest_cell(system, closed);
        if (pivot.row == n)
            break;
        closed[pivot.row] = true;
        for (size_t i = 0; i < n; i++) {
            system->in_column[i] -= AT(system, pivot.row, i) != NULL;
            if (!closed[i] && AT(system, i, pivot.column))
                cancel(system, i, pivot.row, pivot.column, work_left);
        }
    }
    free(closed);
    for (size_t last = step; step == n && last-- > 0;)
        for (size_t i = 0; i < last; i++)
            if (AT(system, pivots[i].row, pivots[last].column))
                cancel(system, pivots[i].row, pivots[last].row, pivots[last].column, work_left);
    return step == n;
}

// The solution, times the least number that makes it whole. `columns` has the place of each unknown
// among the weights.
static void read_solution(System *system, const Pivot *pivots, const int *columns, mpz_t *weights) {
    mpz_t multiple;
    mpz_init_set_ui(multiple, 1);
    for (const Pivot *pivot = pivots; pivot < pivots + system->n; pivot++) {
        mpq_ptr value = cell_at(system, pivot->row, system->n);
        mpq_div(value, value, AT(system, pivot->row, pivot->column));
        mpz_lcm(multiple, multiple, mpq_denref(value));
    }
    for (const Pivot *pivot = pivots; pivot < pivots + system->n; pivot++) {
        mpq_srcptr value = AT(system, pivot->row, system->n);
        mpz_ptr weight = weights[columns[pivot->column]];
        mpz_divexact(weight, multiple, mpq_denref(value));
        mpz_mul(weight, weight, mpq_numref(value));
    }
    mpz_clear(multiple);
}

static bool solve_basis(const Matrix *matrix, const Basis *basis, mpz_t *weights,
                        int64_t *work_left) {
    size_t n = (size_t)basis->size;
    Pivot *pivots = allocate(n, sizeof *pivots);
    int *columns = allocate(n, sizeof *columns);
    System system = {allocate(n * (n + 1), sizeof(mpq_ptr)), n, allocate(n, sizeof(int)),
                     allocate(n + 1, sizeof(int))};
    for (const Cell *cell = matrix->items; cell < matrix->items + matrix->count; cell++) {
        size_t i = (size_t)basis->row[cell->row], j = (size_t)basis->column[cell->column];
        if (i > 0 && j > 0) {
            mpq_set_z(cell_at(&system, i - 1, j - 1), cell->value);
            columns[j - 1] = cell->column;
        }
    }
    mpq_set_si(cell_at(&system, 0, n), -1, 1);
    bool regular = eliminate(&system, pivots, work_left);
    if (regular)
        read_solution(&system, pivots, columns, weights);
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j <= n; j++)
            if (AT(&system, i, j))
                clear_cell(&system, i, j);
    free(system.cells), free(system.in_row), free(system.in_column), free(pivots), free(columns);
    return regular;
}

bool find_column_weights(const Matrix *matrix, mpz_t *weights, int64_t *work_left) {
    Basis basis = {allocate((size_t)matrix->columns, sizeof(int)),
                   allocate((size_t)matrix->rows, sizeof(int)), 0};
    bool found = find_basis(matrix, &basis, work_left) && basis.row[0] > 0 &&
                 basis.size <= BASIS_LIMIT && solve_basis(matrix, &basis, weights, work_left);
    free(basis.column), free(basis.row);
    return found;
}
