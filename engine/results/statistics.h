// What measures and histograms yield. Everything here is exact, so the order in which triples are
// offered, or in which parts are added, never shows in a result.
//
// A measure takes `measured_value` of the double nearest to each true value. That does not depend
// on how the value was computed, and the measured values are added with no further rounding.
#ifndef FROBSCAN_RESULTS_STATISTICS_H
#define FROBSCAN_RESULTS_STATISTICS_H

#include <stdbool.h>

#include "engine/base/error.h"
#include "engine/base/memory.h"
#include "engine/results/search.h"

// A value keeps this many significant bits, which makes MEASURE_ERROR its greatest relative error.
#define MEASURE_BITS 36
#define MEASURE_ERROR 0x1p-36

// Below this size it also keeps every bit down to the units, so that g and its like stay exact.
#define MEASURE_WHOLE_LIMIT 0x1p43

// A value that rounds to less than the first in size counts as 0. The second is out of range.
#define MEASURE_LEAST 0x1p-960
#define MEASURE_MOST 0x1p960

// The nearest such value; a tie goes away from 0. It never falls as its argument rises.
double measured_value(double value);

// A multiple of 2^-1024 in two's complement, lowest limb first. All zeros is 0.
#define SUM_LIMBS 32

typedef struct {
    uint64_t limb[SUM_LIMBS];
} ExactSum;

// The term is a measured value, or a part or a sum of such values.
void sum_add_term(ExactSum *sum, double term);
void sum_add(ExactSum *sum, const ExactSum *more);

// The only text of that sum: an odd number times a power of two, as "-45*2^-3", or else "0".
// The caller frees it.
char *sum_text(const ExactSum *sum);

// False for anything that sum_text does not write.
bool sum_parse(const char *text, ExactSum *sum);

// The sum times 2^1024, modulo the prime SUM_MODULUS. The residues of parts add up to that of the
// whole, which suits a digest.
#define SUM_MODULUS ((UINT64_C(1) << 61) - 1)
uint64_t sum_residue(const ExactSum *sum);

// The values of one measure on some triples. All zeros is none.
typedef struct {
    int64_t count;
    double min, max; // 0 while there is no value
    ExactSum sum;
} MeasureSums;

// Both take measured values. The second leaves the count and the sum to the caller, who adds them
// in bulk afterwards.
void measure_offer(MeasureSums *sums, double value);
void measure_widen(MeasureSums *sums, double min, double max);

void measure_add(MeasureSums *sums, const MeasureSums *more);

// The sum over the count, rounded once. It needs a positive count.
double measure_mean(const MeasureSums *sums);

// One measure on the levels of one band. Level a3 is at index a3 - band.
typedef struct {
    int claim; // its index in the header
    int64_t band;
    MeasureSums levels[BAND_LEVELS];
} MeasureBand;

// How many distinct values a histogram may have.
#define HISTOGRAM_LIMIT 100000

typedef struct {
    int64_t value, count;
    Key first;
} Bin;

// Ascending by value, and with no empty bin. The caller frees `items`.
typedef LIST(Bin) Histogram;

void histogram_add(Histogram *sum, const Histogram *more);

// Fails with STATUS_USAGE, naming the histogram and the limit, if that is too many bins.
bool histogram_fits(const char *name, size_t bins, Error *error);

// The statistics of some work. All zeros is none.
typedef struct {
    LIST(MeasureBand *) measures;
    Histogram histograms[CLAIM_LIMIT]; // by index in the header
} Statistics;

// Starts it empty if it is not there yet.
MeasureBand *statistics_band(Statistics *statistics, int claim, int64_t band);

void statistics_add(Statistics *sum, const Statistics *more);
size_t statistics_bytes(const Statistics *statistics);

// Leaves it empty.
void statistics_free(Statistics *statistics);

#endif
