#include "engine/proof/derived.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "engine/base/memory.h"

static char *trimmed(const char *start, const char *end) {
    while (start < end && *start == ' ')
        start++;
    while (start < end && end[-1] == ' ')
        end--;
    return format_text("%.*s", (int)(end - start), start);
}

bool claim_parts_split(ClaimParts *parts, const char *statement) {
    *parts = (ClaimParts){0};
    const char *when = strstr(statement, "when"), *end = strchr(statement, 0), *sign = statement;
    for (int depth = 0; *sign && (depth > 0 || !strchr("<>=", *sign)); sign++)
        depth += (*sign == '(') - (*sign == ')');
    if (!*sign || (when && when < sign))
        return false;
    const char *after = sign + 1 + (sign[1] == '=');
    parts->left = trimmed(statement, sign);
    parts->relation = trimmed(sign, after);
    parts->right = trimmed(after, when ? when : end);
    parts->condition = when ? trimmed(when + strlen("when"), end) : NULL;
    if (*sign != '=') {
        parts->smaller = *sign == '<' ? parts->left : parts->right;
        parts->larger = *sign == '<' ? parts->right : parts->left;
    }
    return true;
}

void claim_parts_free(ClaimParts *parts) {
    free(parts->left), free(parts->relation), free(parts->right), free(parts->condition);
}

// Takes over `head`. Only the first condition gets brackets, and either may be NULL.
static char *under(char *head, const char *first, const char *second) {
    char *text = first && second   ? format_text("%s when (%s) and %s", head, first, second)
                 : first || second ? format_text("%s when %s", head, first ? first : second)
                                   : copy_text(head);
    free(head);
    return text;
}

// Takes over `condition`.
static char *asserting(char *condition) {
    char *text = format_text("if(%s, -1, 1) <= 0", condition);
    free(condition);
    return text;
}

// Takes over `text`.
static char *with_condition(const ClaimParts *parts, char *text) {
    char *both =
        parts->condition ? format_text("(%s) and %s", parts->condition, text) : copy_text(text);
    free(text);
    return both;
}

static char *comparison(const ClaimParts *parts, const char *relation) {
    return format_text("%s %s %s", parts->left, relation, parts->right);
}

static char *is_case(const ClaimParts *parts) {
    return parts->equalities
               ? comparison(parts, "==")
               : format_text("not %s %s %s", parts->left, parts->relation, parts->right);
}

char *derived_claim(const ClaimParts *parts, const char *condition) {
    return under(comparison(parts, parts->relation), parts->condition, condition);
}

char *derived_no_case(const ClaimParts *parts, const char *condition) {
    return parts->equalities
               ? under(asserting(comparison(parts, "!=")), parts->condition, condition)
               : derived_claim(parts, condition);
}

char *derived_cases_are(const ClaimParts *parts, const char *condition) {
    char *one = is_case(parts), *both = format_text("(%s) == (%s)", one, condition);
    free(one);
    return under(both, parts->condition, NULL);
}

char *derived_at_most(const ClaimParts *parts, const char *value) {
    char *positive = format_text("%s > 0", parts->larger);
    char *text = under(format_text("%s <= (%s) * (%s)", parts->smaller, value, parts->larger),
                       parts->condition, positive);
    free(positive);
    return text;
}

char *derived_at_least_1(const char *value) {
    return format_text("(%s) >= 1", value);
}

char *outside_of(const LinearSet *sets, size_t count, bool as_triples) {
    if (count == 0)
        return NULL;
    Text text;
    text_open(&text);
    for (size_t i = 0; i < count; i++) {
        LinearSet set = sets[i];
        if (as_triples || set.step_count == 0)
            set_as_triples(&sets[i], &set);
        char *inside = set_condition(&set);
        fprintf(text.out, "%snot (%s)", i ? " and " : "", inside);
        free(inside);
    }
    return text_close(&text);
}

Assertion assert_case_if_applies(const ClaimParts *parts) {
    return (Assertion){is_case(parts), parts->condition};
}

Assertion assert_case(const ClaimParts *parts) {
    return (Assertion){with_condition(parts, is_case(parts)), NULL};
}

Assertion assert_applies(const ClaimParts *parts) {
    return (Assertion){copy_text(parts->condition), NULL};
}

Assertion assert_ratio(const ClaimParts *parts, const char *value) {
    char *text = format_text("%s > 0 and %s == (%s) * (%s)", parts->larger, parts->smaller, value,
                             parts->larger);
    return (Assertion){with_condition(parts, text), NULL};
}

Assertion assert_at_most(const ClaimParts *parts, const char *value) {
    return (Assertion){format_text("%s <= 0 or %s <= (%s) * (%s)", parts->larger, parts->smaller,
                                   value, parts->larger),
                       parts->condition};
}

Assertion assert_excluded(const ClaimParts *parts, const char *condition) {
    return (Assertion){format_text("not (%s)", condition), parts->condition};
}

int growing_coordinate(const LinearSet *ray) {
    int i = 0;
    while (ray->steps[0][i] == 0)
        i++;
    return i;
}

Assertion assert_approach(const ClaimParts *parts, const LinearSet *ray, const char *value,
                          int64_t gap) {
    const char *name = coordinate_name(ray, growing_coordinate(ray));
    const char *smaller = parts->smaller, *larger = parts->larger;
    char *text = value ? format_text("%s > 0 and (%s) * %s >= (%s) * (%s) * (%s - %" PRId64 ")",
                                     larger, smaller, name, value, larger, name, gap)
                       : format_text("%s > 0 and %s > 0 and %" PRId64 " * (%s)^2 >= %s * (%s)^2",
                                     larger, smaller, gap, smaller, name, larger);
    return (Assertion){with_condition(parts, text), NULL};
}

char *derived_assertion(Assertion assertion, const LinearSet *set) {
    char *inside = set ? set_condition(set) : NULL;
    char *head = asserting(copy_text(assertion.text));
    char *text = !inside ? under(head, assertion.condition, NULL)
                 : assertion.condition
                     ? format_text("%s when %s and (%s)", head, inside, assertion.condition)
                     : format_text("%s when %s", head, inside);
    if (inside)
        free(head);
    free(inside);
    return text;
}
