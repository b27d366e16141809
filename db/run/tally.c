#include "db/run/tally.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "engine/base/memory.h"

// Undecided triples are kept only as examples.
enum { UNDECIDED_EXAMPLES = 100 };

// The weights that a digest has for each level.
enum { PLACES = 16 };

Layers all_layers(int claim_count) {
    Layers layers = 0;
    for (int claim = 0; claim < claim_count; claim++)
        layers |= LAYER(layer_of(claim));
    return layers;
}

// Wraps rather than overflows, since the terms may come from a damaged file.
static void add_to(int64_t *sum, int64_t more) {
    *sum = wrap((uint64_t)*sum + (uint64_t)more);
}

void level_add(LevelSums *sum, const LevelSums *more) {
    add_to(&sum->span, more->span);
    add_to(&sum->triples, more->triples);
    add_to(&sum->checksum, more->checksum);
    add_to(&sum->k_sum, more->k_sum);
    level_offer_max(sum, more->max_g, more->max_key);
}

void counts_add(Counts *sum, Counts more) {
    add_to(&sum->checked, more.checked);
    add_to(&sum->violated, more.violated);
    add_to(&sum->equal, more.equal);
    add_to(&sum->undecided, more.undecided);
}

static size_t totals_size(int claim_count) {
    return sizeof(Totals) + (size_t)claim_count * sizeof(ClaimSums[BAND_LEVELS]);
}

Totals *totals_new(int64_t band, int claim_count) {
    assert(band == band_start(band) && claim_count <= CLAIM_LIMIT);
    Totals *totals = allocate(1, totals_size(claim_count));
    totals->band = band;
    totals->claim_count = claim_count;
    return totals;
}

void totals_free(Totals *totals) {
    if (totals)
        statistics_free(&totals->statistics);
    free(totals);
}

const MeasureSums *totals_measure(const Totals *totals, int claim) {
    for (size_t i = 0; i < totals->statistics.measures.count; i++)
        if (totals->statistics.measures.items[i]->claim == claim)
            return totals->statistics.measures.items[i]->levels;
    return NULL;
}

void totals_add(Totals *sum, const Totals *more) {
    assert(sum->band == more->band && sum->claim_count == more->claim_count);
    statistics_add(&sum->statistics, &more->statistics);
    for (int k = 0; k < PASS_LIMIT; k++)
        add_to(&sum->passes[k], more->passes[k]);
    for (int i = 0; i < BAND_LEVELS; i++) {
        level_add(&sum->levels[i], &more->levels[i]);
        for (int claim = 0; claim < sum->claim_count; claim++) {
            add_to(&sum->claims[claim][i].span, more->claims[claim][i].span);
            counts_add(&sum->claims[claim][i].counts, more->claims[claim][i].counts);
        }
    }
}

// An odd pseudo-random weight for each number. Digests are stored, so this is part of the format.
static uint64_t weight(int64_t number) {
    uint64_t bits = (uint64_t)number;
    for (int round = 0; round < 3; round++)
        bits = (bits ^ bits >> 29) * 0x9e3779b97f4a7c15 + 1;
    return bits >> 1 | 1;
}

static uint64_t weigh(const int64_t *values, int count, int64_t first_place) {
    uint64_t sum = 0;
    for (int i = 0; i < count; i++)
        if (values[i])
            sum += (uint64_t)values[i] * weight(first_place + i);
    return sum;
}

static uint64_t level_digest(const Totals *totals, int layer, int64_t a3) {
    const LevelSums *level = &totals->levels[a3 - totals->band];
    int64_t place = a3 * PLACES;
    uint64_t sum = 0;
    if (layer == 0)
        sum = weigh((int64_t[]){level->triples, level->checksum, level->k_sum}, 3, place);
    for (int claim = layer; claim < totals->claim_count && layer_of(claim) == layer; claim++) {
        Counts c = totals->claims[claim][a3 - totals->band].counts;
        sum += weigh((int64_t[]){c.checked, c.violated, c.equal, c.undecided}, 4, place += 4);
    }
    return sum;
}

int64_t totals_digest(const Totals *totals, int layer) {
    uint64_t sum = layer == 0 ? weigh(totals->passes, PASS_LIMIT, 0) : 0;
    for (int i = 0; i < BAND_LEVELS; i++)
        sum += level_digest(totals, layer, totals->band + i);
    const Histogram *bins = &totals->statistics.histograms[layer];
    for (size_t i = 0; i < bins->count; i++)
        sum += (uint64_t)bins->items[i].count * weight(~bins->items[i].value);
    return wrap(sum);
}

// One changed count moves the digest by the change times the count's weight. So this divides the
// difference by each weight in turn, and looks for a small quotient.
int64_t totals_suspect(const Totals *totals, int64_t difference) {
    for (int64_t place = totals->band * PLACES; place < (totals->band + BAND_LEVELS) * PLACES;
         place++) {
        uint64_t odd = weight(place), inverse = odd;
        for (int step = 0; step < 5; step++) // Newton's method, modulo 2^64
            inverse *= 2 - odd * inverse;
        int64_t change = wrap((uint64_t)difference * inverse);
        if (lesser(change, wrap(-(uint64_t)change)) < INT32_MAX)
            return place / PLACES;
    }
    return 0;
}

