// The entries of a certificate that are about a family in one parameter.
#include <stdlib.h>
#include <string.h>

#include "engine/proof/entry.h"
#include "engine/proof/notation.h"
#include "engine/proof/piece_reading.h"
#include "engine/proof/plain.h"

typedef struct {
    size_t formula;
    ParameterSet *when;
    const char *value;
} StatedCase;

typedef LIST(StatedCase) StatedCases;

// An entry has a claim, or else formulas.
typedef struct {
    Family family;
    Progression range;
    Claim *claim;
    ClaimList shown;
    bool complete;
    size_t pieces;
    Checking *checking;
} FamilyCheck;

static bool refuse(FamilyCheck *check, const char *complaint) {
    return FAIL(check->checking->error, STATUS_FAILED, "%s", complaint);
}

static const char *text_of(const Json *value) {
    return value && value->kind == JSON_TEXT ? value->text : "";
}

static bool take_shape(const FamilyCheck *check, Piece *piece, const Json *texts) {
    Sequence shape[SHAPE_SIZE];
    if (!is_list_of(texts, SHAPE_SIZE))
        return false;
    for (int i = 0; i < SHAPE_SIZE; i++) {
        Quantity value = piece_evaluate_text(piece, &check->family, text_of(texts->items[i]));
        if (value.kind != QUANTITY_NUMBER || value.root || !sequence_is_constant(value.under))
            return false;
        shape[i] = value.over;
    }
    return piece_take_shape(piece, shape);
}

// These two give what is wrong, or NULL.
static const char *fault_in_formulas(const FamilyCheck *check, Piece *piece, StatedCases cases) {
    for (size_t i = 0; i < check->shown.count; i++) {
        const Claim *shown = check->shown.items[i];
        bool covered = false;
        for (const StatedCase *c = cases.items; c < cases.items + cases.count; c++) {
            if (c->formula != i)
                continue;
            Quantity stated = piece_evaluate_text(piece, &check->family, c->value);
            if (quantity_compare(piece, piece_evaluate(piece, shown), stated) != 0)
                return "a case has the wrong value";
            covered |= parameter_set_contains(c->when, piece->progression);
        }
        if (check->complete && !covered)
            return "no case covers the members";
    }
    return NULL;
}

static const char *fault_in_piece(const FamilyCheck *check, Piece *piece, const Json *proof,
                                  StatedCases cases) {
    const Json *shape = json_find(proof, "shape"), *factor = json_find(proof, "factor");
    if (proof->count != (shape || factor))
        return "a piece may have only a shape or a factor";
    Answer members = piece_has_members(piece, &check->family);
    if (members == ANSWER_NO)
        return proof->count == 0 ? NULL : "a piece without members has a shape or a factor";
    if (members != ANSWER_YES)
        return "the generators cannot be read";
    if (factor)
        return piece_has_factor(piece, piece_evaluate_text(piece, &check->family, text_of(factor)))
                   ? NULL
                   : "the factor is no common factor";
    if (shape && !take_shape(check, piece, shape))
        return "the shape is not that of the generators";
    if (!check->claim)
        return fault_in_formulas(check, piece, cases);
    return piece_judge(piece, check->claim) == ANSWER_YES ? NULL : "the claim does not follow";
}

// Closes the piece, pays for its work, and refuses it if there is a fault.
static bool settle(FamilyCheck *check, Piece *piece, const char *fault) {
    Checking *checking = check->checking;
    checking->work_left -= (SEQUENCE_WORK_LIMIT - piece->pool.work_left) / SEQUENCE_TERM_WORK;
    if (piece->pool.spent || checking->work_left < 0)
        fault = "it passes the limits of the checker";
    else if (piece->blocked)
        fault = "a sign or a remainder is not the same for all members";
    if (fault) {
        char start[64];
        gmp_snprintf(start, sizeof start, "%Zd", piece->progression->start);
        error_set(checking->error, STATUS_FAILED, "from %s = %s in steps of %ld, %s",
                  check->family.parameters.names[0], start, piece->progression->step, fault);
    }
    piece_close(piece);
    return !fault;
}

static bool check_proof_on(FamilyCheck *check, const Json *proof, const Progression *progression,
                           StatedCases cases);

static bool check_classes(FamilyCheck *check, const Json *classes, const Progression *whole,
                          StatedCases cases) {
    long modulus = (long)classes->count;
    if (modulus < 2 || modulus > STEP_LIMIT / whole->step ||
        (progression_count(whole) && mpz_cmp_si(whole->count, modulus) < 0))
        return refuse(check, "a division has too few or too many classes");
    bool sound = true;
    for (long i = 0; sound && i < modulus; i++) {
        Progression part;
        progression_class(&part, whole, modulus, i);
        sound = check_proof_on(check, classes->items[i], &part, cases);
        progression_clear(&part);
    }
    return sound;
}

