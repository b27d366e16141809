#include "engine/cli/option_claims.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "db/store.h"
#include "engine/base/paths.h"
#include "engine/claims/builtin.h"
#include "engine/cluster/scripts.h"
#include "engine/input/lines.h"

static char *trimmed_copy(const char *text, size_t length) {
    char *copy = copy_prefix(text, length), *start = trim(copy);
    return memmove(copy, start, strlen(start) + 1);
}

char *claim_name_in(const char *value) {
    return trimmed_copy(value, strcspn(value, ":"));
}

const char *statement_in(const char *value) {
    const char *colon = strchr(value, ':');
    return colon ? colon + 1 : NULL;
}

static const char *builtin_statement(const char *name, Error *error) {
    Suggestion nearest = {.typed = name};
    for (int claim = 0; claim < BUILTIN_COUNT; claim++) {
        if (strcmp(builtin_texts[claim].name, name) == 0)
            return builtin_texts[claim].statement;
        suggest(&nearest, builtin_texts[claim].name);
    }
    if (nearest.best)
        error_unknown(error, &nearest, "no built-in claim is named", "");
    else
        error_set(error, STATUS_USAGE,
                  "a claim needs a name: write 'NAME: %.200s'; only the built-in %s, %s and %s "
                  "need no statement",
                  name, builtin_texts[0].name, builtin_texts[1].name, builtin_texts[2].name);
    return NULL;
}

// Whether the file holds this very statement. If so, the text gets the grammar that it has there.
static bool file_has_claim(const char *path, ClaimText *text) {
    Error ignored; // the command opens the file again, and says what is wrong with it
    Store *store = access(path, F_OK) == 0 ? store_open(path, STORE_PEEK, &ignored) : NULL;
    int index = store ? header_find(store_header(store), text->name) : -1;
    const ClaimText *stored = index < 0 ? NULL : &store_header(store)->claims[index];
    bool found =
        stored && stored->role == text->role && strcmp(stored->statement, text->statement) == 0;
    if (found)
        text->grammar = stored->grammar;
    store_close(store);
    return found;
}

// The same for the database, or a shard that submit has not yet merged into it. A search must be
// able to go on by the command that began it, even if its statement would be refused today.
static bool is_stored(const Options *options, CommandSet command, ClaimText *text) {
    const char *path = options->db ? options->db : DEFAULT_DATABASE;
    // A task has its statements from submit, of whichever version, and may have no file yet.
    bool of_task = fnmatch("shard-*.db", path, 0) == 0 && access(SHARD_SCRIPT, F_OK) == 0;
    bool found = file_has_claim(path, text) || of_task;
    if (found || command != SUBMIT)
        return found;
    WordList shards = paths_matching(path, ".shards/*/shard-*.db");
    for (size_t i = 0; i < shards.count && !found; i++)
        found = file_has_claim(shards.items[i], text);
    words_free(&shards);
    return found;
}

// May change the grammar.
static bool check_statement(const Options *options, CommandSet command, ClaimText *text,
                            Error *error) {
    Claim *claim = text->role != ROLE_CLAIM
                       ? measure_parse_with((Parameters){0}, text->name, text->statement, error)
                   : text->grammar == GRAMMAR_CURRENT
                       ? claim_parse(text->name, text->statement, error)
                       : claim_parse_as(text->grammar, text->name, text->statement, error);
    claim_free(claim);
    return claim || ((command & SEARCHES) && is_stored(options, command, text));
}

// Replaces an entry of that name.
static bool put_claim(Header *claims, const ClaimText *text, Error *error) {
    int index = header_find(claims, text->name);
    if (index < 0 && claims->claim_count == CLAIM_LIMIT)
        return FAIL(error, STATUS_USAGE,
                    "a search takes at most %d claims, measures and histograms", CLAIM_LIMIT);
    if (index >= 0 && claims->claims[index].role != text->role)
        return FAIL(error, STATUS_USAGE,
                    "the name %s is taken: claims, measures and histograms cannot share one",
                    text->name);
    if (index < 0)
        header_add(claims, text);
    else
        restate_claim(&claims->claims[index], text);
    return true;
}

bool add_claim_option(Options *options, CommandSet command, OptionKind kind, const char *name,
                      const char *statement, Error *error) {
    ClaimText text = {.name = (char *)name,
                      .role = kind == KIND_MEASURE     ? ROLE_MEASURE
                              : kind == KIND_HISTOGRAM ? ROLE_HISTOGRAM
                                                       : ROLE_CLAIM,
                      .grammar = kind == KIND_FORMAT_1_CLAIM ? GRAMMAR_FORMAT_1 : GRAMMAR_CURRENT};
    if (!statement && text.role != ROLE_CLAIM)
        return FAIL(error, STATUS_USAGE, "a %s needs a name: write 'NAME: %.200s'",
                    role_name(text.role), name);
    bool of_file = !statement && command == EXPLAIN && options->words.count > 0;
    if (of_file)
        statement = ""; // explain looks the name up
    if (!statement && !(statement = builtin_statement(name, error)))
        return false;
    text.statement = trimmed_copy(statement, strlen(statement));
    bool sound = (of_file || command == FAMILY || options->family ||
                  check_statement(options, command, &text, error)) &&
                 put_claim(&options->claims, &text, error);
    free(text.statement);
    return sound;
}
