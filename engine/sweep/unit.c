#include "engine/sweep/unit.h"

#include <stdlib.h>
#include <string.h>

#include "engine/base/clock.h"
#include "engine/base/memory.h"

Unit *unit_new(const Job *job) {
    Unit *unit = allocate(1, sizeof *unit);
    unit->job = job;
    for (int claim = 0; claim < job->claim_count; claim++) {
        unit->evaluators[claim] = evaluator_new(job->claims[claim]);
        if (claim >= BUILTIN_COUNT)
            unit->added[claim] = added_claim_new(job, claim, &unit->evaluators[claim]);
    }
    return unit;
}

void unit_free(Unit *unit) {
    for (int claim = 0; claim < unit->job->claim_count; claim++) {
        evaluator_free(&unit->evaluators[claim]);
        added_claim_free(&unit->added[claim]);
    }
    free(unit);
}

static void begin(Unit *unit, const Records *known) {
    const Job *job = unit->job;
    const Search *search = &job->search;
    Area area = unit->piece.area;
    unit->started = clock_now();
    unit->end = UNIT_DONE;
    unit->past_limit = 0;
    unit->totals = totals_new(band_start(area.a3_min), job->claim_count);
    memcpy(unit->first, known->first, sizeof unit->first);

    unit->grid = (Grid){.first = {search->a1_min, area.column_min, area.a3_min},
                        .rows = area.column_max - area.column_min + 1,
                        .width = lesser(area.column_max - 1, search->a1_max) - search->a1_min + 1};
    if (unit->allowance.stores && unit_checks(unit, 0) && area.a3_min <= search->store_upto &&
        unit->grid.width > 0) {
        int64_t cells = (area.a3_max - area.a3_min + 1) * unit->grid.rows * unit->grid.width;
        unit->grid.cells = allocate((size_t)cells, sizeof(Cell));
    }
    unit->detail = unit->grid.cells ? DETAIL_VALUES : DETAIL_SUMS;

    for (int claim = 0; claim < job->claim_count; claim++) {
        Findings *findings = &unit->findings[claim];
        *findings = (Findings){.ranking.bar = known->claims[claim].ranking.bar};
        for (ListKind kind = 0; kind < LIST_KINDS; kind++)
            findings->lists[kind] = (CaseList){.limit = (size_t)list_limit(search, kind),
                                               .cutoff = known->claims[claim].cutoff[kind]};
        if (claim >= BUILTIN_COUNT && unit_checks(unit, claim))
            unit->detail = (Detail)greater(
                unit->detail, added_claim_begin(&unit->added[claim], unit->totals, findings));
    }
}

// The ratio of Lemma 3.1 costs logarithms, depends on k and a1 alone, and is the same for most of
// its ranking.
static bool repeats_ratio(int claim, Ranked entry, Ranked confirmed) {
    Triple t = key_triple(entry.found.key);
    return claim == ITERATION_BOUND && entry.ratio == confirmed.ratio &&
           entry.found.k == confirmed.found.k && t.a1 == key_triple(confirmed.found.key).a1 &&
           gcd(t.a1, t.a2) == 1;
}

// The undecided cases of a measure or a histogram come from the reference evaluator itself.
static bool confirm_findings(Unit *unit, int claim) {
    const Findings *findings = &unit->findings[claim];
    Evaluator *evaluator = &unit->evaluators[claim];
    bool sound = true, judged = unit->job->roles[claim] == ROLE_CLAIM;
    for (ListKind kind = 0; kind < LIST_KINDS; kind++) {
        const CaseList *list = &findings->lists[kind];
        for (size_t i = 0; sound && i < list->count; i++)
            sound = judged ? confirm_verdict(evaluator, list->items[i], kind, &unit->error)
                           : confirm_case(list->items[i], &unit->error);
    }
    const Ranked *ranked = findings->ranking.items;
    for (int i = 0; sound && i < findings->ranking.count; i++)
        sound = i > 0 && repeats_ratio(claim, ranked[i], ranked[i - 1])
                    ? confirm_case(ranked[i].found, &unit->error)
                    : confirm_ratio(evaluator, ranked[i], &unit->error);
    return sound;
}

static void finish_claim(Unit *unit, int claim, Tally *tally) {
    Findings *findings = &unit->findings[claim];
    for (ListKind kind = 0; kind < LIST_KINDS; kind++) {
        CaseList *list = &findings->lists[kind];
        case_list_settle(list);
        pack_cases(&tally->blocks, claim, kind, list->items, list->count);
        tally->records->claims[claim].cutoff[kind] = list->cutoff;
    }
    if (unit->end == UNIT_DONE && !confirm_findings(unit, claim))
        unit->end = UNIT_FAILED;
    tally->records->claims[claim].ranking = findings->ranking;
    for (int64_t a3 = unit->piece.area.a3_min; a3 <= unit->piece.area.a3_max; a3++)
        unit_sums(unit, claim, a3)->span = area_span(unit->piece.area, a3);
    if (claim == layer_of(claim))
        APPEND(&tally->entries, entry_of(unit->totals, unit->piece.area, claim));
}

static void finish(Unit *unit, Tally *tally) {
    Area area = unit->piece.area;
    *tally = tally_new(unit->job->claim_count);
    for (int64_t a3 = area.a3_min; a3 <= area.a3_max && unit_checks(unit, 0); a3++) {
        unit->totals->levels[a3 - unit->totals->band].span = area_span(area, a3);
        if (unit->grid.cells)
            unit_pack_results(unit, a3, &tally->blocks);
    }
    for (int claim = 0; claim < unit->job->claim_count; claim++)
        if (unit_checks(unit, claim))
            finish_claim(unit, claim, tally);
    memcpy(tally->records->first, unit->first, sizeof unit->first);
    APPEND(&tally->totals, unit->totals);
    unit->totals = NULL;
    if (unit->end != UNIT_DONE)
        tally_free(tally);
}

UnitEnd unit_compute(Unit *unit, Piece piece, const Records *known, Allowance allowance,
                     Tally *tally) {
    unit->piece = piece;
    unit->allowance = allowance;
    begin(unit, known);
    (unit->job->isa == ISA_SCALAR ? scalar_unit : sweep_unit)(unit);
    for (int claim = BUILTIN_COUNT; claim < unit->job->claim_count; claim++)
        if (unit_checks(unit, claim))
            added_claim_finish(&unit->added[claim]);
    if (unit->end == UNIT_DONE)
        finish(unit, tally);
    for (int claim = 0; claim < unit->job->claim_count; claim++)
        findings_free(&unit->findings[claim]);
    totals_free(unit->totals);
    free(unit->grid.cells);
    return unit->end;
}