// Each part but the first starts at a cut, which is a later value of the progression.
static bool check_cuts(FamilyCheck *check, const Json *cuts, const Json *parts,
                       const Progression *whole, StatedCases cases) {
    mpz_t from, to;
    mpz_inits(from, to, NULL);
    bool sound = (cuts->count > 0 && parts->count == cuts->count + 1) ||
                 refuse(check, "the cuts do not match the parts");
    for (size_t i = 0; sound && i < parts->count; i++, mpz_swap(from, to)) {
        if (i < cuts->count) {
            sound = read_digits(to, text_of(cuts->items[i]));
            mpz_sub(to, to, whole->start);
            sound = (sound && mpz_fdiv_q_ui(to, to, (unsigned long)whole->step) == 0 &&
                     mpz_cmp(from, to) < 0 &&
                     (!progression_count(whole) || mpz_cmp(to, whole->count) < 0)) ||
                    refuse(check, "a cut is not a later value of its progression");
        }
        if (!sound)
            break;
        Progression part;
        progression_slice(&part, whole, from, i < cuts->count ? to : NULL);
        sound = check_proof_on(check, parts->items[i], &part, cases);
        progression_clear(&part);
    }
    mpz_clears(from, to, NULL);
    return sound;
}

static bool check_node(FamilyCheck *check, const Json *proof, const Progression *progression,
                       StatedCases cases) {
    const Json *classes = json_member(proof, "classes", JSON_ARRAY);
    const Json *cuts = json_member(proof, "cuts", JSON_ARRAY);
    const Json *parts = json_member(proof, "parts", JSON_ARRAY);
    if (json_is_word(proof, "open"))
        return (!check->complete && cases.count == 0) || refuse(check, "a piece is left open");
    if (!proof || proof->kind != JSON_OBJECT)
        return refuse(check, "a proof is missing");
    if (classes && proof->count == 1)
        return check_classes(check, classes, progression, cases);
    if (cuts && parts && proof->count == 2)
        return check_cuts(check, cuts, parts, progression, cases);
    Piece piece;
    piece_open(&piece, progression);
    check->pieces++;
    return settle(check, &piece, fault_in_piece(check, &piece, proof, cases));
}

// Only the cases that may meet the progression are handed down.
static bool check_proof_on(FamilyCheck *check, const Json *proof, const Progression *progression,
                           StatedCases cases) {
    StatedCases met = {0};
    for (size_t i = 0; i < cases.count; i++)
        if (parameter_set_may_meet(cases.items[i].when, progression))
            APPEND(&met, cases.items[i]);
    check->checking->work_left -= (int64_t)cases.count / 4;
    bool sound = check->checking->work_left < 0
                     ? refuse(check, "it passes the limits of the checker")
                     : check_node(check, proof, progression, met);
    free(met.items);
    return sound;
}

static bool read_formulas(FamilyCheck *check, const Json *entry, StatedCases *cases) {
    const Json *formulas = json_member(entry, "formulas", JSON_ARRAY);
    const Json *complete = json_member(entry, "complete", JSON_TRUTH);
    if (!formulas || formulas->count == 0 || !complete)
        return refuse(check, "it needs \"formulas\" and \"complete\"");
    check->complete = complete->integer;
    for (size_t i = 0; i < formulas->count; i++) {
        const Json *list = json_member(formulas->items[i], "cases", JSON_ARRAY);
        const char *text = text_of(json_find(formulas->items[i], "of"));
        Claim *shown = plain_expression(check->family.parameters, text, check->checking->error);
        if (!shown)
            return false;
        APPEND(&check->shown, shown);
        if (!list)
            return refuse(check, "a formula has no \"cases\"");
        for (size_t j = 0; j < list->count; j++) {
            StatedCase stated = {i,
                                 parameter_set_parse(text_of(json_find(list->items[j], "when")),
                                                     check->family.parameters.names[0]),
                                 json_member_text(list->items[j], "value")};
            APPEND(cases, stated);
            if (!stated.when || !stated.value)
                return refuse(check, "a case needs a \"value\", and a \"when\" in the set form");
            if (!parameter_set_is_tight(stated.when, &check->range))
                return refuse(check, "a \"when\" names a number outside its classes or the range");
        }
    }
    return true;
}

static bool check_statements(FamilyCheck *check, const Json *entry, StatedCases *cases) {
    const Family *family = &check->family;
    const char *kind = text_of(json_find(entry, "kind"));
    char *range = family_range_text(family, 0);
    bool plain = json_is_word(json_find(entry, "for")->items[0], range);
    free(range);
    if (family->parameters.count != 1 || !plain)
        return refuse(check, "it needs one parameter, whose range has its ends in digits");
    progression_of_family(&check->range, family);
    if (strcmp(kind, "family_claim") == 0)
        return (check->claim =
                    entry_claim(entry, check->family.parameters, check->checking->error));
    return strcmp(kind, "family_formulas") == 0 ? read_formulas(check, entry, cases)
                                                : refuse(check, "its \"kind\" is unknown");
}

bool check_family_entry(const Json *entry, Checking *checking) {
    FamilyCheck check = {.complete = true, .checking = checking};
    StatedCases cases = {0};
    bool sound = entry_family(entry, &check.family, checking->error) &&
                 check_statements(&check, entry, &cases) &&
                 check_proof_on(&check, json_find(entry, "proof"), &check.range, cases);
    if (sound && checking->out)
        print_proved_on_family(checking->out, entry, check.claim, check.pieces, "piece");
    for (size_t i = 0; i < cases.count; i++)
        parameter_set_free(cases.items[i].when);
    free(cases.items), claim_list_free(&check.shown);
    if (check.range.step > 0)
        progression_clear(&check.range);
    claim_free(check.claim);
    family_free(&check.family);
    return sound;
}
