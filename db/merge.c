#include "db/merge.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "db/audit.h"
#include "db/overlap.h"
#include "db/read.h"
#include "db/write.h"
#include "engine/base/clock.h"
#include "engine/base/memory.h"

typedef struct {
    const char *path;
    int64_t first_level;
    size_t number;
    double size; // of its finished work, to notice a change
} Input;

typedef struct {
    Header header;
    struct {
        Input *items;
        size_t count, capacity;
    } inputs;
    Parts parts;
    Store *out, *in;
    Records *records;
    int claim_in_out[CLAIM_LIMIT]; // for each claim of `in`
} Merge;

static bool map_claims(Merge *m, const Header *header, bool is_out, Error *error) {
    if (!check_same_search(header, &m->header, is_out, error)) {
        error_prefix(error, "%s is from a different search than %s: ", store_path(m->in),
                     m->inputs.count ? m->inputs.items[0].path : "");
        return false;
    }
    for (int claim = 0; claim < header->claim_count; claim++)
        m->claim_in_out[claim] = header_find(&m->header, header->claims[claim].name);
    return true;
}

static bool survey(Merge *m, const char *path, bool is_out, Error *error) {
    if (!(m->in = store_open(path, STORE_READ, error)))
        return false;
    const Header *header = store_header(m->in);
    if (m->inputs.count == 0)
        m->header = header_copy(header);
    bool sound = map_claims(m, header, is_out, error);
    if (sound) {
        Search *search = &m->header.search;
        search->min = lesser(search->min, header->search.min);
        search->max = greater(search->max, header->search.max);
        Region done = read_done(m->in);
        for (size_t i = 0; i < done.count; i++)
            done.items[i].layers = LAYER(m->claim_in_out[__builtin_ctzll(done.items[i].layers)]);
        Input input = {path, region_first_level(&done, ~(Layers)0), m->inputs.count,
                       region_size(&done)};
        parts_add(&m->parts, input.number, &done);
        APPEND(&m->inputs, input);
        free(done.items);
        sound = store_ok(m->in, error);
    }
    store_close(m->in);
    return sound;
}

static void copy_block(const Block *block, void *context) {
    Merge *m = context;
    Block copy = *block;
    copy.claim = block->claim == RESULTS ? RESULTS : m->claim_in_out[block->claim];
    if (!block_has_its_crc(block))
        fail_on_block(m->in, block);
    else if (copy.claim == RESULTS || copy.first < m->records->claims[copy.claim].cutoff[copy.kind])
        write_block(m->out, &copy);
}

// `layers` are those of the merged file.
static void copy_band(Merge *m, int64_t band, Layers layers) {
    Totals *from = read_totals(m->in, band), *to = totals_new(band, m->header.claim_count);
    Entries entries = {0};
    read_entries(m->in, band, &entries);
    audit_band(m->in, from, &entries);
    int64_t last = band + BAND_LEVELS - 1;
    if (layers & LAYER(0)) {
        memcpy(to->levels, from->levels, sizeof to->levels);
        memcpy(to->passes, from->passes, sizeof to->passes);
        read_blocks(m->in, RESULTS, 0, band, last, copy_block, m);
    }
    for (int claim = 0; claim < from->claim_count; claim++) {
        int mapped = m->claim_in_out[claim];
        if (!(layers & LAYER(layer_of(mapped))))
            continue;
        memcpy(to->claims[mapped], from->claims[claim], sizeof *to->claims);
        for (ListKind kind = 0; kind < LIST_KINDS; kind++) {
            int64_t cut_at = key_triple(m->records->claims[mapped].cutoff[kind]).a3;
            read_blocks(m->in, claim, kind, band, lesser(last, cut_at), copy_block, m);
        }
    }
    for (size_t i = 0; i < entries.count; i++) {
        entries.items[i].layer = m->claim_in_out[entries.items[i].layer];
        if (layers & LAYER(entries.items[i].layer))
            write_entry(m->out, &entries.items[i]);
    }
    write_totals(m->out, to);
    free(entries.items);
    free(from);
    free(to);
}

// Records are facts about the search, so they count even where a file's sums are left out.
static void copy_records(Merge *m) {
    Records *from = read_records(m->in), *mapped = records_new(m->header.claim_count);
    memcpy(mapped->first, from->first, sizeof from->first);
    for (int claim = 0; claim < from->claim_count; claim++)
        mapped->claims[m->claim_in_out[claim]] = from->claims[claim];
    records_add(m->records, mapped);
    free(from);
    free(mapped);
}

