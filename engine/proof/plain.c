#include "engine/proof/plain.h"

#include <stdlib.h>
#include <string.h>

#include "engine/base/text.h"
#include "engine/language/names.h"

#define WORD_CHARACTERS DIGITS "_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

enum { TOKEN_LIMIT = 127 };

// The last operation of a piece of text. A relation is a comparison that a statement may claim.
typedef enum { PLAIN_OTHER, PLAIN_RELATION } Root;

// The grammar alone is checked here. The parser of claims checks the types and the other limits.
typedef struct {
    Parameters parameters;
    const char *rest;
    char token[TOKEN_LIMIT + 1]; // empty at the end
    bool failed;
    int depth;
} Scanner;

static size_t number_length(const char *text) {
    size_t length = *text == '0' ? 1 : strspn(text, DIGITS);
    if (text[length] == '.' && strspn(text + length + 1, DIGITS) > 0)
        length += 1 + strspn(text + length + 1, DIGITS);
    size_t mark = text[length] != 'e' ? 0 : text[length + 1] == '-' ? 2 : 1;
    size_t digits = mark ? strspn(text + length + mark, DIGITS) : 0;
    return digits ? length + mark + digits : length;
}

static void advance(Scanner *s) {
    if (s->failed)
        return;
    const char *at = s->rest + strspn(s->rest, " ");
    size_t length = strspn(at, DIGITS) > 0                       ? number_length(at)
                    : strspn(at, WORD_CHARACTERS) > 0            ? strspn(at, WORD_CHARACTERS)
                    : *at && strchr("<>=!", *at) && at[1] == '=' ? 2
                                                                 : *at != 0;
    s->failed = length > TOKEN_LIMIT;
    length = s->failed ? 0 : length;
    memcpy(s->token, at, length);
    s->token[length] = 0;
    s->rest = at + length;
}

static bool take(Scanner *s, const char *choices) {
    bool found = !s->failed && is_one_of(s->token, choices);
    if (found)
        advance(s);
    return found;
}

static void need(Scanner *s, const char *choices) {
    s->failed |= !take(s, choices);
}

static Root scan_or(Scanner *s);

static int scan_list(Scanner *s) {
    int count = 0;
    do
        scan_or(s), count++;
    while (take(s, ","));
    return count;
}

// The plain form has one number of operands for each function: the least that it can take.
// A parameter hides a function of its name, whose call the parser would read as a product.
static bool is_name(const Scanner *s, const char *word, int operands) {
    for (int i = 0; i < s->parameters.count; i++)
        if (strcmp(s->parameters.names[i], word) == 0)
            return operands == 0;
    const Name *name = operands ? find_function(word) : find_name(word);
    return name && name->least == operands;
}

static Root scan_atom(Scanner *s) {
    if (take(s, "(")) {
        Root root = scan_or(s);
        need(s, ")");
        return root;
    }
    char word[sizeof s->token];
    memcpy(word, s->token, sizeof word);
    advance(s);
    if (strspn(word, DIGITS) > 0)
        return PLAIN_OTHER;
    int operands = take(s, "(") ? scan_list(s) : 0;
    if (operands > 0)
        need(s, ")");
    s->failed |= !is_name(s, word, operands);
    return PLAIN_OTHER;
}

static Root nested(Scanner *s, Root (*scan)(Scanner *)) {
    s->failed |= ++s->depth > CLAIM_DEPTH_LIMIT;
    Root root = s->failed ? PLAIN_OTHER : scan(s);
    s->depth--;
    return root;
}

static Root scan_signed(Scanner *s) {
    if (!take(s, "-")) {
        Root root = scan_atom(s);
        if (!take(s, "^"))
            return root;
    }
    nested(s, scan_signed);
    return PLAIN_OTHER;
}

static Root scan_sum(Scanner *s) {
    Root root = nested(s, scan_signed);
    for (; take(s, "+ - * / %"); root = PLAIN_OTHER)
        nested(s, scan_signed);
    return root;
}

static Root scan_not(Scanner *s) {
    if (take(s, "not")) {
        nested(s, scan_not);
        return PLAIN_OTHER;
    }
    Root root = scan_sum(s);
    bool relation = take(s, "< <= > >= ==");
    if (!relation && !take(s, "!="))
        return root;
    scan_sum(s);
    return relation ? PLAIN_RELATION : PLAIN_OTHER;
}

static Root scan_or(Scanner *s) {
    Root root = scan_not(s);
    for (; take(s, "and or"); root = PLAIN_OTHER)
        scan_not(s);
    return root;
}

static Scanner start(Parameters parameters, const char *text) {
    Scanner s = {parameters, .rest = text};
    advance(&s);
    return s;
}

// The message quotes nothing of the text, which could hold a line break.
static bool finish(const Scanner *s, const char *text, Error *error) {
    if (strlen(text) > CLAIM_LENGTH_LIMIT)
        return FAIL(error, STATUS_FAILED, "a text is longer than the limit of %d bytes",
                    CLAIM_LENGTH_LIMIT);
    return (!s->failed && !*s->token) ||
           FAIL(error, STATUS_FAILED,
                "a text is not in the plain form, or passes its limits, near column %zu",
                (size_t)(s->rest - text));
}

static Claim *refused_if_null(Claim *claim, Error *error) {
    if (!claim)
        error->status = STATUS_FAILED;
    return claim;
}

Claim *plain_statement(Parameters parameters, const char *name, const char *text, Error *error) {
    Scanner s = start(parameters, text);
    s.failed |= scan_or(&s) != PLAIN_RELATION;
    if (take(&s, "when"))
        scan_or(&s);
    if (!finish(&s, text, error))
        return NULL;
    return refused_if_null(claim_parse_with(parameters, name, text, error), error);
}

int plain_list_length(Parameters parameters, const char *text, Error *error) {
    Scanner s = start(parameters, text);
    int count = scan_list(&s);
    return finish(&s, text, error) ? count : 0;
}

Claim *plain_expression(Parameters parameters, const char *text, Error *error) {
    Scanner s = start(parameters, text);
    scan_or(&s);
    if (!finish(&s, text, error))
        return NULL;
    return refused_if_null(value_parse(parameters, "an expression", text, error), error);
}

Claim *plain_condition(Parameters parameters, const char *text, Error *error) {
    Claim *claim = plain_expression(parameters, text, error);
    if (!claim || claim->items[claim->left].condition)
        return claim;
    claim_free(claim);
    error_set(error, STATUS_FAILED, "a number stands where a condition is needed");
    return NULL;
}

bool is_in_parameters(const Claim *claim) {
    for (size_t i = 0; i < claim->count; i++)
        if (depends_on_triple(claim->items[i].op))
            return false;
    return true;
}
