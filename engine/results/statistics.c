#include "engine/results/statistics.h"

#include <assert.h>
#include <float.h>
#include <math.h>
#include <mpfr.h>
#include <stdlib.h>
#include <string.h>

#include "engine/base/numbers.h"

// How many bits of a sum lie below the units.
enum { FRACTION_BITS = 32 * SUM_LIMBS };

double measured_value(double value) {
    double size = fabs(value);
    if (size >= 1 / MEASURE_ERROR && size < MEASURE_WHOLE_LIMIT)
        return round(value);
    int exponent;
    double fraction = frexp(value, &exponent);
    value = ldexp(round(fraction / MEASURE_ERROR), exponent - MEASURE_BITS);
    return fabs(value) < MEASURE_LEAST ? 0 : value;
}

void sum_add_term(ExactSum *sum, double term) {
    if (term == 0)
        return;
    int exponent;
    int64_t digits = (int64_t)(frexp(term, &exponent) * 0x1p53);
    int place = exponent - DBL_MANT_DIG + FRACTION_BITS;
    for (; place < 0; place++) {
        assert(digits % 2 == 0);
        digits /= 2;
    }
    Wide carry = digits * ((Wide)1 << place % 64);
    for (int i = place / 64; carry != 0 && i < SUM_LIMBS; i++) {
        carry += sum->limb[i];
        sum->limb[i] = (uint64_t)carry;
        carry >>= 64;
    }
}

void sum_add(ExactSum *sum, const ExactSum *more) {
    mpn_add_n(sum->limb, sum->limb, more->limb, SUM_LIMBS);
}

// Initialises `scaled` to the sum times 2^FRACTION_BITS.
static void scaled_sum(mpz_t scaled, const ExactSum *sum) {
    mpz_init(scaled);
    mpz_import(scaled, SUM_LIMBS, -1, sizeof *sum->limb, 0, 0, sum->limb);
    if (sum->limb[SUM_LIMBS - 1] >> 63)
        mpz_cdiv_r_2exp(scaled, scaled, 8 * sizeof sum->limb);
}

char *sum_text(const ExactSum *sum) {
    mpz_t scaled;
    scaled_sum(scaled, sum);
    mp_bitcnt_t zeros = mpz_sgn(scaled) ? mpz_scan1(scaled, 0) : 0;
    mpz_tdiv_q_2exp(scaled, scaled, zeros);
    char *text = mpz_sgn(scaled) ? format_numbers("%Zd*2^%d", scaled, (int)zeros - FRACTION_BITS)
                                 : copy_text("0");
    mpz_clear(scaled);
    return text;
}

bool sum_parse(const char *text, ExactSum *sum) {
    *sum = (ExactSum){0};
    const char *power = strstr(text, "*2^");
    long exponent = power ? strtol(power + 3, NULL, 10) : 0;
    if (exponent < -FRACTION_BITS || exponent > FRACTION_BITS)
        return false;
    mpz_t scaled;
    mpz_init(scaled);
    if (gmp_sscanf(text, "%Zd", scaled) == 1) {
        mpz_mul_2exp(scaled, scaled, (mp_bitcnt_t)(exponent + FRACTION_BITS));
        mpz_fdiv_r_2exp(scaled, scaled, 8 * sizeof sum->limb);
        mpz_export(sum->limb, NULL, -1, sizeof *sum->limb, 0, 0, scaled);
    }
    mpz_clear(scaled);
    char *again = sum_text(sum);
    bool same = strcmp(again, text) == 0;
    free(again);
    return same;
}

uint64_t sum_residue(const ExactSum *sum) {
    mpz_t scaled;
    scaled_sum(scaled, sum);
    uint64_t residue = mpz_fdiv_ui(scaled, SUM_MODULUS);
    mpz_clear(scaled);
    return residue;
}

// Adding 0 turns -0 into 0, which would otherwise show which of the two came first.
void measure_widen(MeasureSums *sums, double min, double max) {
    if (sums->count == 0 || min < sums->min)
        sums->min = min + 0;
    if (sums->count == 0 || max > sums->max)
        sums->max = max + 0;
}

