#include "db/spill.h"

#include <stdlib.h>
#include <unistd.h>

#include "db/copy.h"
#include "db/read.h"
#include "engine/base/memory.h"

static char *spill_path(const Store *store) {
    return format_text("%s-spill", store_path(store));
}

Store *spill_begin(const Store *store, Error *error) {
    char *path = spill_path(store);
    Store *spill = store_open(path, STORE_WRITE, error);
    if (spill && !store_begin(spill)) {
        error_set(error, STATUS_FAILED, "readers hold both %s and %s", store_path(store), path);
        store_close(spill);
        spill = NULL;
    }
    free(path);
    if (spill) {
        Header header = *store_header(store);
        header.search.shard = 0, header.search.shards = 1;
        store_set_header(spill, &header, &(Region){0});
    }
    return spill;
}

// A spill is stale if it was taken in just before a kill, or if its file has been replaced.
static void take_in(Store *store, Store *spill) {
    const Header *header = store_header(spill);
    Error different;
    if (header->claim_count == 0 ||
        !check_same_search(header, store_header(store), true, &different))
        return;
    Region unwanted = read_done_as(spill, store_header(store)), missing = read_missing(store);
    int64_t first = region_first_level(&unwanted, ~(Layers)0), last = 0;
    for (size_t i = 0; i < unwanted.count; i++)
        last = greater(last, unwanted.items[i].area.a3_max);
    region_remove(&unwanted, &missing);
    if (unwanted.count == 0) {
        Copy copy = copy_begin(store, spill);
        for (int64_t band = band_start(first); band <= last; band += BAND_LEVELS)
            copy_band(&copy, band, ~(Layers)0);
        copy_end(&copy);
    }
    free(unwanted.items);
    free(missing.items);
}

bool store_end_with_spill(Store *store, Error *error) {
    char *path = spill_path(store);
    bool exists = access(path, F_OK) == 0;
    Store *spill = exists ? store_open(path, STORE_PEEK, error) : NULL;
    if (spill)
        take_in(store, spill);
    bool sound = (!exists || (spill && store_ok(spill, error))) && store_end(store, error);
    store_close(spill);
    if (sound && exists)
        unlink(path); // should that fail, it is found stale next time
    free(path);
    return sound;
}
