#include "db/hunt/state.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "db/run/tally.h"

void hunt_state_free(HuntState *state) {
    free(state->searched.items);
    for (int kind = 0; kind < LIST_KINDS; kind++)
        free(state->known[kind].items);
    *state = (HuntState){0};
}

void level_counts_note(LevelCounts *known, int64_t a3, int64_t cases) {
    assert(a3 <= HUNT_LIMIT && cases > 0);
    size_t place = known->count;
    while (place > 0 && known->items[place - 1].a3 > a3)
        place--;
    if (place > 0 && known->items[place - 1].a3 == a3) {
        known->items[place - 1].cases = (uint32_t)greater(known->items[place - 1].cases, cases);
        return;
    }
    known->items = reserve(known->items, &known->capacity, known->count + 1, sizeof(LevelCount));
    memmove(known->items + place + 1, known->items + place,
            (known->count++ - place) * sizeof(LevelCount));
    known->items[place] = (LevelCount){(uint32_t)a3, (uint32_t)cases};
}

static LevelCounts joined(const LevelCounts *a, const LevelCounts *b) {
    LevelCounts all = {0};
    for (size_t i = 0, j = 0; i < a->count || j < b->count;) {
        bool from_a = j == b->count || (i < a->count && a->items[i].a3 <= b->items[j].a3);
        LevelCount next = from_a ? a->items[i++] : b->items[j++];
        level_counts_note(&all, next.a3, next.cases);
    }
    return all;
}

void hunt_state_add(HuntState *state, const HuntState *more) {
    for (int kind = 0; kind < LIST_KINDS; kind++) {
        LevelCounts all = joined(&state->known[kind], &more->known[kind]);
        free(state->known[kind].items);
        state->known[kind] = all;
    }
    state->proved |= more->proved;
    spans_add_all(&state->searched, &more->searched);
}

int64_t hunt_list_limit(const Search *search, ListKind kind) {
    if (kind == LIST_EQUAL)
        return search->equalities ? list_limit(search, kind) : 0;
    return greater(1, list_limit(search, kind));
}

int64_t hunt_state_room(const HuntState *state, const Search *search, ListKind kind, int64_t upto) {
    const LevelCounts *known = &state->known[kind];
    int64_t room = hunt_list_limit(search, kind);
    for (size_t i = 0; i < known->count && known->items[i].a3 <= upto; i++)
        room -= known->items[i].cases;
    return greater(room, 0);
}

int64_t hunt_state_horizon(const HuntState *state, const Search *search) {
    const LevelCounts *known = &state->known[LIST_VIOLATED];
    int64_t room = hunt_list_limit(search, LIST_VIOLATED);
    for (size_t i = 0; i < known->count && !search->extremal; i++)
        if ((room -= known->items[i].cases) <= 0)
            return known->items[i].a3;
    return search->max;
}

int64_t hunt_state_stored(const HuntState *state, const Search *search, ListKind kind) {
    return hunt_list_limit(search, kind) -
           hunt_state_room(state, search, kind, hunt_state_horizon(state, search));
}

// The levels are cut into bands at the powers of two, and each band into two slices for every
// shard. A shard takes one from each end, so the shares are even however the cost grows with a3.
static Spans shard_levels(const Search *search) {
    assert(0 <= search->shard && search->shard < search->shards);
    Spans levels = {0};
    int64_t slices = 2 * search->shards, own[] = {search->shard, slices - 1 - search->shard};
    for (int64_t power = 2; power <= search->max; power *= 2) {
        Span band = {greater(power, search->min), lesser(2 * power - 1, search->max)};
        Wide size = span_size(band);
        for (int i = 0; i < 2; i++)
            spans_add(&levels, (Span){band.first + (int64_t)(size * own[i] / slices),
                                      band.first + (int64_t)(size * (own[i] + 1) / slices) - 1});
    }
    return levels;
}

Spans hunt_state_missing_in_shard(const HuntState *state, const Search *search) {
    Spans missing = shard_levels(search);
    spans_end_at(&missing, hunt_state_horizon(state, search));
    spans_remove_all(&missing, &state->searched);
    return missing;
}

Spans hunt_state_missing(const HuntState *state, const Search *search) {
    Search whole = *search;
    whole.shard = 0, whole.shards = 1;
    return hunt_state_missing_in_shard(state, &whole);
}

int64_t hunt_state_cleared_upto(const HuntState *state, const Search *search) {
    const Spans *searched = &state->searched;
    if (searched->count == 0 || searched->items[0].first > search->min)
        return search->min - 1;
    return lesser(searched->items[0].last, hunt_state_horizon(state, search));
}

bool hunt_state_is_complete(const HuntState *state, const Search *search) {
    return hunt_state_cleared_upto(state, search) == hunt_state_horizon(state, search);
}

const char *hunt_state_verdict(const HuntState *state, const Search *search) {
    if (state->known[LIST_VIOLATED].count > 0)
        return "false";
    if (hunt_state_cleared_upto(state, search) < search->max)
        return "unfinished";
    return state->known[LIST_UNDECIDED].count > 0 ? "undecided" : "holds";
}
