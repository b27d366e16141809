#include "engine/results/phrases.h"

Phrase triple_text(Key key) {
    Triple t = key_triple(key);
    return phrase("(%ld, %ld, %ld)", t.a1, t.a2, t.a3);
}

Phrase area_text(Area area) {
    Phrase levels = area.a3_min == area.a3_max
                        ? phrase("a3 = %ld", area.a3_min)
                        : phrase("a3 = %ld to %ld", area.a3_min, area.a3_max);
    if (area.column_min == 2 && area.column_max == area.a3_max - 1)
        return levels;
    return phrase("%s, columns %ld to %ld", levels.text, area.column_min, area.column_max);
}

Phrase range_text(const Search *search) {
    Phrase from = search->min == 3 ? (Phrase){0} : phrase("%s <= ", grouped(search->min).text);
    Phrase levels = phrase("%sa3 <= %s", from.text, grouped(search->max).text);
    if (!search_has_window(search))
        return levels;
    return phrase("%s and %s <= a1 <= %s", levels.text, grouped(search->a1_min).text,
                  grouped(search->a1_max).text);
}

Phrase store_upto_text(const Search *search) {
    return search->store_upto == LEVEL_LIMIT ? phrase("all") : phrase("%ld", search->store_upto);
}
