// What a file is about: its search and its claims.
#ifndef FROBSCAN_DB_HEADER_H
#define FROBSCAN_DB_HEADER_H

#include "engine/base/error.h"
#include "engine/base/search.h"

typedef struct {
    char *name, *statement;
} ClaimText;

typedef struct {
    Search search;
    int claim_count; // 0 in a new file
    ClaimText claims[CLAIM_LIMIT];
} Header;

// -1 if there is none of that name.
int header_find(const Header *header, const char *name);

// Both copy the texts. Release a header with header_free.
void header_add_claim(Header *header, const char *name, const char *statement);
Header header_copy(const Header *header);
void header_free(Header *header);

// Fails, naming the option and its value here and there, if the two searches cannot share a file.
// Their levels and shards may differ.
bool check_same_options(const Search *here, const Search *there, Error *error);

// Likewise, and every claim here must be one there. Unless `or_fewer`, the reverse as well.
bool check_same_search(const Header *here, const Header *there, bool or_fewer, Error *error);

#endif
