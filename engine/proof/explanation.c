#include "engine/proof/explanation.h"

#include <stdlib.h>

#include "engine/base/memory.h"
#include "engine/base/text.h"
#include "engine/language/expression.h"
#include "engine/proof/derived.h"
#include "engine/proof/notation.h"
#include "engine/proof/plain.h"

typedef struct {
    Checking *checking;
    ClaimParts parts;
    const char *case_word;
    LinearSet sets[EXPLAINED_SET_LIMIT];
    size_t set_count;
    bool holds_outside; // the claim is proved outside the sets
    WordList lines;     // printed only if the whole entry is right
} Reader;

#define REFUSE(reader, ...) FAIL((reader)->checking->error, STATUS_FAILED, __VA_ARGS__)
#define SAY(reader, ...) (APPEND(&(reader)->lines, format_text(__VA_ARGS__)), true)

Json *set_entry(const LinearSet *set) {
    Json *entry = json_object();
    char *text = set_text(set);
    json_add(entry, "family", json_text(text));
    Json *ranges = json_add(entry, "for", json_array());
    for (int j = 0; j < set->step_count; j++) {
        replace_text(&text, format_text("%s=0:", set_parameter_names(set)[j]));
        json_add(ranges, NULL, json_text(text));
    }
    free(text);
    Json *rows = json_add(entry, set->size == 3 ? "triples" : "shapes", json_array());
    for (int j = -1; j < set->step_count; j++)
        json_add(rows, NULL, integers_to_json(j < 0 ? set->base : set->steps[j], set->size));
    return entry;
}

// Whether it is an object with no other keys than those in `keys`.
static bool has_only(Reader *r, const Json *object, const char *keys) {
    bool known = object->kind == JSON_OBJECT;
    for (size_t i = 0; known && i < object->count; i++)
        known = is_one_of(object->items[i]->key, keys);
    return known || REFUSE(r, "an object is expected, with no other keys than: %s", keys);
}

static bool read_numbers(const Json *list, int count, int64_t *numbers) {
    bool sound = is_list_of(list, (size_t)count);
    for (int i = 0; sound && i < count; i++) {
        numbers[i] = list->items[i]->integer;
        sound = list->items[i]->kind == JSON_INTEGER && numbers[i] >= 0;
    }
    return sound;
}

// Whether the texts under "family" and "for" are those of the set.
static bool names_set(const Json *object, const LinearSet *set) {
    Json *wanted = set_entry(set);
    const Json *ranges = json_find(object, "for");
    bool same = json_is_word(json_find(object, "family"), json_member_text(wanted, "family")) &&
                is_list_of(ranges, (size_t)set->step_count);
    for (int j = 0; same && j < set->step_count; j++)
        same = json_is_word(ranges->items[j], json_find(wanted, "for")->items[j]->text);
    json_free(wanted);
    return same;
}

static bool read_set(Reader *r, const Json *object, int least, int most, LinearSet *set) {
    const Json *shapes = json_find(object, "shapes"), *triples = json_find(object, "triples");
    const Json *rows = shapes ? shapes : triples;
    if (!shapes == !triples || rows->kind != JSON_ARRAY || rows->count < (size_t)least + 1 ||
        rows->count > (size_t)most + 1)
        return REFUSE(r, "a family needs a base and from %d to %d steps", least, most);
    *set = (LinearSet){shapes ? SHAPE_SIZE : 3, .step_count = (int)rows->count - 1};
    for (size_t j = 0; j < rows->count; j++)
        if (!read_numbers(rows->items[j], set->size, j ? set->steps[j - 1] : set->base))
            return REFUSE(r, "a base or a step is not %d integers from 0", set->size);
    if (!set_is_valid(set))
        return REFUSE(r, "a family is not one of increasing triples with independent steps");
    return names_set(object, set) || REFUSE(r, "a family's text is not that of its base and steps");
}

// The owner's part must prove that statement: on the family of `set`, or for
// all triples if that is NULL.
static bool check_part(Reader *r, const Json *owner, const char *statement, const LinearSet *set) {
    const Json *part = json_member(owner, "part", JSON_OBJECT);
    bool sound = json_is_word(json_find(part, "statement"), statement) ||
                 REFUSE(r, "a part must state: %.1000s", statement);
    // Any other key might narrow the family, or make the part an entry of formulas.
    bool by_regions = set && json_find(part, "regions");
    sound = sound && has_only(r, part,
                              !set         ? "claim statement proof"
                              : by_regions ? "claim statement family for regions"
                                           : "claim statement family for kind proof");
    if (sound && set)
        sound = (names_set(part, set) &&
                 (by_regions || json_is_word(json_find(part, "kind"), "family_claim"))) ||
                REFUSE(r, "a part is no claim on that family");
    FILE *out = r->checking->out;
    r->checking->out = NULL;
    sound = sound && r->checking->check_part(part, r->checking);
    r->checking->out = out;
    return sound;
}

static bool check_on_set(Reader *r, const Json *owner, const LinearSet *set, Assertion assertion) {
    bool on_family = json_find(json_find(owner, "part"), "family") != NULL;
    const char *statement = derived_assertion(&r->parts, assertion, on_family ? NULL : set);
    return check_part(r, owner, statement, on_family ? set : NULL);
}

