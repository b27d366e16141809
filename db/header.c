#include "db/header.h"

#include <assert.h>
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "db/kind.h"
#include "engine/claims/builtin.h"
#include "engine/results/phrases.h"
#include "engine/solver/solver.h"

Claim *claim_of(const ClaimText *text, Error *error) {
    return text->role == ROLE_CLAIM
               ? claim_parse_as(text->grammar, text->name, text->statement, error)
               : measure_parse(text->name, text->statement, error);
}

void restate_claim(ClaimText *text, const ClaimText *other) {
    replace_text(&text->statement, copy_text(other->statement));
    text->grammar = other->grammar;
}

bool same_meaning(const ClaimText *a, const ClaimText *b) {
    Error error;
    Claim *first = claim_of(a, &error), *second = claim_of(b, &error);
    bool same = a->role == b->role && first && second && claim_same(first, second);
    claim_free(first);
    claim_free(second);
    return same;
}

int header_find(const Header *header, const char *name) {
    for (int claim = 0; claim < header->claim_count; claim++)
        if (strcmp(header->claims[claim].name, name) == 0)
            return claim;
    return -1;
}

int header_find_claim(const Header *header, Suggestion *name) {
    for (int claim = 0; claim < header->claim_count; claim++)
        if (header->claims[claim].role == ROLE_CLAIM)
            suggest(name, header->claims[claim].name);
    int claim = header_find(header, name->typed);
    return claim >= 0 && header->claims[claim].role == ROLE_CLAIM ? claim : -1;
}

const char *role_name(Role role) {
    return role == ROLE_CLAIM ? "claim" : role == ROLE_MEASURE ? "measure" : "histogram";
}

void header_add(Header *header, const ClaimText *text) {
    assert(header->claim_count < CLAIM_LIMIT);
    ClaimText *copy = &header->claims[header->claim_count++];
    *copy = *text;
    copy->name = copy_text(text->name);
    copy->statement = copy_text(text->statement);
}

void header_add_claim(Header *header, const char *name, const char *statement) {
    header_add(header, &(ClaimText){(char *)name, (char *)statement, .grammar = GRAMMAR_CURRENT});
}

void header_add_builtins(Header *header) {
    for (int claim = 0; claim < BUILTIN_COUNT; claim++)
        header_add_claim(header, builtin_texts[claim].name, builtin_texts[claim].statement);
}

Header header_copy(const Header *header) {
    Header copy = {.search = header->search};
    for (int claim = 0; claim < header->claim_count; claim++)
        header_add(&copy, &header->claims[claim]);
    return copy;
}

void header_free(Header *header) {
    while (header->claim_count > 0)
        header_remove(header, header->claim_count - 1);
}

void header_include(Header *all, const Header *one) {
    all->search.min = lesser(all->search.min, one->search.min);
    all->search.max = greater(all->search.max, one->search.max);
    for (int claim = 0; claim < one->claim_count; claim++) {
        const ClaimText *text = &one->claims[claim];
        int index = header_find(all, text->name);
        assert(index >= 0);
        ClaimText *twin = &all->claims[index];
        twin->from_format_1 |= text->from_format_1;
        twin->past_limit |= text->past_limit;
        twin->grammar = (int)lesser(twin->grammar, text->grammar); // both give the same meaning
    }
}

void header_remove(Header *header, int claim) {
    assert(0 <= claim && claim < header->claim_count);
    free(header->claims[claim].name);
    free(header->claims[claim].statement);
    memmove(header->claims + claim, header->claims + claim + 1,
            (size_t)(--header->claim_count - claim) * sizeof(ClaimText));
}

Layers layers_past_limit(const Header *header) {
    Layers layers = 0;
    for (int claim = 0; claim < header->claim_count; claim++)
        layers |= header->claims[claim].past_limit ? LAYER(claim) : 0;
    return layers;
}

