#include "engine/language/definitions.h"

#include <stdlib.h>
#include <strings.h>

#include "engine/language/names.h"
#include "engine/language/tokens.h"

// An argument may hide a name of the triple, as a parameter may, but no function.
static bool check_name(const Token *token, bool argument, Error *error) {
    const char *text = token->text;
    const Name *name = find_name(text);
    if (token->kind != TOKEN_NAME)
        return FAIL(
            error, STATUS_USAGE,
            "'%s' is no name: a name is a letter and then letters or digits, and no keyword", text);
    if (strcasecmp(text, "e") == 0)
        return FAIL(error, STATUS_USAGE, "%s cannot be a name, since 2e+1 is read as 20", text);
    if (is_one_of(text, "F b_k even odd") ||
        (argument ? name && is_reserved_function(name) : name || is_one_of(text, "a b c")))
        return FAIL(error, STATUS_USAGE, "%s would hide the built-in name %s; choose another",
                    argument ? "an argument" : "the definition", text);
    return true;
}

static bool read_head(Definition *definition, const Token *at, Error *error) {
    WordList *arguments = &definition->arguments;
    if (at->kind == TOKEN_END || token_is(at + 1, "_"))
        return FAIL(error, STATUS_USAGE, "a name of your own must stand before the '='");
    if (!check_name(at, false, error))
        return false;
    definition->name = copy_text(at++->text);
    for (; token_is(at, arguments->count ? "," : "(") && at[1].kind != TOKEN_END; at += 2) {
        if (!check_name(at + 1, true, error))
            return false;
        if (words_find(arguments, at[1].text) >= 0)
            return FAIL(error, STATUS_USAGE, "two arguments are named %s", at[1].text);
        if (arguments->count == DEFINITION_ARGUMENT_LIMIT)
            return FAIL(error, STATUS_USAGE, "it has more than the limit of %d arguments",
                        DEFINITION_ARGUMENT_LIMIT);
        APPEND(arguments, copy_text(at[1].text));
    }
    bool closed = arguments->count == 0 || token_is(at++, ")");
    return (closed && at->kind == TOKEN_END) ||
           FAIL(error, STATUS_USAGE, "write NAME = EXPR, or NAME(x, y) = EXPR");
}

bool definition_read(Definition *definition, const char *text, Error *error) {
    *definition = (Definition){0};
    size_t length = strcspn(text, ":=");
    if (!text[length])
        return FAIL(error, STATUS_USAGE, "write NAME = EXPR, or NAME(x, y) = EXPR");
    definition->body = copy_text(text + length + strspn(text + length, ":= "));
    char *head = copy_prefix(text, length);
    Tokens tokens = read_tokens(head);
    bool sound = read_head(definition, tokens.items, error);
    free(head), free(tokens.items);
    return sound;
}

void definition_free(Definition *definition) {
    free(definition->name), free(definition->body);
    words_free(&definition->arguments);
}
