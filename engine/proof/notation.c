#include "engine/proof/notation.h"

#include <string.h>

Json *integers_to_json(const int64_t *list, int count) {
    Json *array = json_array();
    for (int i = 0; i < count; i++)
        json_add(array, NULL, json_integer(list[i]));
    return array;
}

Json *monomial_to_json(Monomial monomial) {
    Json *list = json_array();
    for (int variable = 0; variable < VARIABLE_LIMIT; variable++)
        for (int i = exponent_in(monomial, variable); i > 0; i--)
            json_add(list, NULL, json_integer(variable));
    return list;
}

Json *polynomial_to_json(Poly p) {
    Json *list = json_array();
    for (const Term *term = p->terms; term < p->terms + p->count; term++) {
        Json *pair = json_add(list, NULL, json_array());
        json_add(pair, NULL, json_digits(term->coefficient));
        json_add(pair, NULL, monomial_to_json(term->monomial));
    }
    return list;
}

Json *polynomials_to_json(const Poly *list, int count) {
    Json *array = json_array();
    for (int i = 0; i < count; i++)
        json_add(array, NULL, polynomial_to_json(list[i]));
    return array;
}

int index_from_json(const Json *value, int end) {
    bool valid =
        value && value->kind == JSON_INTEGER && value->integer >= 0 && value->integer < end;
    return valid ? (int)value->integer : -1;
}

int integer_from_json(const Json *value, mpz_t number) {
    if (!value || value->kind != JSON_TEXT)
        return 0;
    const char *digits = value->text + (value->text[0] == '-');
    size_t length = strspn(digits, "0123456789");
    bool valid = digits[length] == 0 && digits[0] != '0' && length <= COEFFICIENT_BITS / 3 &&
                 mpz_set_str(number, value->text, 10) == 0;
    return valid ? mpz_sgn(number) : 0;
}

static bool is_array(const Json *value) {
    return value && value->kind == JSON_ARRAY;
}

bool is_list_of(const Json *value, size_t count) {
    return is_array(value) && value->count == count;
}

bool monomial_from_json(const Cone *cone, const Json *value, Monomial *monomial) {
    if (!is_array(value) || value->count > DEGREE_LIMIT)
        return false;
    *monomial = 0;
    for (size_t i = 0; i < value->count; i++) {
        int variable = index_from_json(value->items[i], cone->variable_count);
        if (variable < 0)
            return false;
        *monomial += monomial_of(variable, 1);
    }
    return true;
}

Poly polynomial_from_json(const Cone *cone, const Json *value) {
    Sum sum = {.pool = pool_of(cone)};
    mpz_t coefficient;
    mpz_init(coefficient);
    bool valid = is_array(value);
    for (size_t i = 0; valid && i < value->count; i++) {
        const Json *pair = value->items[i];
        Monomial monomial;
        valid = is_list_of(pair, 2) && integer_from_json(pair->items[0], coefficient) != 0 &&
                monomial_from_json(cone, pair->items[1], &monomial);
        if (valid)
            sum_include_term(&sum, coefficient, monomial);
    }
    mpz_clear(coefficient);
    Poly p = sum_close(&sum);
    return valid ? p : NULL;
}

bool polynomials_from_json(const Cone *cone, const Json *value, Poly *list, int count) {
    bool valid = is_list_of(value, (size_t)count);
    for (int i = 0; valid && i < count; i++) {
        list[i] = polynomial_from_json(cone, value->items[i]);
        valid = list[i] != NULL;
    }
    return valid;
}
