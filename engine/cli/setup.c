#include "engine/cli/setup.h"

#include <libgen.h>
#include <stdlib.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include "db/run/read.h"
#include "engine/results/phrases.h"
#include "engine/sweep/cost.h"

const char *database_path(const Options *options) {
    if (options->db)
        return options->db;
    const SearchKind *kind = kind_asked_for(options);
    Error ignored; // a file that does not open is reported when it is used
    Store *store = store_open(DEFAULT_DATABASE, STORE_PEEK, &ignored);
    bool taken = store && store_header(store)->claim_count > 0 &&
                 search_kind(&store_header(store)->search) != kind;
    store_close(store);
    return taken ? kind->own_database : DEFAULT_DATABASE;
}

static int64_t given_or(int64_t given, int64_t otherwise) {
    return given == UNSET ? otherwise : given;
}

static Search search_of(const Options *o, Search s) {
    s.a1_min = given_or(o->a1[0], s.a1_min), s.a1_max = given_or(o->a1[1], s.a1_max);
    s.min = greater(given_or(o->min, s.min), s.a1_min + 2);
    s.max = given_or(o->max, s.max);
    s.store_upto = given_or(o->store_upto, s.store_upto), s.keep = given_or(o->keep, s.keep);
    s.shard = given_or(o->shard[0], s.shard), s.shards = given_or(o->shard[1], s.shards);
    s.equalities |= o->equalities, s.extremal |= o->extremal;
    return s;
}

static bool check_resumable(const Search *old, const Search *new, Error *error) {
    if (!check_same_options(old, new, error))
        return false;
    if (old->min != new->min)
        return FAIL(error, STATUS_USAGE, "it has --min %ld, not %ld", old->min, new->min);
    return (old->shard == new->shard && old->shards == new->shards) ||
           FAIL(error, STATUS_USAGE, "it has --shard %ld/%ld, not %ld/%ld", old->shard, old->shards,
                new->shard, new->shards);
}

// The very text that is stored stands for the stored claim, even where the current grammar would
// read it otherwise, so that the command which made a file of format 1 still resumes it.
static bool add_claim(Header *header, const ClaimText *text, const char *path, Error *error) {
    int index = header_find(header, text->name);
    if (index < 0 && header->claim_count == CLAIM_LIMIT)
        return FAIL(
            error, STATUS_USAGE,
            "a search takes at most %d claims, measures and histograms, the built-in claims "
            "included",
            CLAIM_LIMIT);
    if (index < 0) {
        header_add(header, text);
        return true;
    }
    const ClaimText *old = &header->claims[index];
    return (old->role == text->role && same_but_for_spaces(old->statement, text->statement)) ||
           same_meaning(old, text) ||
           FAIL(error, STATUS_USAGE, "%s has the %s %s as '%s'; give '%s' another name",
                index < file_kind(&header->search)->builtin_count ? "frobscan" : path,
                role_name(old->role), text->name, old->statement, text->statement);
}

static bool add_claims(Header *header, const Header *given, const char *path, Error *error) {
    if (header->claim_count == 0 &&
        (file_kind(&header->search)->builtin_count > 0 || given->claim_count == 0))
        header_add_builtins(header);
    for (Role role = ROLE_CLAIM; role <= ROLE_HISTOGRAM; role++)
        for (int claim = 0; claim < given->claim_count; claim++)
            if (given->claims[claim].role == role &&
                !add_claim(header, &given->claims[claim], path, error))
                return false;
    return true;
}

// An option that is not given takes the value in `old`, and one that conflicts with it is refused.
// `old` is the header of the file at `path`, or NULL if there is none yet.
static bool setup_header(Header *header, const Options *options, const Header *old,
                         const char *path, Error *error) {
    const SearchKind *kind = kind_asked_for(options);
    if (old && search_kind(&old->search) != kind)
        return FAIL(error, STATUS_USAGE,
                    "%s holds a %s, and a %s cannot share it; give another --db", path,
                    file_kind(&old->search)->name, kind->file->name);
    if (old)
        *header = header_copy(old);
    Search *s = &header->search;
    *s = search_of(options, old ? old->search : kind->defaults);
    if (old && !check_resumable(&old->search, s, error)) {
        error_prefix(
            error,
            "%s holds a different search, so give another --db or leave the option out: ", path);
        return false;
    }
    if (s->max == 0)
        return FAIL(error, STATUS_USAGE, "say how far to search, such as --max 2000");
    if (s->max < s->min)
        return options->min > s->max
                   ? FAIL(error, STATUS_USAGE, "--min %ld is above --max %ld", options->min, s->max)
                   : FAIL(error, STATUS_USAGE,
                          "no triple has a3 <= %ld: with this --a1 or --min the first has a3 = %ld",
                          s->max, s->min);
    return add_claims(header, &options->claims, path, error);
}

