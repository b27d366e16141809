// What a file is about: its search and its claims.
#ifndef FROBSCAN_DB_HEADER_H
#define FROBSCAN_DB_HEADER_H

#include "engine/base/suggest.h"
#include "engine/claims/claim.h"
#include "engine/results/search.h"

// What an entry of the header asks for. The values are stored in files.
typedef enum { ROLE_CLAIM, ROLE_MEASURE, ROLE_HISTOGRAM } Role;

// "claim", "measure" or "histogram".
const char *role_name(Role role);

// A claim, measure or histogram. They share one list and one set of names, and the code calls them
// all claims where the role makes no difference. A run's list starts with the built-in claims.
typedef struct {
    char *name, *statement;
    int grammar; // by which the statement is read; it never changes once work is stored
    Role role;
    bool from_format_1; // some of its counts were first stored in a file of format 1
    bool past_limit; // a measure or histogram that is computed no further, since it passed a limit
} ClaimText;

// Parses it by its grammar and its role.
Claim *claim_of(const ClaimText *text, Error *error);

// Gives it a copy of the other's statement, with its grammar.
void restate_claim(ClaimText *text, const ClaimText *other);

// Whether both parse, and to the same thing, however they are spelled.
bool same_meaning(const ClaimText *a, const ClaimText *b);
bool same_but_for_spaces(const char *a, const char *b);

typedef struct {
    Search search;
    int claim_count; // 0 in a new file
    ClaimText claims[CLAIM_LIMIT];
} Header;

// -1 if there is none of that name.
int header_find(const Header *header, const char *name);

// The same, but not a measure or a histogram; and offers each claim's name to the suggestion.
int header_find_claim(const Header *header, Suggestion *name);

// These copy the texts. Free a header with header_free. header_add_claim adds a claim in the
// current grammar.
void header_add(Header *header, const ClaimText *text);
void header_add_claim(Header *header, const char *name, const char *statement);
void header_add_builtins(Header *header);
Header header_copy(const Header *header);
void header_free(Header *header);

// The later claims move up.
void header_remove(Header *header, int claim);

// The layers of the measures and histograms that are past a limit.
Layers layers_past_limit(const Header *header);

// Makes `all` describe another file of the same search too: its levels, and which claims come from
// format 1 or are past a limit.
void header_include(Header *all, const Header *one);

// Fails, naming the option and its value here and there, if the two searches cannot share a file.
// Their levels and shards may differ.
bool check_same_options(const Search *here, const Search *there, Error *error);

// The same, and each claim here must be there too, with the same text and meaning. Unless
// `or_fewer`, there must be no other claim there.
bool check_same_search(const Header *here, const Header *there, bool or_fewer, Error *error);

#endif