static bool check_coprime(Reader *r, const LinearSet *set) {
    return set_starts_coprime(set) || REFUSE(r, "a triple that is named has a common factor");
}

// A ray within the family, on which every coprime member meets the claim's condition.
static bool check_infinite(Reader *r, const Json *infinite, const LinearSet *set) {
    int64_t start[SET_STEP_LIMIT], step[SET_STEP_LIMIT];
    LinearSet ray;
    if (!has_only(r, infinite, r->parts.condition ? "start step part" : "start step"))
        return false;
    if (!read_numbers(json_find(infinite, "start"), set->step_count, start) ||
        !read_numbers(json_find(infinite, "step"), set->step_count, step) ||
        !set_ray(set, start, step, &ray) || !set_is_valid(&ray))
        return REFUSE(r, "\"start\" and \"step\" give no ray");
    return check_coprime(r, &ray) &&
           (!r->parts.condition || check_on_set(r, infinite, &ray, assert_applies(&r->parts)));
}

static LinearSet *next_set(Reader *r) {
    if (r->set_count < EXPLAINED_SET_LIMIT)
        return &r->sets[r->set_count++];
    error_set(r->checking->error, STATUS_FAILED, "it has over %d families and triples",
              EXPLAINED_SET_LIMIT);
    return NULL;
}

static bool check_family(Reader *r, const Json *family) {
    LinearSet *set = next_set(r);
    const Json *infinite = json_find(family, "infinite");
    return set && read_set(r, family, 1, SET_STEP_LIMIT, set) &&
           check_on_set(r, family, set, assert_case_if_applies(&r->parts)) &&
           (!infinite || check_infinite(r, infinite, set)) &&
           SAY(r, "each triple (%s), in integers from 0, to which it applies is %s%s",
               json_member_text(family, "family"), r->case_word,
               infinite ? ", and there are infinitely many" : "");
}

static bool check_other(Reader *r, const Json *other) {
    LinearSet *set = next_set(r);
    return set && read_set(r, other, 0, 0, set) && check_coprime(r, set) &&
           check_on_set(r, other, set, assert_case(&r->parts)) &&
           SAY(r, "(%s) is %s", json_member_text(other, "family"), r->case_word);
}

static bool check_complete(Reader *r, const Json *complete) {
    const Json *by = json_find(complete, "by");
    bool as_triples = json_is_word(by, "triples");
    if (!as_triples && !json_is_word(by, "shapes"))
        return REFUSE(r, "\"by\" is neither \"triples\" nor \"shapes\"");
    const char *outside = outside_of(&r->parts, r->sets, r->set_count, as_triples);
    r->holds_outside = !r->parts.equalities;
    return check_part(r, complete, derived_no_case(&r->parts, outside), NULL) &&
           SAY(r, "no %striple is %s", r->set_count ? "other " : "", r->case_word);
}

// Under "sets" there is a part for each set of a complete list of counterexamples.
static bool check_on_each_set(Reader *r, const Json *owner, Assertion assertion) {
    const Json *list = json_member(owner, "sets", JSON_ARRAY);
    bool sound = (r->holds_outside && list && list->count == r->set_count) ||
                 REFUSE(r, "\"sets\" does not match a complete list of counterexamples");
    for (size_t i = 0; sound && i < r->set_count; i++)
        sound = has_only(r, list->items[i], "part") &&
                check_on_set(r, list->items[i], &r->sets[i], assertion);
    return sound;
}

static bool check_holds(Reader *r, const Json *holds) {
    return check_part(r, holds, derived_claim(&r->parts, NULL), NULL) && SAY(r, "it holds");
}

// The text under "when", if it is a whole condition.
static const char *read_when(Reader *r, const Json *object) {
    const char *text = json_member_text(object, "when");
    Claim *condition = plain_condition((Parameters){0}, text ? text : "", r->checking->error);
    bool sound = condition != NULL;
    claim_free(condition);
    return sound ? text : NULL;
}

static bool check_exactly(Reader *r, const Json *exactly) {
    const char *when = read_when(r, exactly);
    return when && check_part(r, exactly, derived_cases_are(&r->parts, when), NULL) &&
           SAY(r, "a triple to which it applies is %s exactly when %s", r->case_word, when);
}

static bool check_repair(Reader *r, const Json *repair) {
    bool by_sets = json_find(repair, "sets") != NULL;
    const char *when =
        has_only(r, repair, by_sets ? "when sets" : "when part") ? read_when(r, repair) : NULL;
    return when &&
           (by_sets ? check_on_each_set(r, repair, assert_excluded(&r->parts, when))
                    : check_part(r, repair, derived_repair(&r->parts, when), NULL)) &&
           SAY(r, "it holds when %s", when);
}

static bool has_ratio(Reader *r) {
    return r->parts.smaller || REFUSE(r, "an identity has no ratio");
}

