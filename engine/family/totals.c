#include "engine/family/totals.h"

#include <stdlib.h>
#include <string.h>

FamilyTotals family_totals_new(const FamilyRequest *request) {
    return (FamilyTotals){request->family, request,
                          .claims = allocate((size_t)request->count, sizeof(FamilyClaimTotals))};
}

void family_totals_free(FamilyTotals *totals) {
    const Family *family = totals->family;
    for (int kind = 0; kind < MEMBER_KINDS; kind++)
        point_free(family, totals->first[kind]);
    for (FamilyClaimTotals *sum = totals->claims; sum < totals->claims + totals->request->count;
         sum++) {
        for (int kind = 0; kind < LIST_KINDS; kind++)
            point_free(family, sum->cases.first[kind]);
        point_free(family, sum->cases.last_violated), point_free(family, sum->cases.top);
        for (size_t bin = 0; bin < sum->bins.count; bin++)
            point_free(family, sum->bins.items[bin].first);
        free(sum->bins.items);
    }
    point_free(family, totals->stopped_at);
    free(totals->claims);
}

static void keep(const Family *family, mpz_t **kept, mpz_t *point) {
    if (!point)
        return;
    *kept = *kept ? *kept : point_new(family);
    point_copy(family, *kept, point);
}

static void keep_first(const Family *family, mpz_t **kept, mpz_t *point) {
    if (!*kept)
        keep(family, kept, point);
}

static void add_cases(const Family *family, FamilyCases *sum, const FamilyCases *part) {
    sum->counts.checked += part->counts.checked;
    sum->counts.violated += part->counts.violated;
    sum->counts.equal += part->counts.equal;
    sum->counts.undecided += part->counts.undecided;
    for (int kind = 0; kind < LIST_KINDS; kind++)
        keep_first(family, &sum->first[kind], part->first[kind]);
    keep(family, &sum->last_violated, part->last_violated);
    if (part->ratio > sum->ratio)
        keep(family, &sum->top, part->top), sum->ratio = part->ratio;
}

static void add_bin(const Family *family, FamilyClaimTotals *sum, FamilyBin bin) {
    size_t place = 0;
    for (size_t end = sum->bins.count; place < end;) {
        size_t middle = (place + end) / 2;
        if (sum->bins.items[middle].value < bin.value)
            place = middle + 1;
        else
            end = middle;
    }
    if (place == sum->bins.count || sum->bins.items[place].value != bin.value) {
        APPEND(&sum->bins, bin);
        FamilyBin *gap = sum->bins.items + place;
        memmove(gap + 1, gap, (sum->bins.count - 1 - place) * sizeof bin);
        *gap = (FamilyBin){.value = bin.value};
    }
    sum->bins.items[place].count += bin.count;
    keep_first(family, &sum->bins.items[place].first, bin.first);
}

void family_totals_record(FamilyTotals *totals, const FamilyMember *member, MemberKind kind) {
    const Family *family = totals->family;
    mpz_t *point = member->point;
    totals->members[kind]++;
    keep_first(family, &totals->first[kind], point);
    for (int i = 0; kind == MEMBER_COPRIME && i < totals->request->count; i++) {
        FamilyClaimTotals *sum = &totals->claims[i];
        Verdict v = member->claims[i].verdict;
        FamilyCases one = {{v.applies, v.violated, v.equal, v.undecided},
                           {[LIST_VIOLATED] = v.violated ? point : NULL,
                            [LIST_EQUAL] = v.equal ? point : NULL,
                            [LIST_UNDECIDED] = v.undecided ? point : NULL},
                           v.violated ? point : NULL,
                           point,
                           v.ratio};
        add_cases(family, &sum->cases, &one);
        const Measurement *taken = &member->claims[i].measurement;
        if (v.applies && !v.undecided && totals->request->claims[i].role == ROLE_HISTOGRAM)
            add_bin(family, sum, (FamilyBin){taken->floor, 1, point});
        if (v.applies && !v.undecided && totals->request->claims[i].role == ROLE_MEASURE)
            measure_offer(&sum->measure, measured_value(taken->value));
    }
}

bool family_totals_add(FamilyTotals *totals, const FamilyTotals *other, Error *error) {
    const Family *family = totals->family;
    for (int kind = 0; kind < MEMBER_KINDS; kind++) {
        totals->members[kind] += other->members[kind];
        keep_first(family, &totals->first[kind], other->first[kind]);
    }
    keep(family, &totals->stopped_at, other->stopped_at);
    bool fits = true;
    for (int i = 0; i < totals->request->count; i++) {
        FamilyClaimTotals *sum = &totals->claims[i], *part = &other->claims[i];
        add_cases(family, &sum->cases, &part->cases);
        measure_add(&sum->measure, &part->measure);
        for (size_t bin = 0; bin < part->bins.count; bin++)
            add_bin(family, sum, part->bins.items[bin]);
        const char *name = claim_name(totals->request->claims[i].claim);
        fits = fits && histogram_fits(name, sum->bins.count, error);
    }
    return fits;
}

void family_totals_stop(FamilyTotals *totals, mpz_t *point) {
    keep(totals->family, &totals->stopped_at, point);
}
