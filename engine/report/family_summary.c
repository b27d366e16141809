#include "engine/report/family_summary.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "engine/base/numbers.h"
#include "engine/base/units.h"
#include "engine/report/printer.h"
#include "engine/report/status.h"

enum { DIGITS_SHOWN = 200, ENDS_SHOWN = 20 };

static void put_shortened(FILE *out, const char *before, mpz_srcptr number) {
    char *digits = format_numbers("%Zd", number);
    size_t length = strlen(digits);
    if (length <= DIGITS_SHOWN)
        fprintf(out, "%s%s", before, digits);
    else
        fprintf(out, "%s%.*s...%s (%s digits)", before, ENDS_SHOWN, digits,
                digits + length - ENDS_SHOWN, grouped((int64_t)length - (*digits == '-')).text);
    free(digits);
}

// Prints the parameters, and the generators or why there are none.
static void put_member(FILE *out, FamilyMember *member, mpz_t *point) {
    char *place = point_text(member->judge.family, point, member->judge.family->parameters.count);
    fputs(place, out);
    free(place);
    if (member_visit(member, point) == MEMBER_UNDEFINED) {
        fprintf(out, ": '%s' has %s", claim_statement(member->judge.culprit), member->judge.why);
        return;
    }
    for (int i = 0; i < (member->judge.family->pair ? 2 : 3); i++)
        put_shortened(out, i ? ", " : ": (", member->judge.solution.a[i]);
    putc(')', out);
}

static void print_overview(FILE *out, const FamilyTotals *totals, FamilyMember *member) {
    static const char *const reasons[MEMBER_KINDS] = {
        [MEMBER_COMMON_FACTOR] = "with a common factor",
        [MEMBER_NOT_POSITIVE] = "with a number below 1",
        [MEMBER_UNDEFINED] = "with no integer value"};
    const Family *family = totals->family;
    int64_t solved = totals->members[MEMBER_COPRIME];
    for (int i = 0; i < (family->pair ? 2 : 3); i++)
        fprintf(out, "%s%s", i ? ", " : "family (", claim_statement(family->generators[i]));
    fprintf(out, "): %s coprime member%s\n", grouped(solved).text, solved == 1 ? "" : "s");
    if (family->where)
        fprintf(out, "  --where left out %s\n", grouped(totals->members[MEMBER_EXCLUDED]).text);
    for (MemberKind kind = 0; kind < MEMBER_KINDS; kind++)
        if (reasons[kind] && totals->first[kind]) {
            fprintf(out, "  passed over %s %s, first at ", grouped(totals->members[kind]).text,
                    reasons[kind]);
            put_member(out, member, totals->first[kind]);
            putc('\n', out);
        }
    if (totals->stopped_at) {
        char *place = point_text(family, totals->stopped_at, family->parameters.count);
        fprintf(out, "  stopped before %.200s\n", place);
        free(place);
    }
}

static void print_case(FILE *out, const char *label, FamilyMember *member, int claim, mpz_t *point,
                       double ratio) {
    fprintf(out, "  %-21s ", label);
    put_member(out, member, point);
    put_shortened(out, ", g = ", member->judge.solution.g);
    Evaluator *e = &member->claims[claim].evaluator;
    Sides sides = evaluator_sides(e, evaluator_judge_big(e, &member->judge.solution, point));
    fprintf(out, ", %s = %ld: %s", name_of_k(member->judge.family->parameters),
            member->judge.solution.k, sides.text);
    if (ratio > 0)
        fprintf(out, ", ratio %.*g", fabs(ratio - 1) < 1e-5 ? 15 : 7, ratio);
    putc('\n', out);
}

static void print_claim(FILE *out, const FamilyTotals *totals, bool complete, FamilyMember *member,
                        int index) {
    static const char *const labels[] = {
        "first counterexample:", "first equality:", "first undecided:"};
    const FamilyClaim *claim = &totals->request->claims[index];
    const FamilyCases *sum = &totals->claims[index].cases;
    Counts c = sum->counts;
    fprintf(out, "\n%s", claim_name(claim->claim));
    if (claim->builtin < BUILTIN_COUNT)
        fprintf(out, " (%s)", builtin_texts[claim->builtin].source);
    fprintf(out, ": %s\n  %s\n", c.violated ? "FALSE" : verdict_word(c, complete),
            claim_statement(claim->claim));
    print_notes(out, claim->claim);
    fprintf(out, "  checked %s, violated %s, equal %s, undecided %s\n", grouped(c.checked).text,
            grouped(c.violated).text, grouped(c.equal).text, grouped(c.undecided).text);
    for (ListKind kind = 0; kind < LIST_KINDS; kind++) {
        if (sum->first[kind])
            print_case(out, labels[kind], member, index, sum->first[kind], 0);
        if (kind == LIST_VIOLATED && sum->last_violated)
            print_case(out, "last counterexample:", member, index, sum->last_violated, 0);
    }
    if (sum->top)
        print_case(out, sum->ratio > 1 ? "worst case:" : "tightest case:", member, index, sum->top,
                   sum->ratio);
}

// No file holds a family's histogram, so every value is listed.
static void print_statistic(FILE *out, const FamilyTotals *totals, bool complete, int index) {
    const FamilyClaim *statistic = &totals->request->claims[index];
    const FamilyClaimTotals *sum = &totals->claims[index];
    int64_t undefined = sum->cases.counts.undecided, count = sum->cases.counts.checked - undefined;
    fprintf(out, "\n%s (%s)%s\n  %s\n", claim_name(statistic->claim), role_name(statistic->role),
            complete ? "" : ": incomplete", claim_statement(statistic->claim));
    print_notes(out, statistic->claim);
    print_statistic_totals(out, count, undefined, &sum->measure);
    if (sum->bins.count > 0)
        fprintf(out, "  %12s %19s %8s  %s\n", "value", "members", "share", "first");
    for (size_t i = 0; i < sum->bins.count; i++) {
        const FamilyBin *bin = &sum->bins.items[i];
        char *place = point_text(totals->family, bin->first, totals->family->parameters.count);
        fprintf(out, "  %12ld %19s %7.3f%%  %.200s\n", bin->value, grouped(bin->count).text,
                100 * (double)bin->count / (double)count, place);
        free(place);
    }
}

void print_family_summary(FILE *out, const FamilyTotals *totals, bool complete) {
    FamilyMember *member = member_new(totals->request);
    print_overview(out, totals, member);
    for (int i = 0; i < totals->request->count; i++)
        if (totals->request->claims[i].role == ROLE_CLAIM)
            print_claim(out, totals, complete, member, i);
        else
            print_statistic(out, totals, complete, i);
    member_free(member);
}
