#include "db/run/overlap.h"

#include <assert.h>
#include <stdlib.h>

// How many different parts are tried as the first to be taken.
enum { TRIES = 8 };

static Part *find_part(Parts *parts, size_t file, int64_t band, int layer) {
    for (size_t i = parts->count; i-- > 0 && parts->items[i].file == file;)
        if (parts->items[i].band == band && parts->items[i].layer == layer)
            return &parts->items[i];
    APPEND(parts, ((Part){.file = file, .band = band, .layer = layer}));
    return &parts->items[parts->count - 1];
}

void parts_add(Parts *parts, size_t file, bool of_output, const Region *done) {
    for (size_t i = 0; i < done->count; i++) {
        Piece piece = done->items[i];
        assert(__builtin_popcountll(piece.layers) == 1);
        for (int64_t band = band_start(piece.area.a3_min); band <= piece.area.a3_max;
             band += BAND_LEVELS) {
            Part *part = find_part(parts, file, band, __builtin_ctzll(piece.layers));
            Area levels = area_of_levels(band, band + BAND_LEVELS - 1);
            region_add(&part->region, area_intersect(piece.area, levels), 1);
            part->of_output = of_output;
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
    if (by_place(a, b))
        return by_place(a, b);
    // Of two equal parts the output's comes first, since it need not be copied.
    return a->size != b->size ? order(b->size, a->size) : b->of_output - a->of_output;
}

static int by_file_then_place(const void *left, const void *right) {
    const Part *a = left, *b = right;
    return a->file != b->file ? order((double)a->file, (double)b->file) : by_place(a, b);
}

// The functions from here on work on the rivals for one band and layer, sorted largest first.

static bool overlaps_taken(const Part *parts, size_t count, const Part *part) {
    for (size_t i = 0; i < count; i++)
        if (parts[i].taken && regions_overlap(&parts[i].region, &part->region))
            return true;
    return false;
}

// Goes once through the parts, starting at `first` and wrapping round, and takes each that overlaps
// none taken so far. With `output_first`, the output's parts are offered before all others.
// Returns the size taken.
static double take_greedily(Part *parts, size_t count, size_t first, bool output_first) {
    double size = 0;
    for (size_t i = 0; i < count; i++)
        parts[i].taken = false;
    for (int round = output_first ? 0 : 1; round < 2; round++)
        for (size_t i = 0; i < count; i++) {
            Part *part = &parts[(first + i) % count];
            if ((round == 1 || part->of_output) && !overlaps_taken(parts, count, part)) {
                part->taken = true;
                size += part->size;
            }
        }
    return size;
}

// What the parts left out cover and those taken do not.
static Region lost_work(const Part *parts, size_t count, bool of_output_only) {
    Region lost = {0};
    for (size_t i = 0; i < count; i++) {
        if (parts[i].taken || (of_output_only && !parts[i].of_output))
            continue;
        region_remove(&lost, &parts[i].region); // so that no piece is in it twice
        for (size_t j = 0; j < parts[i].region.count; j++)
            region_add(&lost, parts[i].region.items[j].area, 1);
    }
    for (size_t i = 0; i < count; i++)
        if (parts[i].taken)
            region_remove(&lost, &parts[i].region);
    return lost;
}

static bool loses_work(const Part *parts, size_t count, bool of_output_only) {
    Region lost = lost_work(parts, count, of_output_only);
    free(lost.items);
    return lost.count > 0;
}

// Starting with the largest part is usually best, but not always. Say that unfinished shards were
// merged once, and have since finished. That merge's part is larger than any one shard's, yet the
// shards together cover more. So a few other starts are tried too.
static void choose_among(Part *parts, size_t count, bool output_first) {
    size_t best = 0;
    double most = 0;
    for (size_t first = 0; first < count && first < TRIES; first++) {
        double size = take_greedily(parts, count, first, output_first);
        if (!loses_work(parts, count, false))
            return;
        if (size > most)
            most = size, best = first;
    }
    take_greedily(parts, count, best, output_first);
}

Region parts_choose(Parts *parts, bool spare_output) {
    Region all_lost = {0};
    if (parts->count == 0)
        return all_lost;
    qsort(parts->items, parts->count, sizeof(Part), by_place_then_size);
    for (size_t from = 0, to = 0; from < parts->count; from = to) {
        Part *rivals = &parts->items[from];
        while (to < parts->count && by_place(rivals, &parts->items[to]) == 0)
            to++;
        choose_among(rivals, to - from, false);
        if (spare_output && loses_work(rivals, to - from, true))
            choose_among(rivals, to - from, true);
        Region lost = lost_work(rivals, to - from, false);
        for (size_t i = 0; i < lost.count; i++)
            region_add(&all_lost, lost.items[i].area, LAYER(rivals->layer));
        free(lost.items);
    }
    qsort(parts->items, parts->count, sizeof(Part), by_file_then_place);
    region_sort(&all_lost);
    return all_lost;
}

void parts_free(Parts *parts) {
    for (size_t i = 0; i < parts->count; i++)
        free(parts->items[i].region.items);
    free(parts->items);
}
