#include "engine/proof/derived.h"

#include <assert.h>
#include <inttypes.h>
#include <stdarg.h>
#include <string.h>

static const char *kept(ClaimParts *parts, char *text) {
    return APPEND(&parts->texts, text);
}

const char *derived_text(ClaimParts *parts, const char *format, ...) {
    char *text;
    va_list arguments;
    va_start(arguments, format);
    if (vasprintf(&text, format, arguments) < 0)
        out_of_memory();
    va_end(arguments);
    return kept(parts, text);
}

static const char *trimmed(ClaimParts *parts, const char *start, const char *end) {
    while (start < end && *start == ' ')
        start++;
    while (start < end && end[-1] == ' ')
        end--;
    return kept(parts, copy_prefix(start, (size_t)(end - start)));
}

bool claim_parts_split(ClaimParts *parts, const char *statement) {
    *parts = (ClaimParts){0};
    const char *when = strstr(statement, "when"), *end = strchr(statement, 0), *sign = statement;
    for (int depth = 0; *sign && (depth > 0 || !strchr("<>=", *sign)); sign++)
        depth += (*sign == '(') - (*sign == ')');
    if (!*sign || (when && when < sign))
        return false;
    const char *after = sign + 1 + (sign[1] == '=');
    parts->left = trimmed(parts, statement, sign);
    parts->relation = trimmed(parts, sign, after);
    parts->right = trimmed(parts, after, when ? when : end);
    parts->condition = when ? trimmed(parts, when + strlen("when"), end) : NULL;
    if (*sign != '=') {
        parts->smaller = *sign == '<' ? parts->left : parts->right;
        parts->larger = *sign == '<' ? parts->right : parts->left;
    }
    return true;
}

// Either condition may be NULL. Only the first gets brackets.
static const char *both(ClaimParts *parts, const char *first, const char *second) {
    return first && second ? derived_text(parts, "(%s) and %s", first, second)
           : first         ? first
                           : second;
}

static const char *under(ClaimParts *parts, const char *head, const char *condition) {
    return condition ? derived_text(parts, "%s when %s", head, condition) : head;
}

// Under the claim's condition, and one more unless that is NULL.
static const char *where_it_applies(ClaimParts *parts, const char *head, const char *condition) {
    return under(parts, head, both(parts, parts->condition, condition));
}

static const char *asserting(ClaimParts *parts, const char *condition) {
    return derived_text(parts, "if(%s, -1, 1) <= 0", condition);
}

static const char *comparison(ClaimParts *parts, const char *relation) {
    return derived_text(parts, "%s %s %s", parts->left, relation, parts->right);
}

static const char *is_case(ClaimParts *parts) {
    return parts->equalities ? comparison(parts, "==")
                             : derived_text(parts, "not %s", comparison(parts, parts->relation));
}

// The smaller side, that relation, and a multiple of the larger.
static const char *ratio(ClaimParts *parts, const char *relation, const char *value) {
    assert(parts->smaller);
    return derived_text(parts, "%s %s (%s) * (%s)", parts->smaller, relation, value, parts->larger);
}

const char *derived_claim(ClaimParts *parts, const char *condition) {
    return where_it_applies(parts, comparison(parts, parts->relation), condition);
}

const char *derived_repair(ClaimParts *parts, const char *condition) {
    return derived_claim(parts, derived_text(parts, "(%s)", condition));
}

const char *derived_no_case(ClaimParts *parts, const char *condition) {
    return parts->equalities
               ? where_it_applies(parts, asserting(parts, comparison(parts, "!=")), condition)
               : derived_claim(parts, condition);
}

const char *derived_cases_are(ClaimParts *parts, const char *condition) {
    return where_it_applies(parts, derived_text(parts, "(%s) == (%s)", is_case(parts), condition),
                            NULL);
}

const char *derived_at_most(ClaimParts *parts, const char *value) {
    return where_it_applies(parts, ratio(parts, "<=", value),
                            derived_text(parts, "%s > 0", parts->larger));
}

const char *derived_at_least_1(ClaimParts *parts, const char *value) {
    return derived_text(parts, "(%s) >= 1", value);
}

const char *outside_of(ClaimParts *parts, const LinearSet *sets, size_t count, bool as_triples) {
    char *text = NULL;
    for (size_t i = 0; i < count; i++) {
        LinearSet set = sets[i];
        if (as_triples || set.step_count == 0)
            set_as_triples(&sets[i], &set);
        append_text(&text, "%snot (%s)", i ? " and " : "", kept(parts, set_condition(&set)));
    }
    return kept(parts, text);
}

Assertion assert_case_if_applies(ClaimParts *parts) {
    return (Assertion){is_case(parts), parts->condition};
}

Assertion assert_case(ClaimParts *parts) {
    return (Assertion){both(parts, parts->condition, is_case(parts)), NULL};
}

Assertion assert_applies(ClaimParts *parts) {
    return (Assertion){parts->condition, NULL};
}

// The claim applies, and its larger side is positive, and this is true too.
static Assertion assert_with_ratio(ClaimParts *parts, const char *text) {
    return (Assertion){
        both(parts, parts->condition, derived_text(parts, "%s > 0 and %s", parts->larger, text)),
        NULL};
}

Assertion assert_ratio(ClaimParts *parts, const char *value) {
    return assert_with_ratio(parts, ratio(parts, "==", value));
}

Assertion assert_at_most(ClaimParts *parts, const char *value) {
    return (Assertion){
        derived_text(parts, "%s <= 0 or %s", parts->larger, ratio(parts, "<=", value)),
        parts->condition};
}

Assertion assert_excluded(ClaimParts *parts, const char *condition) {
    return (Assertion){derived_text(parts, "not (%s)", condition), parts->condition};
}

int growing_coordinate(const LinearSet *ray) {
    assert(ray->step_count == 1);
    int i = 0;
    while (ray->steps[0][i] == 0)
        i++;
    return i;
}

Assertion assert_approach(ClaimParts *parts, const LinearSet *ray, const char *value, int64_t gap) {
    const char *name = coordinate_name(ray, growing_coordinate(ray));
    const char *smaller = parts->smaller, *larger = parts->larger;
    const char *bound = value
                            ? derived_text(parts, "(%s) * %s >= (%s) * (%s) * (%s - %" PRId64 ")",
                                           smaller, name, value, larger, name, gap)
                            : derived_text(parts, "%s > 0 and %" PRId64 " * (%s)^2 >= %s * (%s)^2",
                                           smaller, gap, smaller, name, larger);
    return assert_with_ratio(parts, bound);
}

const char *derived_assertion(ClaimParts *parts, Assertion assertion, const LinearSet *set) {
    const char *condition = set ? kept(parts, set_condition(set)) : assertion.condition;
    if (set && assertion.condition)
        condition = derived_text(parts, "%s and (%s)", condition, assertion.condition);
    return under(parts, asserting(parts, assertion.text), condition);
}