void measure_offer(MeasureSums *sums, double value) {
    measure_widen(sums, value, value);
    sums->count++;
    sum_add_term(&sums->sum, value);
}

// Wraps rather than overflows, since the terms may come from a damaged file.
static int64_t total(int64_t a, int64_t b) {
    return (int64_t)(((uint64_t)a + (uint64_t)b) & INT64_MAX);
}

void measure_add(MeasureSums *sums, const MeasureSums *more) {
    if (more->count == 0)
        return;
    measure_widen(sums, more->min, more->max);
    sums->count = total(sums->count, more->count);
    sum_add(&sums->sum, &more->sum);
}

double measure_mean(const MeasureSums *sums) {
    mpz_t scaled;
    scaled_sum(scaled, &sums->sum);
    MPFR_DECL_INIT(exact, 8 * sizeof sums->sum.limb);
    MPFR_DECL_INIT(mean, DBL_MANT_DIG);
    mpfr_set_z_2exp(exact, scaled, -FRACTION_BITS, MPFR_RNDN);
    mpfr_div_si(mean, exact, sums->count, MPFR_RNDN);
    mpz_clear(scaled);
    return mpfr_get_d(mean, MPFR_RNDN);
}

void histogram_add(Histogram *sum, const Histogram *more) {
    if (more->count == 0)
        return;
    Histogram both = {.capacity = sum->count + more->count};
    both.items = allocate(both.capacity, sizeof(Bin));
    for (size_t i = 0, j = 0; i < sum->count || j < more->count;) {
        bool from_sum =
            j == more->count || (i < sum->count && sum->items[i].value < more->items[j].value);
        Bin bin = from_sum ? sum->items[i++] : more->items[j++];
        if (!from_sum && i < sum->count && sum->items[i].value == bin.value) {
            bin.count = total(bin.count, sum->items[i].count);
            bin.first = lesser_key(bin.first, sum->items[i++].first);
        }
        both.items[both.count++] = bin;
    }
    free(sum->items);
    *sum = both;
}

bool histogram_fits(const char *name, size_t bins, Error *error) {
    return bins <= HISTOGRAM_LIMIT ||
           FAIL(error, STATUS_USAGE,
                "the histogram %s has too many distinct values: the limit is %d,%03d. Divide its "
                "expression by a bin's width, or narrow it with 'when'",
                name, HISTOGRAM_LIMIT / 1000, HISTOGRAM_LIMIT % 1000);
}

MeasureBand *statistics_band(Statistics *statistics, int claim, int64_t band) {
    for (size_t i = statistics->measures.count; i-- > 0;) {
        MeasureBand *found = statistics->measures.items[i];
        if (found->claim == claim && found->band == band)
            return found;
    }
    MeasureBand *fresh = allocate(1, sizeof *fresh);
    fresh->claim = claim, fresh->band = band;
    APPEND(&statistics->measures, fresh);
    return fresh;
}

void statistics_add(Statistics *sum, const Statistics *more) {
    for (size_t i = 0; i < more->measures.count; i++) {
        const MeasureBand *from = more->measures.items[i];
        MeasureBand *to = statistics_band(sum, from->claim, from->band);
        for (int level = 0; level < BAND_LEVELS; level++)
            measure_add(&to->levels[level], &from->levels[level]);
    }
    for (int claim = 0; claim < CLAIM_LIMIT; claim++)
        histogram_add(&sum->histograms[claim], &more->histograms[claim]);
}

size_t statistics_bytes(const Statistics *statistics) {
    size_t bytes = statistics->measures.count * sizeof(MeasureBand);
    for (int claim = 0; claim < CLAIM_LIMIT; claim++)
        bytes += statistics->histograms[claim].capacity * sizeof(Bin);
    return bytes;
}

void statistics_free(Statistics *statistics) {
    for (size_t i = 0; i < statistics->measures.count; i++)
        free(statistics->measures.items[i]);
    free(statistics->measures.items);
    for (int claim = 0; claim < CLAIM_LIMIT; claim++)
        free(statistics->histograms[claim].items);
    *statistics = (Statistics){0};
}
