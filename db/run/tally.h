// Finished work on its way into a file. Tallies add up in any order to the same result.
#ifndef FROBSCAN_DB_RUN_TALLY_H
#define FROBSCAN_DB_RUN_TALLY_H

#include "db/run/blocks.h"
#include "engine/base/memory.h"
#include "engine/results/statistics.h"

// The layer in which the work on a claim is recorded: see Layers in search.h.
static inline int layer_of(int claim) {
    return claim < BUILTIN_COUNT ? 0 : claim;
}

Layers all_layers(int claim_count);

// Modulo 2^63.
static inline int64_t wrap(uint64_t sum) {
    return (int64_t)(sum & INT64_MAX);
}

typedef struct {
    int64_t span, triples, checksum, k_sum;
    int64_t max_g;
    Key max_key; // the first triple with max_g; 0 while there is none
} LevelSums;

static inline void level_offer_max(LevelSums *level, int64_t g, Key key) {
    if (key && (!level->max_key || g > level->max_g || (g == level->max_g && key < level->max_key)))
        level->max_g = g, level->max_key = key;
}

void level_add(LevelSums *sum, const LevelSums *more);

typedef struct {
    int64_t span;
    Counts counts;
} ClaimSums;

void counts_add(Counts *sum, Counts more);

// The sums of one band. Level a3 is at index a3 - band.
typedef struct {
    int64_t band;
    int claim_count;
    int64_t passes[PASS_LIMIT];
    LevelSums levels[BAND_LEVELS];
    Statistics statistics;
    ClaimSums claims[][BAND_LEVELS];
} Totals;

Totals *totals_new(int64_t band, int claim_count);
void totals_free(Totals *totals); // it may be NULL
void totals_add(Totals *sum, const Totals *more);

// A measure's sums on the levels of the band, or NULL if it has none there.
const MeasureSums *totals_measure(const Totals *totals, int claim);

// A hash of one layer's sums that is linear in them: the digests of the units of a band add up to
// the digest of the band, so no stored count can change unnoticed.
int64_t totals_digest(const Totals *totals, int layer);

// Where a band's digest differs from its ledger's by this much, names the level whose count was
// changed. Returns 0 unless a change of one single count explains the difference.
int64_t totals_suspect(const Totals *totals, int64_t difference);

// A row of the ledger: one layer of one finished unit.
typedef struct {
    Area area;
    int layer;
    int64_t triples;  // in layer 0 all of them; in another, those to which the claim applies
    int64_t checksum; // of the unit's values: of G in layer 0, of a measure's sums in its layer
    int64_t digest;   // totals_digest of the unit
    int64_t probe;    // a hash of probe_level alone, so that `verify` can sample a large unit
    int64_t run;      // the id of the run that computed it
} Entry;

// Adds up the triples, checksums and digests of two rows of the same layer.
void entry_add(Entry *sum, const Entry *more);

typedef LIST(Entry) Entries;

// A fixed, pseudo-random level of the area.
int64_t probe_level(Area area);

// `totals` holds the sums of that area alone.
Entry entry_of(const Totals *totals, Area area, int layer);

// The records so far: first triples, rankings, and where each full list ends. Workers start from a
// copy, and pass over whatever cannot improve on it.
typedef struct {
    int claim_count;
    Key first[PASS_LIMIT]; // the first triple with each k
    struct {
        Ranking ranking;
        Key cutoff[LIST_KINDS];
    } claims[];
} Records;

// The caller frees it.
Records *records_new(int claim_count);
void records_copy(Records *records, const Records *from);
void records_add(Records *records, const Records *more);

// How many cases of a kind are kept for each claim.
int64_t list_limit(const Search *search, ListKind kind);

typedef struct {
    LIST(Totals *) totals;
    Entries entries;
    Blocks blocks;
    Records *records;
    size_t bytes; // of memory, roughly
    int64_t cases;
} Tally;

Tally tally_new(int claim_count);
void tally_free(Tally *tally);

// Moves everything from `more`, and frees it.
void tally_absorb(Tally *tally, Tally *more);

#endif
