#include "engine/algebra/monomial.h"

#include <stdint.h>
#include <stdlib.h>

#include "engine/base/memory.h"

// A table with fewer monomials is searched in order. It is a power of 2.
enum { UNHASHED_LIMIT = 16 };

// The slot that holds the monomial, or the empty one where it belongs.
static size_t *find_slot(const MonomialTable *table, Monomial monomial) {
    const uint64_t odd = UINT64_C(0x9e3779b97f4a7c15);
    uint64_t hash = ((uint64_t)(monomial >> 60) * odd + (uint64_t)monomial) * odd;
    size_t at = (size_t)((hash ^ hash >> 32) * odd >> 32);
    for (;; at++) {
        size_t *slot = &table->slots[at & (table->slot_count - 1)];
        if (*slot == 0 || table->items[*slot - 1] == monomial)
            return slot;
    }
}

size_t table_place(MonomialTable *table, Monomial monomial) {
    if (table->count < UNHASHED_LIMIT) {
        size_t place = 0;
        while (place < table->count && table->items[place] != monomial)
            place++;
        if (place == table->count)
            APPEND(table, monomial);
        return place;
    }
    if (2 * table->count >= table->slot_count) {
        free(table->slots);
        table->slot_count = 4 * (table->slot_count ? table->slot_count : UNHASHED_LIMIT);
        table->slots = allocate(table->slot_count, sizeof *table->slots);
        for (size_t i = 0; i < table->count; i++)
            *find_slot(table, table->items[i]) = i + 1;
    }
    size_t *slot = find_slot(table, monomial);
    if (*slot == 0) {
        APPEND(table, monomial);
        *slot = table->count;
    }
    return *slot - 1;
}

void table_free(MonomialTable *table) {
    free(table->items);
    free(table->slots);
}
