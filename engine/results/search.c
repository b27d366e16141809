#include "engine/results/search.h"

#include <stdlib.h>

Area area_of_levels(int64_t a3_min, int64_t a3_max) {
    return (Area){a3_min, a3_max, 2, a3_max - 1};
}

Area area_intersect(Area a, Area b) {
    int64_t a3_max = lesser(a.a3_max, b.a3_max);
    return (Area){greater(a.a3_min, b.a3_min), a3_max, greater(a.column_min, b.column_min),
                  lesser(lesser(a.column_max, b.column_max), a3_max - 1)};
}

int64_t area_span(Area area, int64_t a3) {
    if (a3 < area.a3_min || a3 > area.a3_max)
        return 0;
    return greater(0, lesser(area.column_max, a3 - 1) - area.column_min + 1);
}

bool area_is_empty(Area area) {
    return area_span(area, area.a3_max) == 0;
}

void region_add(Region *region, Area area, Layers layers) {
    if (!layers || area_is_empty(area))
        return;
    area.column_max = lesser(area.column_max, area.a3_max - 1);
    if (region->count > 0 && region->items[region->count - 1].layers == layers) {
        Area *last = &region->items[region->count - 1].area;
        bool beside = last->a3_min == area.a3_min && last->a3_max == area.a3_max &&
                      last->column_max + 1 == area.column_min;
        bool on_top = last->a3_max + 1 == area.a3_min && last->column_min == area.column_min &&
                      last->column_max == lesser(area.column_max, last->a3_max - 1);
        if (beside || on_top) {
            last->a3_max = area.a3_max;
            last->column_max = area.column_max;
            return;
        }
    }
    APPEND(region, ((Piece){area, layers}));
}

static bool pieces_overlap(Piece a, Piece b) {
    return (a.layers & b.layers) && !area_is_empty(area_intersect(a.area, b.area));
}

static void add_remainder(Region *region, Piece piece, Piece hole) {
    Area a = piece.area, in = area_intersect(a, hole.area);
    region_add(region, (Area){a.a3_min, in.a3_min - 1, a.column_min, a.column_max}, piece.layers);
    region_add(region, (Area){in.a3_min, in.a3_max, a.column_min, in.column_min - 1}, piece.layers);
    region_add(region, in, piece.layers & ~hole.layers);
    region_add(region, (Area){in.a3_min, in.a3_max, in.column_max + 1, a.column_max}, piece.layers);
    region_add(region, (Area){in.a3_max + 1, a.a3_max, a.column_min, a.column_max}, piece.layers);
}

void region_remove(Region *region, const Region *done) {
    for (size_t h = 0; h < done->count; h++) {
        Region rest = {0};
        for (size_t i = 0; i < region->count; i++) {
            Piece piece = region->items[i];
            if (pieces_overlap(piece, done->items[h]))
                add_remainder(&rest, piece, done->items[h]);
            else
                region_add(&rest, piece.area, piece.layers);
        }
        free(region->items);
        *region = rest;
    }
}

bool regions_overlap(const Region *a, const Region *b) {
    for (size_t i = 0; i < a->count; i++)
        for (size_t j = 0; j < b->count; j++)
            if (pieces_overlap(a->items[i], b->items[j]))
                return true;
    return false;
}

double region_size(const Region *region) {
    double size = 0;
    for (size_t i = 0; i < region->count; i++) {
        Area area = region->items[i].area;
        for (int64_t a3 = area.a3_min; a3 <= area.a3_max; a3++) {
            int64_t span = area_span(area, a3);
            size += (double)(span * (2 * area.column_min + span - 3)) / 2;
        }
    }
    return size;
}

int64_t region_first_level(const Region *region, Layers layers) {
    int64_t first = INT64_MAX;
    for (size_t i = 0; i < region->count; i++) {
        Area area = region->items[i].area;
        if (region->items[i].layers & layers)
            first = lesser(first, greater(area.a3_min, area.column_min + 1));
    }
    return first;
}

static Key place(const void *piece) {
    Area a = ((const Piece *)piece)->area;
    return triple_key((Triple){a.a3_min, a.column_min, band_start(a.a3_min)});
}

static int compare_pieces(const void *a, const void *b) {
    return (place(a) > place(b)) - (place(a) < place(b));
}

void region_sort(Region *region) {
    if (region->count < 2)
        return;
    qsort(region->items, region->count, sizeof *region->items, compare_pieces);
    Region joined = {0};
    for (size_t i = 0; i < region->count; i++)
        region_add(&joined, region->items[i].area, region->items[i].layers);
    free(region->items);
    *region = joined;
}
