#include "engine/claims/shown.h"

#include <string.h>

#include "engine/base/memory.h"
#include "engine/base/numbers.h"

// NULL unless both ends of the interval round to the same digits.
static char *decimal_text(const Real *value) {
    char low[SHOWN_DECIMAL_DIGITS + 32], high[sizeof low];
    mpfr_snprintf(low, sizeof low, "%#.*RNg", SHOWN_DECIMAL_DIGITS, &value->box->left);
    mpfr_snprintf(high, sizeof high, "%#.*RNg", SHOWN_DECIMAL_DIGITS, &value->box->right);
    if (strcmp(low, high) != 0)
        return NULL;
    if (low[strlen(low) - 1] == '.') // JSON wants a digit after the point
        mpfr_snprintf(low, sizeof low, "%.*RNe", SHOWN_DECIMAL_DIGITS - 1, &value->box->left);
    return copy_text(low);
}

Shown show_value(Evaluator *e, const BigSolution *solution, mpz_t *parameters) {
    Real *value = &e->values[e->claim->left];
    char *decimal = NULL;
    bool settled = false;
    for (e->precision = 0; !settled && evaluator_refine(e, solution, parameters);) {
        if (value->kind == INTERVAL) // it may be shown to be an integer, as sqrt(2)^2 can
            real_is_integer(value, e->precision);
        replace_text(&decimal, value->kind == INTERVAL ? decimal_text(value) : NULL);
        // Digits that end in zeros may yet turn out to be an integer's.
        settled = value->kind == RATIONAL || value->kind == UNDEFINED ||
                  (decimal && !strstr(decimal, "0000") && !strchr(decimal, 'e'));
    }
    if (decimal)
        return (Shown){SHOWN_DECIMAL, decimal, NULL};
    if (value->kind == RATIONAL && e->claim->items[e->claim->left].condition)
        return (Shown){SHOWN_TRUTH, copy_text(mpq_sgn(value->fraction) ? "true" : "false"), NULL};
    if (value->kind == RATIONAL) {
        bool whole = mpz_cmp_ui(mpq_denref(value->fraction), 1) == 0;
        return (Shown){whole ? SHOWN_INTEGER : SHOWN_FRACTION,
                       format_numbers("%Qd", value->fraction), NULL};
    }
    if (value->kind == UNDEFINED && value->limit != LIMIT_OPERAND)
        return (Shown){SHOWN_UNDEFINED, format_text("undefined"), value->why_undefined};
    const char *limit = evaluator_limit(e);
    return (Shown){SHOWN_UNDECIDED, format_text("undecided"), limit ? limit : precision_limit};
}
