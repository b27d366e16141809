#include "engine/prover/open_families.h"

#include <stdlib.h>
#include <string.h>

#include "engine/base/memory.h"
#include "engine/prover/polynomial_text.h"

static char *generators_text(const Poly triple[3], unsigned variables) {
    char letters[VARIABLE_LIMIT];
    for (int x = 0; x < VARIABLE_LIMIT; x++)
        letters[x] = FAMILY_LETTERS[__builtin_popcount(variables & ((1U << x) - 1))];
    Text text;
    text_open(&text);
    for (int i = 0; i < 3; i++) {
        fputs(i == 0 ? "" : ", ", text.out);
        put_polynomial(text.out, triple[i], letters);
    }
    return text_close(&text);
}

static bool is_simpler(const OpenFamily *a, const OpenFamily *b) {
    return a->parameters != b->parameters ? a->parameters < b->parameters
                                          : strlen(a->text) < strlen(b->text);
}

void open_families_add(OpenFamilies *open, const Cone *cone) {
    OpenFamily family = {0};
    for (int i = 0; i < 3; i++)
        family.variables |= variables_in(cone->member.generators[i]);
    family.parameters = __builtin_popcount(family.variables);
    family.text = generators_text(cone->member.generators, family.variables);
    for (size_t i = 0; i < open->count; i++) {
        if (strcmp(open->items[i].text, family.text) == 0) {
            free(family.text);
            return;
        }
    }
    if (!open->pool)
        open->pool = allocate(1, sizeof(Pool));
    open->pool->work_left = INT64_MAX;
    for (int i = 0; i < 3; i++)
        family.triple[i] = poly_copy(open->pool, cone->member.generators[i]);
    APPEND(open, family);
    size_t place = open->count - 1;
    for (; place > 0 && is_simpler(&family, &open->items[place - 1]); place--)
        open->items[place] = open->items[place - 1];
    open->items[place] = family;
}

void open_families_drop(OpenFamilies *open, size_t place) {
    free(open->items[place].text);
    memmove(&open->items[place], &open->items[place + 1],
            (--open->count - place) * sizeof *open->items);
    open->dropped++;
}

void open_families_free(OpenFamilies *open) {
    for (size_t i = 0; i < open->count; i++)
        free(open->items[i].text);
    free(open->items);
    if (open->pool)
        pool_free(open->pool);
    free(open->pool);
    *open = (OpenFamilies){0};
}