// Takes what --drop names out of the file's claims. One that the command also gives, as its config
// will, is left out there too, unless the statement is new. After an interruption the same command
// finds all that done already.
static bool drop_named(Setup *setup, Header *kept, Options *options, Store *store, Error *error) {
    bool again = options->dropped.count > 0 && kept->claim_count > 0 &&
                 was_last_command(store, options->command_line);
    for (size_t i = 0; i < options->dropped.count; i++) {
        const char *name = options->dropped.items[i];
        int stored = kept->claim_count ? header_find(store_header(store), name) : -1;
        int given = header_find(&options->claims, name);
        const ClaimText *old = stored < 0 ? NULL : &store_header(store)->claims[stored];
        const ClaimText *text = old ? old : given < 0 ? NULL : &options->claims.claims[given];
        if (!text && !again)
            return FAIL(error, STATUS_USAGE, "--drop: %s has no measure or histogram named '%.80s'",
                        setup->path, name);
        if (text && text->role == ROLE_CLAIM)
            return FAIL(error, STATUS_USAGE,
                        "--drop takes a measure or a histogram, but %s is a claim", name);
        if (old && ((again && given >= 0) || setup->dropped & LAYER(stored)))
            continue;
        if (given >= 0 && (!old || same_meaning(old, &options->claims.claims[given])))
            header_remove(&options->claims, given);
        if (old) {
            setup->dropped |= LAYER(stored);
            header_remove(kept, header_find(kept, name));
        }
    }
    return true;
}

static bool choose_header(Setup *setup, const Options *given, Store *store, Error *error) {
    Header kept = store ? header_copy(store_header(store)) : (Header){0};
    Options options = *given;
    options.claims = header_copy(&given->claims);
    Header *header = &setup->header;
    bool sound =
        drop_named(setup, &kept, &options, store, error) &&
        setup_header(header, &options, kept.claim_count ? &kept : NULL, setup->path, error);
    for (int claim = kept.claim_count; claim < header->claim_count; claim++)
        if (header->claims[claim].role != ROLE_CLAIM && given->shard[0] == UNSET)
            setup->new_statistics |= LAYER(claim);
    setup->changes_header = setup->dropped || kept.claim_count < header->claim_count;
    header_free(&kept);
    header_free(&options.claims);
    return sound;
}

bool setup_search(Setup *setup, const Options *options, Store *store, Error *error) {
    const Header *old = store && store_header(store)->claim_count ? store_header(store) : NULL;
    Search *search = &setup->header.search;
    if (!choose_header(setup, options, store, error))
        return false;
    // A smaller bound than the file's limits this run, and takes nothing away.
    int64_t wanted = search->max, reached = old ? old->search.max : search->min - 1;
    search->max = greater(wanted, reached);
    setup->changes_header |= !old || wanted > reached || store_format(store) < FORMAT_CURRENT;
    if (!job_init(&setup->job, &setup->header, error))
        return false;
    setup->job.isa = (Isa)given_or(options->isa, setup->job.isa);
    setup->job.threads = (int)given_or(options->threads, default_threads());
    return search_kind(search)->find_work(setup, old ? store : NULL, wanted, error) &&
           (!store || store_ok(store, error));
}

bool setup_without_writing(Setup *setup, const Options *options, const char *path, Error *error) {
    Store *store = NULL;
    setup->path = path;
    if (access(path, F_OK) == 0 && !(store = store_open(path, STORE_PEEK, error)))
        return false;
    bool sound = setup_search(setup, options, store, error);
    store_close(store);
    return sound;
}

void setup_free(Setup *setup) {
    header_free(&setup->header);
    job_free(&setup->job);
    free(setup->added.items);
    free(setup->missing.items);
    free(setup->done.items);
    *setup = (Setup){.path = setup->path};
}

static double missing_results_bytes(const Setup *setup) {
    const Search *search = &setup->header.search;
    if (search->store_upto < search->min)
        return 0;
    Region whole = {0}, stored = {0};
    Area levels = area_of_levels(region_first_level(&setup->missing, LAYER(0)),
                                 lesser(search->max, search->store_upto));
    region_add(&whole, levels, LAYER(0));
    for (size_t i = 0; i < setup->missing.count; i++)
        region_add(&stored, area_intersect(setup->missing.items[i].area, levels),
                   setup->missing.items[i].layers & LAYER(0));
    double share = stored.count ? region_cost(search, &stored) / region_cost(search, &whole) : 0;
    free(whole.items);
    free(stored.items);
    return share > 0 ? share * results_bytes(search, levels.a3_min, levels.a3_max) : 0;
}

bool check_disk(const Setup *setup, int copies, Error *error) {
    double needed = copies * missing_results_bytes(setup);
    char *copy = copy_text(setup->path);
    struct statvfs disk;
    bool known = statvfs(dirname(copy), &disk) == 0;
    free(copy);
    double room = known ? (double)disk.f_bavail * (double)disk.f_frsize : needed;
    // A disk that is simply full is no fault of the option, and shows at the first write.
    return needed <= room || needed < 4e6 ||
           FAIL(error, STATUS_USAGE,
                "--store-upto %s needs about %s, but the disk of %s has %s free; lower it",
                store_upto_text(&setup->header.search).text, in_bytes(needed).text, setup->path,
                in_bytes(room).text);
}

bool check_kernel(const Setup *setup, Error *error) {
    return isa_supported(setup->job.isa) ||
           FAIL(error, STATUS_USAGE, "this processor cannot run the %s kernel; its best is %s",
                isa_name(setup->job.isa), isa_name(isa_best()));
}
