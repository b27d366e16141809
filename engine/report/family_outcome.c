#include "engine/report/family_outcome.h"

#include <stdlib.h>

#include "engine/family/judge.h"
#include "engine/language/latex.h"
#include "engine/report/formulas.h"
#include "engine/report/status.h"

static const char *const verdicts[] = {
    [FAMILY_OPEN] = "open", [FAMILY_PROVED] = "proved", [FAMILY_FALSE] = "false"};

// "n = 4: (16, 25, 36)". It leaves the member solved in `judge`, which it initialises.
static Verdict put_member(FILE *out, MemberJudge *judge, const Family *family, const Claim *claim,
                          mpz_t *point) {
    member_judge_init(judge, family, claim);
    Verdict verdict = judge_member(judge, point);
    char *place = point_text(family, point, family->parameters.count);
    gmp_fprintf(out, family->pair ? "%s: (%Zd, %Zd)" : "%s: (%Zd, %Zd, %Zd)", place,
                judge->typed[0], judge->typed[1], judge->typed[2]);
    free(place);
    return verdict;
}

static const char *failure_rank(const FamilyOutcome *outcome) {
    return outcome->first ? "the first member that fails" : "perhaps not the first that fails";
}

void print_family_outcome(FILE *out, const Family *family, const Claim *claim,
                          const FamilyOutcome *outcome) {
    MemberJudge judge;
    Verdict verdict = {0};
    fprintf(out, "%s: %s", claim_name(claim), verdicts[outcome->kind]);
    if (outcome->kind == FAMILY_FALSE) {
        fputs(" at ", out);
        verdict = put_member(out, &judge, family, claim, outcome->failure);
        fprintf(out, ", %s", failure_rank(outcome));
    } else {
        fputs(outcome->kind == FAMILY_PROVED ? " for every coprime member of " : " on ", out);
        put_family(out, family);
    }
    fprintf(out, "\n  %s\n", claim_statement(claim));
    print_notes(out, claim);
    if (outcome->kind == FAMILY_FALSE) {
        gmp_fprintf(out, "  There g = %Zd, and %s.\n", judge.solution.g,
                    evaluator_sides(&judge.claim, verdict).text);
        member_judge_clear(&judge);
    } else if (outcome->kind == FAMILY_OPEN) {
        fprintf(out, "  Reason: %s.\n", outcome->why_open);
    } else if (!outcome->example) {
        fputs("  No member is known to which it applies.\n", out);
    } else if (claim->condition != NO_NODE) {
        fputs("  It applies at ", out), put_member(out, &judge, family, claim, outcome->example);
        fputs(".\n", out);
        member_judge_clear(&judge);
    }
}

void print_family_outcome_latex(FILE *out, const Family *family, const Claim *claim,
                                const FamilyOutcome *outcome) {
    bool proved = outcome->kind == FAMILY_PROVED;
    fputs(proved ? "\\begin{theorem}[{" : "\\noindent\\textbf{", out);
    put_latex_text(out, claim_name(claim));
    fputs(proved                          ? "}]\nFor"
          : outcome->kind == FAMILY_FALSE ? ".} It is false that for"
                                          : ".} It is open whether for",
          out);
    fputs(" every coprime member of ", out), put_family_latex(out, family);
    char *statement = latex_statement(claim);
    fprintf(out, ",\n\\[ %s. \\]\n%s", statement, proved ? "\\end{theorem}\n" : "");
    free(statement);
    if (outcome->kind == FAMILY_FALSE) {
        MemberJudge judge;
        fputs("It fails at $", out), put_member(out, &judge, family, claim, outcome->failure);
        fprintf(out, "$, %s.\n", failure_rank(outcome));
        member_judge_clear(&judge);
    }
}

static void put_member_json(JsonWriter *json, const char *key, const Family *family,
                            const Claim *claim, mpz_t *point) {
    if (!point) {
        json_put_null(json, key);
        return;
    }
    MemberJudge judge;
    member_judge_init(&judge, family, claim);
    judge_member(&judge, point);
    json_open_object(json, key);
    json_put_big(json, "a1", judge.solution.a[0]), json_put_big(json, "a2", judge.solution.a[1]);
    if (!family->pair)
        json_put_big(json, "a3", judge.solution.a[2]);
    json_put_big(json, "g", judge.solution.g);
    json_open_object(json, "parameters");
    for (int i = 0; i < family->parameters.count; i++)
        json_put_big(json, family->parameters.names[i], point[i]);
    json_close(json), json_close(json);
    member_judge_clear(&judge);
}

void put_family_outcome_json(JsonWriter *json, const Family *family, const Claim *claim,
                             const FamilyOutcome *outcome) {
    json_open_object(json, NULL);
    json_put_text(json, "claim", claim_name(claim));
    json_put_text(json, "statement", claim_statement(claim));
    json_put_text(json, "verdict", verdicts[outcome->kind]);
    put_family_json(json, family);
    put_member_json(json, "counterexample", family, claim, outcome->failure);
    if (outcome->kind == FAMILY_PROVED)
        put_member_json(json, "example", family, claim, outcome->example);
    if (outcome->kind == FAMILY_FALSE)
        json_put_truth(json, "smallest", outcome->first);
    if (outcome->kind == FAMILY_OPEN)
        json_put_text(json, "reason", outcome->why_open);
    json_close(json);
}

char *family_outcome_summary(const Family *family, const FamilyOutcome *outcome) {
    if (outcome->kind != FAMILY_FALSE)
        return copy_text(verdicts[outcome->kind]);
    char *text = point_text(family, outcome->failure, family->parameters.count);
    replace_text(&text, format_text("false at %s", text));
    return text;
}
