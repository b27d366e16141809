#include "db/merge.h"

#include <assert.h>
#include <stdlib.h>
#include <unistd.h>

#include "db/copy.h"
#include "db/new_file.h"
#include "db/run/limits.h"
#include "db/run/overlap.h"
#include "db/run/read.h"
#include "db/run/write.h"
#include "db/spill.h"
#include "engine/base/clock.h"
#include "engine/base/paths.h"

typedef struct {
    char *path;
    size_t number; // as the parts know it
    int64_t first_level;
    double size; // of its finished work, to notice a change
} Input;

// The number of the output's own parts.
#define IN_OUTPUT SIZE_MAX

struct Merge {
    Header header;
    LIST(Input) inputs;
    Parts parts;
    const char *first_input;
    const char *path; // of the output
    bool is_new;      // there was no such file
    Store *out;
};

static bool check_search(const Merge *m, Store *in, bool or_fewer, Error *error) {
    if (check_same_search(store_header(in), &m->header, or_fewer, error))
        return true;
    error_prefix(error, "%s is from a different search than %s: ", store_path(in), m->first_input);
    return false;
}

static bool add_file(Merge *m, Store *in, bool of_output, Error *error) {
    header_include(&m->header, store_header(in));
    Region done = read_done_as(in, &m->header);
    parts_add(&m->parts, in == m->out ? IN_OUTPUT : m->inputs.count, of_output, &done);
    if (in != m->out) {
        Input input = {copy_text(store_path(in)), m->inputs.count,
                       region_first_level(&done, ~(Layers)0), region_size(&done)};
        APPEND(&m->inputs, input);
    }
    free(done.items);
    return store_ok(in, error);
}

// The output must not be opened twice: closing one descriptor would drop the other's locks.
static bool add_file_and_spill(Merge *m, Store *in, Error *error) {
    Store *spill = NULL;
    char *path = spill_path(in);
    bool sound = add_file(m, in, in == m->out, error) &&
                 (is_same_file(path, m->path) || spill_open(in, &spill, error)) &&
                 (!spill || add_file(m, spill, in == m->out, error));
    store_close(spill);
    free(path);
    return sound;
}

// The output's claims keep their places. It may lack some, since they can be added to a file later.
static bool choose_claims(Merge *m, const Header *input, Error *error) {
    m->header = header_copy(input);
    if (!m->out || store_header(m->out)->claim_count == 0)
        return true;
    if (!check_search(m, m->out, true, error))
        return false;
    header_free(&m->header);
    m->header = header_copy(store_header(m->out));
    for (int claim = 0; claim < input->claim_count; claim++)
        if (header_find(&m->header, input->claims[claim].name) < 0)
            header_add(&m->header, &input->claims[claim]);
    return add_file_and_spill(m, m->out, error);
}

static bool add_input(Merge *m, const char *path, Error *error) {
    if (is_same_file(path, m->path))
        return FAIL(error, STATUS_USAGE,
                    "%s is both the output and an input; leave it off the inputs, since what the "
                    "output holds is kept anyway",
                    path);
    Store *in = store_open(path, STORE_READ, error);
    bool sound = in && (m->header.claim_count > 0 || choose_claims(m, store_header(in), error)) &&
                 check_search(m, in, false, error) && add_file_and_spill(m, in, error);
    store_close(in);
    return sound;
}

Merge *merge_begin(const char *out, char *const *inputs, size_t count, Error *error) {
    assert(count > 0);
    Merge *m = allocate(1, sizeof *m);
    m->path = out, m->first_input = inputs[0], m->is_new = access(out, F_OK) != 0;
    bool sound = m->is_new || (m->out = store_open(out, STORE_WRITE, error));
    if (sound)
        remove_leftovers(out, inputs, count);
    for (size_t i = 0; sound && i < count; i++)
        sound = add_input(m, inputs[i], error);
    m->header.search.shard = 0, m->header.search.shards = 1;
    if (sound)
        return m;
    merge_free(m);
    return NULL;
}

const Header *merge_header(const Merge *merge) {
    return &merge->header;
}

Region merge_choose(Merge *merge, bool spare_output) {
    return parts_choose(&merge->parts, spare_output);
}

// A merge keeps a histogram whole beyond the limit of a run, but not beyond what memory can hold.
static bool has_room(Store *out, int layer) {
    bool fits = stored_bins(out, layer) <= 10 * (size_t)HISTOGRAM_LIMIT;
    if (!fits)
        mark_past_limit(out, layer);
    return fits;
}

static void copy_parts(const Parts *parts, size_t file, Store *out, Store *in) {
    Copy copy = copy_begin(out, in);
    Layers layers = 0;
    for (size_t i = 0; i < parts->count && stop_age() < 0; i++) {
        const Part *part = &parts->items[i];
        if (part->file != file)
            continue;
        layers |= part->taken && has_room(out, part->layer) ? LAYER(part->layer) : 0;
        bool band_goes_on =
            i + 1 < parts->count && part[1].file == file && part[1].band == part->band;
        if (layers && !band_goes_on) {
            copy_band(&copy, part->band, layers);
            layers = 0;
        }
    }
    copy_end(&copy);
}

static bool copy_input(const Merge *m, const Input *input, Store *out, Error *error) {
    Store *in = store_open(input->path, STORE_READ, error);
    if (!in)
        return false;
    Region done = read_done(in);
    bool unchanged =
        region_size(&done) == input->size && store_header(in)->search.max <= m->header.search.max;
    bool sound =
        store_ok(in, error) && check_search(m, in, true, error) &&
        (unchanged || FAIL(error, STATUS_FAILED,
                           "%s changed during the merge; wait for its run to end", input->path));
    if (sound) {
        copy_parts(&m->parts, input->number, out, in);
        sound = store_ok(in, error) && store_ok(out, error) &&
                (stop_age() < 0 || FAIL(error, STATUS_STOPPED, "stopped by %s", stop_cause()));
    }
    free(done.items);
    store_close(in);
    return sound;
}

static int by_first_level(const void *left, const void *right) {
    int64_t a = ((const Input *)left)->first_level, b = ((const Input *)right)->first_level;
    return (a > b) - (a < b);
}

Store *merge_copy(Merge *m, Error *error) {
    if (m->is_new && !(m->out = new_file_open(m->path, error)))
        return NULL;
    store_defer_commit(m->out);
    store_set_header(m->out, &m->header, &(Region){0});
    for (size_t i = 0; i < m->parts.count; i++) {
        const Part *part = &m->parts.items[i];
        if (part->file == IN_OUTPUT && !part->taken)
            erase_part(m->out, part->band, part->layer);
    }
    // Low levels first: they fill the lists, and the blocks of later files can then be passed over.
    qsort(m->inputs.items, m->inputs.count, sizeof(Input), by_first_level);
    bool sound = store_ok(m->out, error);
    for (size_t i = 0; sound && i < m->inputs.count; i++)
        sound = copy_input(m, &m->inputs.items[i], m->out, error);
    return sound ? m->out : NULL;
}

bool merge_finish(Merge *merge, Error *error) {
    if (!store_commit(merge->out, error))
        return false;
    if (merge->is_new)
        return new_file_finish(merge->out, merge->path, error);
    spill_remove(merge->out);
    return true;
}

void merge_free(Merge *merge) {
    if (!merge)
        return;
    (merge->is_new ? new_file_close : store_close)(merge->out);
    header_free(&merge->header);
    parts_free(&merge->parts);
    for (size_t i = 0; i < merge->inputs.count; i++)
        free(merge->inputs.items[i].path);
    free(merge->inputs.items);
    free(merge);
}
