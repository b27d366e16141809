// Sets of levels, which is how a hunt records and shares out its work.
#ifndef FROBSCAN_RESULTS_SPANS_H
#define FROBSCAN_RESULTS_SPANS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "engine/base/memory.h"

// The levels from `first` to `last`, ends included. It is empty if last < first.
typedef struct {
    int64_t first, last;
} Span;

static inline int64_t span_size(Span span) {
    return span.last < span.first ? 0 : span.last - span.first + 1;
}

// In rising order, with a gap between any two. All zeros is the empty set. The caller frees
// `items`.
typedef LIST(Span) Spans;

void spans_add(Spans *spans, Span span);
void spans_remove(Spans *spans, Span span);
void spans_add_all(Spans *spans, const Spans *more);
void spans_remove_all(Spans *spans, const Spans *holes);

// Removes every level above `last`.
void spans_end_at(Spans *spans, int64_t last);

bool spans_hold(const Spans *spans, int64_t level);
int64_t spans_size(const Spans *spans);

// Such as "0-3,7", or NULL for the empty set. The caller frees it.
char *spans_text(const Spans *spans, const char *between);

#endif
