#include "engine/results/findings.h"

#include <stdlib.h>
#include <string.h>

#include "engine/base/memory.h"

const char *list_name(ListKind kind) {
    static const char *const names[LIST_KINDS] = {"counterexamples", "equalities", "undecided"};
    return names[kind];
}

const char *verdict_word(Counts counts, bool complete) {
    if (counts.violated > 0)
        return "false";
    if (counts.undecided > 0)
        return "undecided";
    if (counts.checked == 0)
        return "not applied";
    return complete ? "holds" : "holds so far";
}

static void sort_by_insertion(Case *cases, size_t count) {
    for (size_t i = 1; i < count; i++) {
        Case moving = cases[i];
        size_t place = i;
        for (; place > 0 && cases[place - 1].key > moving.key; place--)
            cases[place] = cases[place - 1];
        cases[place] = moving;
    }
}

static int bit_length(Key key) {
    uint64_t high = (uint64_t)(key >> 64);
    return high ? 128 - __builtin_clzll(high) : 64 - __builtin_clzll((uint64_t)key | 1);
}

// A radix sort, from the highest bits in which the keys differ. A list may hold a million cases,
// and this needs neither qsort's time nor its second copy of them.
static void sort_cases(Case *cases, size_t count) {
    enum { MOST_BITS = 8, FEW = 24 };
    if (count <= FEW) {
        sort_by_insertion(cases, count);
        return;
    }
    Key varying = 0;
    for (size_t i = 0; i < count; i++)
        varying |= cases[i].key ^ cases[0].key;
    int bits = (int)lesser(MOST_BITS, bit_length(count) - 1);
    int shift = (int)greater(0, bit_length(varying) - bits);
    size_t mask = ((size_t)1 << bits) - 1;
    size_t next[1 << MOST_BITS], ends[1 << MOST_BITS]; // each digit's first unfilled place, and end
    memset(ends, 0, (mask + 1) * sizeof *ends);
    for (size_t i = 0; i < count; i++)
        ends[(size_t)(cases[i].key >> shift) & mask]++;
    for (size_t digit = 0, start = 0; digit <= mask; start = ends[digit++])
        next[digit] = start, ends[digit] += start;
    for (size_t digit = 0, start = 0; digit <= mask; start = ends[digit++]) {
        while (next[digit] < ends[digit]) {
            Case moving = cases[next[digit]];
            size_t home = next[(size_t)(moving.key >> shift) & mask]++;
            if (home >= ends[digit])
                cases[next[digit]] = cases[home], cases[home] = moving;
        }
        if (shift > 0 && ends[digit] - start > 1)
            sort_cases(cases + start, ends[digit] - start);
    }
}

void case_list_settle(CaseList *list) {
    sort_cases(list->items, list->count);
    if (list->count > list->limit) {
        list->cutoff = list->items[list->limit].key;
        list->count = list->limit;
    }
}

void case_list_add(CaseList *list, Case found) {
    if (found.key >= list->cutoff)
        return;
    APPEND(list, found);
    if (list->count / 2 > list->limit)
        case_list_settle(list);
}

void ranking_add(Ranking *ranking, Ranked entry) {
    if (!outranks(entry.ratio, entry.found.key, &ranking->bar))
        return;
    int place = ranking->count;
    while (place > 0 && outranks(entry.ratio, entry.found.key, &ranking->items[place - 1]))
        place--;
    if (place > 0 && ranking->items[place - 1].found.key == entry.found.key)
        return;
    if (ranking->count < RANKING_SIZE)
        ranking->count++;
    memmove(ranking->items + place + 1, ranking->items + place,
            (size_t)(ranking->count - place - 1) * sizeof entry);
    ranking->items[place] = entry;
    if (ranking->count == RANKING_SIZE)
        ranking->bar = ranking->items[RANKING_SIZE - 1];
}

Key ranking_lacks(const Ranking *all, const Ranking *some) {
    for (int i = 0, j = 0; i < some->count; i++) {
        while (j < all->count && all->items[j].found.key != some->items[i].found.key)
            j++;
        if (j == all->count)
            return some->items[i].found.key;
    }
    return KEY_NONE;
}

void findings_free(Findings *findings) {
    for (int kind = 0; kind < LIST_KINDS; kind++)
        free(findings->lists[kind].items);
}

void findings_record(Findings *findings, Counts *counts, Case found, Verdict verdict) {
    counts->violated += verdict.violated;
    counts->equal += verdict.equal;
    counts->undecided += verdict.undecided;
    if (verdict.violated)
        case_list_add(&findings->lists[LIST_VIOLATED], found);
    if (verdict.equal)
        case_list_add(&findings->lists[LIST_EQUAL], found);
    if (verdict.undecided)
        case_list_add(&findings->lists[LIST_UNDECIDED], found);
    if (verdict.ratio > 0)
        ranking_add(&findings->ranking, (Ranked){found, verdict.ratio});
}
