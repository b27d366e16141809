#include "engine/results/spans.h"

#include <string.h>

#include "engine/solver/triple.h"

// The index of the first span that ends at or above a level, or the count if there is none.
static size_t find(const Spans *spans, int64_t level) {
    size_t low = 0, high = spans->count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (spans->items[middle].last < level)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

// Puts a span in the place of the items from `from` up to, but not including, `to`.
static void replace(Spans *spans, size_t from, size_t to, Span span) {
    size_t added = span_size(span) > 0;
    spans->items = reserve(spans->items, &spans->capacity, spans->count + 1, sizeof span);
    memmove(spans->items + from + added, spans->items + to, (spans->count - to) * sizeof span);
    spans->count = spans->count - (to - from) + added;
    if (added)
        spans->items[from] = span;
}

void spans_add(Spans *spans, Span span) {
    if (span_size(span) == 0)
        return;
    size_t from = find(spans, span.first - 1), to = from;
    for (; to < spans->count && spans->items[to].first <= span.last + 1; to++)
        span = (Span){lesser(span.first, spans->items[to].first),
                      greater(span.last, spans->items[to].last)};
    replace(spans, from, to, span);
}

void spans_remove(Spans *spans, Span span) {
    size_t from = find(spans, span.first), to = from;
    while (to < spans->count && spans->items[to].first <= span.last)
        to++;
    if (from == to || span_size(span) == 0)
        return;
    Span below = {spans->items[from].first, span.first - 1};
    replace(spans, from, to, (Span){span.last + 1, spans->items[to - 1].last});
    replace(spans, from, from, below);
}

void spans_add_all(Spans *spans, const Spans *more) {
    for (size_t i = 0; i < more->count; i++)
        spans_add(spans, more->items[i]);
}

void spans_remove_all(Spans *spans, const Spans *holes) {
    for (size_t i = 0; i < holes->count; i++)
        spans_remove(spans, holes->items[i]);
}

void spans_end_at(Spans *spans, int64_t last) {
    spans_remove(spans, (Span){last + 1, HUNT_LIMIT});
}

bool spans_hold(const Spans *spans, int64_t level) {
    size_t index = find(spans, level);
    return index < spans->count && spans->items[index].first <= level;
}

int64_t spans_size(const Spans *spans) {
    int64_t size = 0;
    for (size_t i = 0; i < spans->count; i++)
        size += span_size(spans->items[i]);
    return size;
}

char *spans_text(const Spans *spans, const char *between) {
    char *text = NULL;
    for (size_t i = 0; i < spans->count; i++)
        append_text(&text, span_size(spans->items[i]) > 1 ? "%s%ld-%ld" : "%s%ld", i ? between : "",
                    spans->items[i].first, spans->items[i].last);
    return text;
}
