#include <stdlib.h>
#include <string.h>

#include "engine/base/clock.h"
#include "engine/base/escape.h"
#include "engine/cli/commands.h"
#include "engine/cli/family_options.h"
#include "engine/cli/shown_options.h"
#include "engine/family/enumerate.h"
#include "engine/formula/formula.h"
#include "engine/report/family_summary.h"
#include "engine/report/solution.h"
#include "engine/work/job.h"

static void print_member(int thread, FILE *buffer, FamilyMember *member, void *printers) {
    print_solution((Printer *)printers + thread, buffer, &member->judge.solution, member);
}

static bool list_members(const SolutionStyle *style, int threads, FamilyTotals *totals,
                         Error *error) {
    Printer *printers = allocate((size_t)threads, sizeof *printers);
    for (int i = 0; i < threads; i++)
        printer_init(&printers[i], style);
    print_solution_heading(style);
    bool sound = enumerate_family(totals, threads, print_member, printers, error);
    for (int i = 0; i < threads; i++)
        printer_clear(&printers[i]);
    free(printers);
    return sound;
}

static int count_claims(const Options *o) {
    int count = 0;
    for (int i = 0; i < o->claims.claim_count; i++)
        count += o->claims.claims[i].role == ROLE_CLAIM;
    return count;
}

static bool check_outcome(const Options *o, const SolutionStyle *style, const FamilyTotals *totals,
                          Error *error) {
    for (int i = 0; i < style->claim_count; i++) {
        const char *name = claim_name(style->claims[i].claim);
        if (totals->claims[i].cases.counts.violated > 0 && options_fail_on(o, name))
            return FAIL(error, STATUS_COUNTEREXAMPLE, "%s has a counterexample", name);
    }
    if (totals->stopped_at)
        return FAIL(error, STATUS_STOPPED, "stopped by %s, before the last member", stop_cause());
    for (int i = 0; i < style->claim_count; i++) {
        const char *name = claim_name(style->claims[i].claim);
        Counts counts = totals->claims[i].cases.counts;
        if ((o->require_complete || o->require_holds) && counts.undecided > 0)
            return FAIL(error, STATUS_STOPPED, "%s is undecided on some members", name);
        if (o->require_holds && count_claims(o) > 0 && (counts.checked == 0 || counts.violated > 0))
            return FAIL(error, STATUS_STOPPED, "%s %s", name,
                        counts.violated > 0 ? "is false" : "applied to no member");
    }
    return true;
}

// The same family with no upper end to a range that ends at a constant.
static void suggest_formula(FILE *out, const Family *family) {
    char *text = family_text(family);
    print_shell(out, "\nFor closed formulas that cover every member, try:\n  frobscan formula %s",
                text);
    for (int i = 0; i < family->parameters.count; i++) {
        const Range *range = &family->ranges[i];
        replace_text(&text, format_text("%s=%s:%s", family->parameters.names[i], range->low.text,
                                        range->high.expression ? range->high.text : ""));
        print_shell(out, " --for %s", text);
    }
    free(text);
    if (family->where)
        print_shell(out, " --where %s", claim_plain(family->where));
    putc('\n', out);
}

// As text, claims and statistics get the summary alone, unless values are to be shown. Beside rows
// of another format, the summary goes to stderr.
static bool run_family(const Options *o, const FamilyRequest *request, const SolutionStyle *style,
                       Error *error) {
    bool text = style->format == FORMAT_LINE;
    bool judges = request->count > 0;
    bool listed = !text || !judges || style->shown.count > 0;
    int threads = o->threads == UNSET ? default_threads() : (int)o->threads;
    FamilyTotals totals = family_totals_new(request);
    if (judges || o->time_limit > 0) // else a signal loses nothing
        stop_watch(o->time_limit);
    bool sound = listed ? list_members(style, threads, &totals, error)
                        : enumerate_family(&totals, threads, NULL, NULL, error);
    if ((sound || judges) && !ferror(stdout)) {
        fputs(text && listed && totals.members[MEMBER_COPRIME] > 0 ? "\n" : "", stdout);
        print_family_summary(text ? stdout : stderr, &totals, sound && !totals.stopped_at);
        if (sound && totals.members[MEMBER_COPRIME] > 1 && formula_takes(request->family))
            suggest_formula(text ? stdout : stderr, request->family);
        sound = sound && check_outcome(o, style, &totals, error);
    }
    family_totals_free(&totals);
    return sound;
}