int64_t probe_level(Area area) {
    int64_t low = greater(area.a3_min, area.column_min + 1);
    return low + (int64_t)(weight(area.a3_min + area.column_min) >> 8) % (area.a3_max - low + 1);
}

// Linear in the level's exact sum, modulo the prime SUM_MODULUS.
static uint64_t measure_checksum(const MeasureSums *level, int64_t a3) {
    Wide weighed = (Wide)sum_residue(&level->sum) * (weight(a3) % SUM_MODULUS) +
                   (Wide)((uint64_t)level->count % SUM_MODULUS) * (weight(-a3) % SUM_MODULUS);
    return (uint64_t)(weighed % SUM_MODULUS);
}

void entry_add(Entry *sum, const Entry *more) {
    add_to(&sum->triples, more->triples);
    add_to(&sum->digest, more->digest);
    add_to(&sum->checksum, more->checksum);
    if (more->layer > 0)
        sum->checksum %= (int64_t)SUM_MODULUS;
}

Entry entry_of(const Totals *totals, Area area, int layer) {
    assert(layer == layer_of(layer));
    Entry entry = {.area = area,
                   .layer = layer,
                   .digest = totals_digest(totals, layer),
                   .probe = wrap(level_digest(totals, layer, probe_level(area)))};
    for (int i = 0; i < BAND_LEVELS; i++) {
        const LevelSums *level = &totals->levels[i];
        add_to(&entry.triples, layer ? totals->claims[layer][i].counts.checked : level->triples);
        add_to(&entry.checksum, layer ? 0 : level->checksum);
    }
    const MeasureSums *measure = totals_measure(totals, layer);
    for (int64_t a3 = totals->band; measure && a3 < totals->band + BAND_LEVELS; a3++) {
        int64_t term = (int64_t)measure_checksum(&measure[a3 - totals->band], a3);
        entry.checksum = (entry.checksum + term) % (int64_t)SUM_MODULUS;
        if (a3 == probe_level(area))
            add_to(&entry.probe, term);
    }
    return entry;
}

Records *records_new(int claim_count) {
    Records *records = allocate(1, sizeof *records + (size_t)claim_count * sizeof *records->claims);
    records->claim_count = claim_count;
    for (int k = 0; k < PASS_LIMIT; k++)
        records->first[k] = KEY_NONE;
    for (int claim = 0; claim < claim_count; claim++)
        for (int kind = 0; kind < LIST_KINDS; kind++)
            records->claims[claim].cutoff[kind] = KEY_NONE;
    return records;
}

void records_copy(Records *records, const Records *from) {
    memcpy(records, from, sizeof *from + (size_t)from->claim_count * sizeof *from->claims);
}

void records_add(Records *records, const Records *more) {
    assert(records->claim_count == more->claim_count);
    for (int k = 0; k < PASS_LIMIT; k++)
        records->first[k] = lesser_key(records->first[k], more->first[k]);
    for (int claim = 0; claim < records->claim_count; claim++) {
        const Ranking *ranking = &more->claims[claim].ranking;
        for (int i = 0; i < ranking->count; i++)
            ranking_add(&records->claims[claim].ranking, ranking->items[i]);
        Key *cutoff = records->claims[claim].cutoff;
        for (int kind = 0; kind < LIST_KINDS; kind++)
            cutoff[kind] = lesser_key(cutoff[kind], more->claims[claim].cutoff[kind]);
    }
}

int64_t list_limit(const Search *search, ListKind kind) {
    return kind == LIST_UNDECIDED ? lesser(search->keep, UNDECIDED_EXAMPLES) : search->keep;
}

Tally tally_new(int claim_count) {
    return (Tally){.records = records_new(claim_count)};
}

void tally_free(Tally *tally) {
    for (size_t i = 0; i < tally->totals.count; i++)
        totals_free(tally->totals.items[i]);
    free(tally->totals.items);
    free(tally->entries.items);
    blocks_free(&tally->blocks);
    free(tally->records);
    *tally = (Tally){0};
}

static void absorb_totals(Tally *tally, Totals *more) {
    for (size_t i = tally->totals.count; i-- > 0;)
        if (tally->totals.items[i]->band == more->band) {
            Totals *sum = tally->totals.items[i];
            tally->bytes -= statistics_bytes(&sum->statistics);
            totals_add(sum, more);
            tally->bytes += statistics_bytes(&sum->statistics);
            totals_free(more);
            return;
        }
    APPEND(&tally->totals, more);
    tally->bytes += totals_size(more->claim_count) + statistics_bytes(&more->statistics);
}

void tally_absorb(Tally *tally, Tally *more) {
    for (size_t i = 0; i < more->totals.count; i++)
        absorb_totals(tally, more->totals.items[i]);
    for (size_t i = 0; i < more->entries.count; i++)
        APPEND(&tally->entries, more->entries.items[i]);
    tally->bytes += more->entries.count * sizeof(Entry);
    for (size_t i = 0; i < more->blocks.count; i++) {
        Block block = more->blocks.items[i];
        APPEND(&tally->blocks, block);
        tally->bytes += 2 * sizeof block + block.length + 64;
        tally->cases += block.claim == RESULTS ? 0 : block.count;
    }
    records_add(tally->records, more->records);
    more->totals.count = more->blocks.count = 0;
    tally_free(more);
}
