#include "db/overlap.h"

#include <stdlib.h>

#include "engine/base/memory.h"

// How many of the largest parts are tried without.
enum { RETRIES = 8 };

static Part *find_part(Parts *parts, size_t file, int64_t band, int layer) {
    for (size_t i = parts->count; i-- > 0 && parts->items[i].file == file;)
        if (parts->items[i].band == band && parts->items[i].layer == layer)
            return &parts->items[i];
    APPEND(parts, ((Part){.file = file, .band = band, .layer = layer}));
    return &parts->items[parts->count - 1];
}

void parts_add(Parts *parts, size_t file, const Region *done) {
    for (size_t i = 0; i < done->count; i++) {
        Piece piece = done->items[i];
        for (int64_t band = band_start(piece.area.a3_min); band <= piece.area.a3_max;
             band += BAND_LEVELS) {
            Part *part = find_part(parts, file, band, __builtin_ctzll(piece.layers));
            Area levels = area_of_levels(band, band + BAND_LEVELS - 1);
            region_add(&part->region, area_intersect(piece.area, levels), 1);
            part->size = region_size(&part->region);
        }
    }
}

static int order(double a, double b) {
    return (a > b) - (a < b);
}

static int by_place(const Part *a, const Part *b) {
    return a->band != b->band ? (int)(a->band - b->band) : a->layer - b->layer;
}

static int by_place_then_size(const void *left, const void *right) {
    const Part *a = left, *b = right;
    return by_place(a, b) ? by_place(a, b) : order(b->size, a->size);
}

static int by_file_then_place(const void *left, const void *right) {
    const Part *a = left, *b = right;
    return a->file != b->file ? order((double)a->file, (double)b->file) : by_place(a, b);
}

// Takes each part that fits, from `first` round to the one before it. Returns the size taken.
static double take_greedily(Part *parts, size_t count, size_t first, bool *all) {
    double size = 0;
    *all = true;
    for (size_t i = 0; i < count; i++) {
        Part *part = &parts[(first + i) % count];
        part->taken = true;
        for (size_t j = 0; j < i && part->taken; j++) {
            const Part *earlier = &parts[(first + j) % count];
            part->taken = !earlier->taken || !regions_overlap(&earlier->region, &part->region);
        }
        size += part->taken ? part->size : 0;
        *all &= part->taken;
    }
    return size;
}

// The largest part is usually right, but an earlier merge of unfinished shards is larger than each
// of the finished ones, and smaller than they are together.
static void choose_among(Part *parts, size_t count) {
    size_t best = 0;
    double most = 0;
    bool all = false;
    for (size_t first = 0; first < count && first < RETRIES && !all; first++) {
        double size = take_greedily(parts, count, first, &all);
        if (size > most)
            most = size, best = first;
    }
    if (!all)
        take_greedily(parts, count, best, &all);
}

void parts_choose(Parts *parts) {
    if (parts->count == 0)
        return;
    qsort(parts->items, parts->count, sizeof(Part), by_place_then_size);
    for (size_t from = 0, to = 0; from < parts->count; from = to) {
        while (to < parts->count && by_place(&parts->items[from], &parts->items[to]) == 0)
            to++;
        choose_among(parts->items + from, to - from);
    }
    qsort(parts->items, parts->count, sizeof(Part), by_file_then_place);
}

void parts_free(Parts *parts) {
    for (size_t i = 0; i < parts->count; i++)
        free(parts->items[i].region.items);
    free(parts->items);
}