// A built-in claim keeps its own k and d, whatever the parameters are called.
static bool add_claim(FamilyRequest *request, const ClaimText *text, Error *error) {
    const BuiltinText *builtin =
        text->role == ROLE_CLAIM ? find_builtin(text->name, text->statement) : NULL;
    Parameters parameters = builtin ? (Parameters){0} : request->family->parameters;
    Claim *claim = (text->role == ROLE_CLAIM ? claim_parse_with : measure_parse_with)(
        parameters, text->name, text->statement, error);
    if (claim)
        request->claims[request->count++] = (FamilyClaim){
            claim, text->role, builtin ? (Builtin)(builtin - builtin_texts) : BUILTIN_COUNT};
    return claim && (builtin || check_suits_family(request->family, claim, error));
}

// With --fail-on… and no claim, the built-in ones are meant.
static bool read_claims(FamilyRequest *request, SolutionStyle *style, const Options *o,
                        Error *error) {
    Header builtins = {0};
    header_add_builtins(&builtins);
    bool fails = o->fail_on_counterexample || o->fail_on.count > 0;
    const Header *header = fails && count_claims(o) == 0 ? &builtins : &o->claims;
    bool sound = check_fail_on(o, header, error);
    for (int i = 0; sound && i < header->claim_count; i++)
        sound =
            header->claims[i].role != ROLE_CLAIM || add_claim(request, &header->claims[i], error);
    style->claims = request->claims, style->claim_count = request->count;
    for (int i = 0; sound && i < o->claims.claim_count; i++)
        sound = o->claims.claims[i].role == ROLE_CLAIM ||
                add_claim(request, &o->claims.claims[i], error);
    header_free(&builtins);
    return sound;
}

static bool read_style(SolutionStyle *style, const Family *family, const Options *o, Error *error) {
    style->format = format_named(o->format, FORMAT_LINE);
    style->parameters = family->parameters;
    if (style->format == FORMAT_BFILE && (family->parameters.count > 1 || o->shown.count > 1))
        return FAIL(error, STATUS_USAGE, "a b-file has room for one parameter and one --show");
    if (style->format == FORMAT_JSONL && o->shown.count > 0 &&
        is_parameter(family->parameters, "values"))
        return FAIL(error, STATUS_USAGE, "--for 'values=...': --show takes that name in JSON");
    bool sound = read_shown(&style->shown, family->parameters, o, error);
    for (size_t i = 0; sound && i < style->shown.count; i++)
        sound = check_suits_family(family, style->shown.items[i].value, error);
    return sound;
}

static bool check_parameter_names(const Family *family, Error *error) {
    for (int i = 0; i < family->parameters.count; i++) {
        const char *name = family->parameters.names[i];
        if (strcmp(name, "k") != 0 && is_solution_key(name))
            return FAIL(error, STATUS_USAGE,
                        "--for '%s=...': the name is taken by a column of the output", name);
    }
    return true;
}

bool command_family(const Options *options, Error *error) {
    Family family;
    FamilyRequest request = {.family = &family};
    SolutionStyle style = {0};
    bool sound =
        read_family(&family, options->words.items[0], false, options, error) &&
        check_parameter_names(&family, error) && read_claims(&request, &style, options, error) &&
        read_style(&style, &family, options, error) && run_family(options, &request, &style, error);
    shown_list_free(&style.shown);
    for (int i = 0; i < request.count; i++)
        claim_free(request.claims[i].claim);
    family_free(&family);
    return sound;
}
