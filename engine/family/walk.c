#include "engine/family/walk.h"

#include <stdlib.h>

Walk walk_new(const Family *family) {
    Walk walk = {family, point_new(family), point_new(family),
                 allocate((size_t)family->parameters.count, sizeof *walk.bounds), false};
    for (int i = 0; i < family->parameters.count; i++) {
        walk.bounds[i][0] = evaluator_new(family->ranges[i].low.expression);
        walk.bounds[i][1] = evaluator_new(family->ranges[i].high.expression);
    }
    return walk;
}

void walk_free(Walk *walk) {
    for (int i = 0; i < walk->family->parameters.count; i++)
        evaluator_free(&walk->bounds[i][0]), evaluator_free(&walk->bounds[i][1]);
    free(walk->bounds);
    point_free(walk->family, walk->point);
    point_free(walk->family, walk->last);
}

void walk_copy(Walk *walk, const Walk *from) {
    point_copy(walk->family, walk->point, from->point);
    point_copy(walk->family, walk->last, from->last);
    walk->ended = from->ended;
}

static bool open_range(Walk *walk, int index, Error *error) {
    const Range *range = &walk->family->ranges[index];
    for (int end = 0; end < 2; end++) {
        const Bound *bound = end ? &range->high : &range->low;
        mpz_ptr value = (end ? walk->last : walk->point)[index];
        const char *why = NULL;
        if (bound->expression)
            why = evaluator_integer(&walk->bounds[index][end], walk->point, value);
        else
            mpz_set(value, bound->constant);
        if (why) {
            char *place = point_text(walk->family, walk->point, index);
            error_set(error, STATUS_USAGE, "--for %s: at %.200s, a bound has no value: %s",
                      walk->family->parameters.names[index], place, why);
            free(place);
            walk->ended = true;
            return false;
        }
    }
    return true;
}

// Goes on to the first point from here, given that the ranges up to `index` are open.
static bool settle(Walk *walk, int index, Error *error) {
    for (;;) {
        if (mpz_cmp(walk->point[index], walk->last[index]) > 0) {
            if ((walk->ended = index-- == 0))
                return true;
            mpz_add_ui(walk->point[index], walk->point[index], 1);
        } else if (++index == walk->family->parameters.count) {
            return true;
        } else if (!open_range(walk, index, error)) {
            return false;
        }
    }
}

bool walk_start(Walk *walk, Error *error) {
    return open_range(walk, 0, error) && settle(walk, 0, error);
}

bool walk_advance(Walk *walk, unsigned long points, Error *error) {
    int inner = walk->family->parameters.count - 1;
    mpz_ptr value = walk->point[inner], last = walk->last[inner];
    while (!walk->ended) {
        mpz_add_ui(value, value, points);
        if (mpz_cmp(value, last) <= 0)
            break;
        mpz_sub(value, value, last);
        points = mpz_get_ui(value) - 1; // what is left after the step out of this range
        mpz_add_ui(value, last, 1);
        if (!settle(walk, inner, error))
            return false;
    }
    return true;
}