// The text under "value", if it is a constant.
static const char *read_value(Reader *r, const Json *object) {
    const char *text = json_member_text(object, "value");
    Claim *value = plain_expression((Parameters){0}, text ? text : "", r->checking->error);
    bool sound = value && (is_in_parameters(value) || REFUSE(r, "a \"value\" is no constant"));
    claim_free(value);
    return sound && has_ratio(r) ? text : NULL;
}

// Where the claim holds, the ratio is at most 1.
static bool check_at_most(Reader *r, const Json *bound) {
    const char *value = read_value(r, bound);
    bool by_sets = json_find(bound, "sets") != NULL;
    return value && (!by_sets || check_on_each_set(r, bound, assert_at_most(&r->parts, value))) &&
           check_part(r, bound,
                      by_sets ? derived_at_least_1(&r->parts, value)
                              : derived_at_most(&r->parts, value),
                      NULL) &&
           SAY(r, "the ratio of its sides is at most %s", value);
}

static bool check_reached(Reader *r, const Json *reached) {
    LinearSet set;
    const char *value = read_value(r, reached);
    return value && read_set(r, reached, 0, 0, &set) && check_coprime(r, &set) &&
           check_on_set(r, reached, &set, assert_ratio(&r->parts, value)) &&
           SAY(r, "the ratio of its sides is %s at (%s)", value,
               json_member_text(reached, "family"));
}

// Without a value, the ratio has no bound.
static bool check_approached(Reader *r, const Json *approached) {
    LinearSet ray;
    const Json *gap = json_member(approached, "gap", JSON_INTEGER);
    const char *value = NULL;
    if (!has_ratio(r) || (json_find(approached, "value") && !(value = read_value(r, approached))))
        return false;
    if (!gap || gap->integer < 0)
        return REFUSE(r, "\"gap\" is no integer from 0");
    return read_set(r, approached, 1, 1, &ray) && check_coprime(r, &ray) &&
           check_on_set(r, approached, &ray,
                        assert_approach(&r->parts, &ray, value, gap->integer)) &&
           SAY(r, "along (%s) the ratio of its sides %s%s", json_member_text(approached, "family"),
               value ? "has a lower limit of at least " : "has no bound", value ? value : "");
}

typedef struct {
    const char *key;
    bool is_list;
    bool (*check)(Reader *r, const Json *sentence);
    const char *keys; // that it may have
} SentenceKind;

// In this order, since "complete" refers to the two before it.
static const SentenceKind sentences[] = {
    {"holds", false, check_holds, "part"},
    {"families", true, check_family, "family for shapes triples part infinite"},
    {"others", true, check_other, "family for shapes triples part"},
    {"complete", false, check_complete, "by part"},
    {"exactly", false, check_exactly, "when part"},
    {"repairs", true, check_repair, "when part sets"},
    {"at_most", false, check_at_most, "value part sets"},
    {"reached", false, check_reached, "value family for shapes triples part"},
    {"approached", false, check_approached, "value gap family for shapes triples part"},
};

static bool check_sentences(Reader *r, const Json *explanation) {
    const Json *cases = json_find(explanation, "cases");
    r->parts.equalities = json_is_word(cases, "equalities");
    r->case_word = r->parts.equalities ? "a case of equality" : "a counterexample";
    bool sound = has_only(r, explanation,
                          "cases holds families others complete exactly repairs at_most reached "
                          "approached") &&
                 (r->parts.equalities || json_is_word(cases, "counterexamples") ||
                  REFUSE(r, "\"cases\" is neither \"counterexamples\" nor \"equalities\""));
    for (const SentenceKind *kind = sentences; sound && kind < sentences + LENGTH(sentences);
         kind++) {
        const Json *found = json_find(explanation, kind->key);
        if (found && kind->is_list && found->kind != JSON_ARRAY)
            return REFUSE(r, "\"%s\" is no list", kind->key);
        for (size_t i = 0; sound && found && i < (kind->is_list ? found->count : 1); i++) {
            const Json *sentence = kind->is_list ? found->items[i] : found;
            sound = has_only(r, sentence, kind->keys) && kind->check(r, sentence);
        }
    }
    return sound && (r->lines.count > 0 || REFUSE(r, "it says nothing"));
}

bool check_explanation(const Json *entry, Checking *checking) {
    Claim *claim = entry_claim(entry, (Parameters){0}, checking->error);
    if (!claim)
        return false;
    Reader *r = allocate(1, sizeof *r);
    r->checking = checking;
    bool sound = claim_parts_split(&r->parts, claim_statement(claim))
                     ? check_sentences(r, json_find(entry, "explanation"))
                     : REFUSE(r, "its comparison is in brackets");
    if (!sound)
        error_prefix(checking->error, "the explanation of %s is not proved: ", claim_name(claim));
    if (sound && checking->out) {
        fprintf(checking->out, "%s: about %s\n", claim_name(claim), claim_statement(claim));
        for (size_t i = 0; i < r->lines.count; i++)
            fprintf(checking->out, "%s: proved that %s\n", claim_name(claim), r->lines.items[i]);
    }
    words_free(&r->lines);
    words_free(&r->parts.texts);
    free(r);
    claim_free(claim);
    return sound;
}
