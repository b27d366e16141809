#include "engine/sweep/queue.h"

#include "engine/base/memory.h"
#include "engine/sweep/cost.h"

Queue queue_new(const Search *search, const Region *work) {
    Queue queue = {.search = search, .cost = region_cost(search, work)};
    for (size_t i = work->count; i-- > 0;)
        APPEND(&queue.stack, work->items[i]);
    return queue;
}

static void push(Queue *queue, Area area, Layers layers) {
    if (!area_is_empty(area))
        APPEND(&queue->stack, ((Piece){area, layers}));
}

// Both leave the rest of the unit on the stack.
static void keep_levels(Queue *queue, Piece *unit, int64_t last) {
    Area rest = unit->area;
    rest.a3_min = last + 1;
    push(queue, rest, unit->layers);
    unit->area = area_intersect(unit->area, area_of_levels(3, last));
}

static void keep_columns(Queue *queue, Piece *unit, int64_t last) {
    Area rest = unit->area;
    rest.column_min = last + 1;
    push(queue, rest, unit->layers);
    unit->area.column_max = lesser(unit->area.column_max, last);
}

// As many whole levels as the limits allow, and at least one.
static void keep_levels_within(Queue *queue, Piece *unit, double cost, int64_t cells_a_level,
                               int64_t cells) {
    Piece level = *unit;
    int64_t last = unit->area.a3_min - 1;
    do {
        level.area.a3_min = level.area.a3_max = ++last;
        cost -= piece_cost(queue->search, level);
        cells -= cells_a_level;
    } while (last < unit->area.a3_max && cost > 0 && cells >= cells_a_level);
    keep_levels(queue, unit, last);
}

static void keep_columns_within(Queue *queue, Piece *unit, double cost) {
    if (piece_cost(queue->search, *unit) <= 1.25 * cost)
        return;
    int claims = __builtin_popcountll(unit->layers & ~LAYER(0));
    int64_t last = column_at_cost(queue->search, unit->area, claims, cost);
    keep_columns(queue, unit, greater(last, unit->area.column_min));
}

// Whole levels are saved in fewer rows. But each unit finds its pairs' inverses anew, so both parts
// need enough levels to pay for them.
static bool suits_a_cut_between_levels(const Queue *queue, Piece unit, double cost) {
    enum { ENOUGH_LEVELS = 64 };
    if (unit.area.column_min > queue->search->a1_min + 1)
        return false;
    double levels = (double)(unit.area.a3_max - unit.area.a3_min + 1);
    double taken = levels * cost / piece_cost(queue->search, unit);
    return taken >= ENOUGH_LEVELS && levels - taken >= ENOUGH_LEVELS;
}

bool queue_take(Queue *queue, double cost, int64_t cells, Piece *unit) {
    if (queue->stack.count == 0)
        return false;
    const Search *search = queue->search;
    *unit = queue->stack.items[--queue->stack.count];
    Area *area = &unit->area;
    area->a3_min = greater(area->a3_min, area->column_min + 1);
    keep_levels(queue, unit, band_start(area->a3_min) + BAND_LEVELS - 1);
    if (area->a3_min <= search->store_upto) {
        // Whole levels where possible, since large blocks compress better.
        keep_levels(queue, unit, search->store_upto);
        int64_t width =
            greater(1, lesser(area->column_max - 1, search->a1_max) - search->a1_min + 1);
        keep_levels_within(queue, unit, cost, width * area_span(*area, area->a3_max), cells);
        keep_columns(queue, unit, area->column_min + greater(1, cells / width) - 1);
        if (area->a3_min == area->a3_max)
            keep_columns_within(queue, unit, cost);
    } else if (suits_a_cut_between_levels(queue, *unit, cost)) {
        keep_levels_within(queue, unit, cost, 0, 0);
    } else {
        keep_columns_within(queue, unit, cost);
        if (piece_cost(search, *unit) > 2 * cost)
            keep_levels_within(queue, unit, cost, 0, 0);
    }
    queue->cost -= piece_cost(search, *unit);
    return true;
}

void queue_return(Queue *queue, Piece unit) {
    push(queue, unit.area, unit.layers);
    queue->cost += piece_cost(queue->search, unit);
}
