#include "engine/cli/summary.h"

#include "engine/base/escape.h"
#include "engine/claims/builtin.h"

static bool is_false(const Summary *summary, int claim) {
    return summary->header.claims[claim].role == ROLE_CLAIM &&
           summary->claims[claim].has_case[LIST_VIOLATED];
}

void print_summary(const Summary *summary) {
    search_kind(&summary->header.search)->print(stdout, summary);
    bool any = false;
    for (int claim = 0; claim < summary->header.claim_count; claim++)
        any |= is_false(summary, claim);
    if (!any || summary->files.count > 1)
        return;
    const char *path = summary->files.items[0].path;
    printf("\nTo find the families of the counterexamples, and a repair, try: frobscan explain %s",
           path[0] == '-' ? "./" : "");
    print_shell(stdout, "%s\n", path);
}

// A run starts with all the built-in claims, and so does a hunt that was given no claim. Any other
// hunt has one only because the user named it.
static int first_of_users_claims(const Summary *summary) {
    for (int claim = 0; claim < BUILTIN_COUNT; claim++)
        if (summary->claims[claim].source != builtin_texts[claim].source)
            return 0;
    return BUILTIN_COUNT;
}

static bool check_holds(const Summary *summary, int claim, Error *error) {
    const bool *has_case = summary->claims[claim].has_case;
    const char *fault = has_case[LIST_VIOLATED]    ? "is false"
                        : has_case[LIST_UNDECIDED] ? "is undecided on some triple"
                        : !search_kind(&summary->header.search)->was_applied(summary, claim)
                            ? "is not known to apply to any triple of the search"
                            : NULL;
    return !fault || FAIL(error, STATUS_STOPPED, "--require-holds: %s %s",
                          summary->header.claims[claim].name, fault);
}

bool check_summary(const Summary *summary, const Options *options, bool complete, Error *error) {
    if (options->require_complete && !complete)
        return FAIL(error, STATUS_STOPPED, "the search is incomplete");
    const Header *header = &summary->header;
    for (int claim = 0; claim < header->claim_count; claim++)
        if (is_false(summary, claim) && options_fail_on(options, header->claims[claim].name))
            return FAIL(error, STATUS_COUNTEREXAMPLE, "there is a counterexample to %s",
                        header->claims[claim].name);
    for (int claim = first_of_users_claims(summary);
         options->require_holds && claim < header->claim_count; claim++)
        if (header->claims[claim].role == ROLE_CLAIM && !check_holds(summary, claim, error))
            return false;
    return true;
}
