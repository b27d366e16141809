// Turns computed values into sets of triples: a part of filter_body.h.

// The lanes of word w that are not past the end.
INLINE uint64_t word_before(size_t count, size_t w) {
    return count >= 64 * w + 64 ? UINT64_MAX : (UINT64_C(1) << count % 64) - 1;
}

static void test(Slot condition, int triples, Scope *scope) {
    size_t count = (size_t)triples;
    Doubles sum = every(0); // NaN if some lane is
    scope->applies = scope->open = (Bits){0}, scope->count = 0, scope->any_open = false;
    EACH_WORD {
        uint64_t ones = 0;
        Doubles part = every(0);
        EACH_VECTOR_OF_WORD {
            PUSH(ones, bits_equal(IN(condition, i), every(1)));
            part += IN(condition, i);
        }
        scope->applies.word[w] = ones &= word_before(count, w);
        scope->count += __builtin_popcountll(ones), sum += part;
    }
    if (bits_equal(sum, sum) == ALL_DOUBLES)
        return;
    EACH_WORD {
        uint64_t numbers = 0;
        EACH_VECTOR_OF_WORD PUSH(numbers, bits_equal(IN(condition, i), IN(condition, i)));
        scope->open.word[w] = ~numbers & word_before(count, w);
        scope->any_open |= scope->open.word[w] != 0;
    }
}

// Where low < high and low * large < small < high * large, it follows that large is positive.
INLINE unsigned lanes_between(Doubles small, Doubles large, double low, double high, bool bounded) {
    return bits_above(high * large, small) &
           (bounded ? bits_above(small, low * large) : bits_above(large, every(0)));
}

INLINE bool lie_between(Slot small, Slot large, int triples, double low, double high,
                        bool bounded) {
    size_t count = (size_t)triples / DOUBLES * DOUBLES;
    unsigned all = (1U << DOUBLES) - 1, found = all, past_end = all << triples % DOUBLES;
    EACH_VECTOR found &= lanes_between(IN(small, i), IN(large, i), low, high, bounded);
    found &= lanes_between(IN(small, count), IN(large, count), low, high, bounded) | past_end;
    return found == all;
}

static bool all_between(Slot small, Slot large, int triples, double low, double high) {
    return low == -INFINITY ? lie_between(small, large, triples, low, high, false)
                            : low < high && lie_between(small, large, triples, low, high, true);
}

// With `sharp`, the margin is 0.
INLINE void order_sides(Slot small, Slot large, size_t count, double margin, bool sharp,
                        Outcome *outcome) {
    EACH_WORD {
        uint64_t below = 0, above = 0, equal = 0;
        EACH_VECTOR_OF_WORD {
            Doubles a = IN(small, i), b = IN(large, i),
                    gap = margin * (magnitude(a) + magnitude(b));
            PUSH(below, sharp ? bits_above(b, a) : bits_above(b - a, gap));
            PUSH(above, sharp ? bits_above(a, b) : bits_above(a - b, gap));
            PUSH(equal, sharp ? bits_equal(a, b) : 0);
        }
        outcome->below.word[w] = below, outcome->above.word[w] = above;
        outcome->equal.word[w] = equal;
    }
}

// The lanes of word w in which over / under may be ranked.
INLINE uint64_t ranked_lanes(Slot over, Slot under, size_t w, const Thresholds *thresholds) {
    // A product spares the division for nearly all lanes; the factor covers its rounding.
    Doubles ratio = every(thresholds->ratio), nearly = ratio * (1 - 0x1p-50);
    uint64_t ranked = 0;
    EACH_VECTOR_OF_WORD {
        Doubles a = IN(over, i), b = IN(under, i);
        unsigned lanes = bits_at_least(a, nearly * b);
        if (lanes && thresholds->exact)
            lanes &=
                thresholds->ratio_taken ? bits_above(a / b, ratio) : bits_at_least(a / b, ratio);
        if (lanes)
            lanes &= bits_above(a, every(0)) & bits_above(b, every(0));
        PUSH(ranked, lanes);
    }
    return ranked;
}

static void compare(Slot small, Slot large, int triples, const Thresholds *given,
                    Outcome *outcome) {
    size_t count = (size_t)triples;
    Thresholds thresholds = *given;
    *outcome = (Outcome){0};
    if (thresholds.margin == 0)
        order_sides(small, large, count, 0, true, outcome);
    else
        order_sides(small, large, count, thresholds.margin, false, outcome);
    EACH_WORD {
        uint64_t turned = thresholds.both_ways ? outcome->below.word[w] : 0;
        uint64_t upright = (outcome->below.word[w] | outcome->above.word[w]) & ~turned;
        if (upright)
            upright &= ranked_lanes(small, large, w, &thresholds);
        if (turned)
            turned &= ranked_lanes(large, small, w, &thresholds);
        outcome->ranked.word[w] = upright | turned;
    }
}
