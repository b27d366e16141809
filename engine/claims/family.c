#include "engine/claims/family.h"

#include <stdlib.h>

#include "engine/base/numbers.h"
#include "engine/language/expression.h"

static void bound_free(Bound *bound) {
    claim_free(bound->expression);
    mpz_clear(bound->constant);
    free(bound->text);
}

void family_free(Family *family) {
    for (int i = 0; i < family->parameters.count; i++) {
        free((char *)family->parameters.names[i]);
        bound_free(&family->ranges[i].low);
        bound_free(&family->ranges[i].high);
    }
    free((char **)family->parameters.names);
    free(family->ranges);
    for (int i = 0; i < 3; i++)
        claim_free(family->generators[i]);
    claim_free(family->where);
}

char *family_text(const Family *family) {
    Claim *const *a = family->generators;
    return format_text("%s, %s%s%s", claim_plain(a[0]), claim_plain(a[1]), family->pair ? "" : ", ",
                       family->pair ? "" : claim_plain(a[2]));
}

char *family_range_text(const Family *family, int parameter) {
    const Range *range = &family->ranges[parameter];
    return format_text("%s=%s:%s", family->parameters.names[parameter], range->low.text,
                       range->high.text);
}

bool needs_third_generator(const Claim *claim) {
    return claim_uses(claim, VAR_A3) || claim_uses(claim, VAR_BIG_G);
}

mpz_t *point_new(const Family *family) {
    mpz_t *point = allocate((size_t)family->parameters.count, sizeof *point);
    integers_init(point, (size_t)family->parameters.count);
    return point;
}

void point_free(const Family *family, mpz_t *point) {
    integers_clear(point, point ? (size_t)family->parameters.count : 0);
    free(point);
}

void point_copy(const Family *family, mpz_t *point, mpz_t *from) {
    for (int i = 0; i < family->parameters.count; i++)
        mpz_set(point[i], from[i]);
}

int point_compare(const Family *family, mpz_t *a, mpz_t *b) {
    int order = 0;
    for (int i = 0; order == 0 && i < family->parameters.count; i++)
        order = mpz_cmp(a[i], b[i]);
    return order;
}

char *point_text(const Family *family, mpz_t *point, int count) {
    Text text;
    text_open(&text);
    for (int i = 0; i < count; i++)
        gmp_fprintf(text.out, "%s%s = %Zd", i ? ", " : "", family->parameters.names[i], point[i]);
    return text_close(&text);
}