bool check_same_options(const Search *here, const Search *there, Error *error) {
    if (file_kind(here) != file_kind(there))
        return FAIL(error, STATUS_USAGE, "it holds a %s, not a %s", file_kind(here)->name,
                    file_kind(there)->name);
    if (here->equalities != there->equalities)
        return FAIL(error, STATUS_USAGE, "it %s --equalities", here->equalities ? "has" : "lacks");
    if (here->extremal != there->extremal)
        return FAIL(error, STATUS_USAGE, "it %s --extremal", here->extremal ? "has" : "lacks");
    if (here->a1_min != there->a1_min || here->a1_max != there->a1_max)
        return FAIL(error, STATUS_USAGE, "it has --a1 %ld:%ld, not %ld:%ld", here->a1_min,
                    here->a1_max, there->a1_min, there->a1_max);
    if (here->store_upto != there->store_upto)
        return FAIL(error, STATUS_USAGE, "it has --store-upto %s, not %s",
                    store_upto_text(here).text, store_upto_text(there).text);
    return here->keep == there->keep ||
           FAIL(error, STATUS_USAGE, "it has --keep %ld, not %ld", here->keep, there->keep);
}

bool same_but_for_spaces(const char *a, const char *b) {
    for (;; a++, b++) {
        while (isspace((unsigned char)*a))
            a++;
        while (isspace((unsigned char)*b))
            b++;
        if (*a != *b || !*a)
            return *a == *b;
    }
}

// Grammar 1 leaves undecided what rests on an exact logarithm, such as floor(log(8, 2)), and the
// current one decides it. Counts of both kinds in one file would fail `verify`. Most claims with a
// logarithm never meet the difference, and those that do nearly always show it on small triples.
static bool logarithms_matter(const ClaimText *a, const ClaimText *b) {
    enum { LAST_LEVEL = 33 };
    Error error;
    Claim *first = claim_of(a, &error), *second = claim_of(b, &error);
    bool tried = first && second && strstr(claim_plain(first), "log"), differ = false;
    for (Triple t = {.a3 = 3}; tried && !differ && t.a3 <= LAST_LEVEL; t.a3++)
        for (t.a2 = 2; t.a2 < t.a3; t.a2++)
            for (t.a1 = 1; t.a1 < t.a2 && !differ; t.a1++)
                differ = gcd(gcd(t.a1, t.a2), t.a3) == 1 &&
                         claim_judge(first, t).undecided != claim_judge(second, t).undecided;
    claim_free(first);
    claim_free(second);
    return differ;
}

static bool check_same_claim(const ClaimText *here, const ClaimText *there, bool built_in,
                             Error *error) {
    if (here->role != there->role)
        return FAIL(error, STATUS_USAGE, "its %s is a %s, not a %s", here->name,
                    role_name(here->role), role_name(there->role));
    if (!same_but_for_spaces(here->statement, there->statement))
        return FAIL(error, STATUS_USAGE, "its %s %s is '%s', not '%s'", role_name(here->role),
                    here->name, here->statement, there->statement);
    return here->grammar == there->grammar || built_in ||
           (same_meaning(here, there) && !logarithms_matter(here, there)) ||
           FAIL(error, STATUS_USAGE,
                "the claim %s, '%s', has another meaning in %s, which reads it as format 1 did. "
                "Compute the work of either side again, in the other's reading: --claim gives the "
                "current one, and --format-1-claim that of format 1",
                here->name, here->statement,
                here->grammar == GRAMMAR_FORMAT_1 ? "the former" : "the latter");
}

bool check_same_search(const Header *here, const Header *there, bool or_fewer, Error *error) {
    if (!check_same_options(&here->search, &there->search, error))
        return false;
    for (int claim = 0; claim < here->claim_count; claim++) {
        const ClaimText *text = &here->claims[claim];
        int twin = header_find(there, text->name);
        if (twin < 0)
            return FAIL(error, STATUS_USAGE, "only it has the %s %s", role_name(text->role),
                        text->name);
        if (!check_same_claim(text, &there->claims[twin],
                              claim < file_kind(&here->search)->builtin_count, error))
            return false;
    }
    for (int claim = 0; claim < there->claim_count && !or_fewer; claim++)
        if (header_find(here, there->claims[claim].name) < 0)
            return FAIL(error, STATUS_USAGE, "it lacks the %s %s",
                        role_name(there->claims[claim].role), there->claims[claim].name);
    return true;
}
