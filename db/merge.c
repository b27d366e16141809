#include "db/merge.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "db/copy.h"
#include "db/overlap.h"
#include "db/read.h"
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
} Merge;

static bool check_search(Merge *m, bool or_fewer, Error *error) {
    if (check_same_search(store_header(m->in), &m->header, or_fewer, error))
        return true;
    error_prefix(error, "%s is from a different search than %s: ", store_path(m->in),
                 m->inputs.count ? m->inputs.items[0].path : "");
    return false;
}

static bool survey(Merge *m, const char *path, bool is_out, Error *error) {
    if (!(m->in = store_open(path, STORE_READ, error)))
        return false;
    const Header *header = store_header(m->in);
    if (m->inputs.count == 0)
        m->header = header_copy(header);
    bool sound = check_search(m, is_out, error);
    if (sound) {
        Search *search = &m->header.search;
        search->min = lesser(search->min, header->search.min);
        search->max = greater(search->max, header->search.max);
        Region done = read_done_as(m->in, &m->header);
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

static void copy_parts(Merge *m, size_t file) {
    Copy copy = copy_begin(m->out, m->in);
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
            copy_band(&copy, part->band, layers);
    }
    copy_end(&copy);
}

static bool copy_input(Merge *m, const Input *input, Error *error) {
    if (!(m->in = store_open(input->path, STORE_READ, error)))
        return false;
    Region done = read_done(m->in);
    bool sound = store_ok(m->in, error) && check_search(m, true, error) &&
                 (region_size(&done) == input->size ||
                  FAIL(error, STATUS_FAILED, "%s changed during the merge; wait for its run to end",
                       input->path));
    if (sound) {
        copy_parts(m, input->number);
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

// `old` is the file that it will replace, or NULL.
static bool build(Merge *m, const char *path, const char *old, Error *error) {
    if (!(m->out = store_open(path, STORE_WRITE, error)))
        return false;
    m->header.search.shard = 0, m->header.search.shards = 1;
    parts_choose(&m->parts);
    // Low levels first: they fill the lists, and the blocks of later files can then be passed over.
    qsort(m->inputs.items, m->inputs.count, sizeof(Input), by_first_level);
    bool sound = store_begin(m->out) || FAIL(error, STATUS_FAILED, "%s is in use", path);
    if (sound)
        store_set_header(m->out, &m->header, &(Region){0});
    for (size_t i = 0; sound && i < m->inputs.count; i++)
        sound = copy_input(m, &m->inputs.items[i], error);
    sound = sound && store_end(m->out, error);
    if (sound && old) {
        copy_users_objects(m->out, old);
        if (!(sound = store_ok(m->out, error)))
            error_prefix(error, "cannot carry over the tables that were added to %s: ", old);
    }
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
    sound = sound && m.inputs.count > 0 && build(&m, built, linked, error) &&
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