static void copy_parts(Merge *m, size_t file) {
    for (size_t i = 0; i < m->parts.count; i++) {
        const Part *part = &m->parts.items[i];
        if (part->file != file)
            continue;
        Layers layers = part->taken ? LAYER(part->layer) : 0;
        for (; i + 1 < m->parts.count && part[1].file == file && part[1].band == part->band; i++) {
            part++;
            layers |= part->taken ? LAYER(part->layer) : 0;
        }
        if (layers && stop_age() < 0)
            copy_band(m, part->band, layers);
    }
}

static bool copy_input(Merge *m, const Input *input, Error *error) {
    if (!(m->in = store_open(input->path, STORE_READ, error)))
        return false;
    Region done = read_done(m->in);
    bool sound = store_ok(m->in, error) && map_claims(m, store_header(m->in), true, error) &&
                 (region_size(&done) == input->size ||
                  FAIL(error, STATUS_FAILED, "%s changed during the merge; wait for its run to end",
                       input->path));
    if (sound) {
        copy_records(m);
        copy_parts(m, input->number);
        write_records(m->out, m->records);
        copy_runs(m->out, m->in);
        sound = store_ok(m->in, error) && store_ok(m->out, error) &&
                (stop_age() < 0 || FAIL(error, STATUS_STOPPED, "stopped by %s", stop_cause()));
    }
    free(done.items);
    store_close(m->in);
    return sound;
}

static int by_first_level(const void *left, const void *right) {
    return (int)(((const Input *)left)->first_level - ((const Input *)right)->first_level);
}

static bool build(Merge *m, const char *path, Error *error) {
    if (!(m->out = store_open(path, STORE_WRITE, error)))
        return false;
    m->header.search.shard = 0, m->header.search.shards = 1;
    m->records = records_new(m->header.claim_count);
    parts_choose(&m->parts);
    // Low levels first: they fill the lists, and the blocks of later files can then be passed over.
    qsort(m->inputs.items, m->inputs.count, sizeof(Input), by_first_level);
    bool sound = store_begin(m->out) || FAIL(error, STATUS_FAILED, "%s is in use", path);
    if (sound)
        store_set_header(m->out, &m->header, &(Region){0});
    for (size_t i = 0; sound && i < m->inputs.count; i++)
        sound = copy_input(m, &m->inputs.items[i], error);
    sound = sound && store_end(m->out, error);
    free(m->records);
    store_close(m->out);
    return sound;
}

static void remove_journal(const char *path) {
    char *journal = format_text("%s-journal", path);
    unlink(journal); // there is usually none
    free(journal);
}

static bool put_in_place(const char *built, const char *out, const struct stat *old, Error *error) {
    if (!old && access(out, F_OK) == 0)
        return FAIL(error, STATUS_FAILED, "%s appeared during the merge; merge again", out);
    remove_journal(out); // left by a deleted file, it would be played into the new one
    if ((old && chmod(built, old->st_mode & 0777) != 0) || rename(built, out) != 0)
        return FAIL(error, STATUS_FAILED, "cannot replace %s: %s", out, strerror(errno));
    char *copy = format_text("%s", out);
    int folder = open(dirname(copy), O_RDONLY | O_CLOEXEC);
    if (folder >= 0) {
        fsync(folder); // some file systems refuse; the file is whole under one name or the other
        close(folder);
    }
    free(copy);
    return true;
}

static bool differs_from_out(const char *input, const struct stat *out, Error *error) {
    struct stat status;
    return stat(input, &status) != 0 || status.st_ino != out->st_ino ||
           status.st_dev != out->st_dev ||
           FAIL(error, STATUS_USAGE,
                "%s is both the output and an input; leave it off the inputs, since what the "
                "output holds is kept anyway",
                input);
}

bool merge_files(const char *out, char *const *inputs, size_t count, Error *error) {
    struct stat status;
    bool exists = stat(out, &status) == 0;
    Store *held = exists ? store_open(out, STORE_WRITE, error) : NULL;
    bool sound = !exists || held;
    Merge m = {0};
    for (size_t i = 0; sound && i < count; i++)
        sound = (!exists || differs_from_out(inputs[i], &status, error)) &&
                survey(&m, inputs[i], false, error);
    if (sound && held && store_header(held)->claim_count > 0)
        sound = survey(&m, out, true, error);

    char *linked = realpath(out, NULL);
    const char *target = linked ? linked : out;
    char *built = format_text("%s.merging-%d", target, (int)getpid());
    sound = sound && m.inputs.count > 0 && build(&m, built, error) &&
            put_in_place(built, target, exists ? &status : NULL, error);
    if (!sound) {
        unlink(built);
        remove_journal(built);
    }
    store_close(held);
    header_free(&m.header);
    parts_free(&m.parts);
    free(m.inputs.items);
    free(built);
    free(linked);
    return sound;
}
