#include "engine/cli/option_definitions.h"

#include <stdlib.h>
#include <string.h>

#include "engine/cli/family_options.h"
#include "engine/cli/option_claims.h"
#include "engine/language/parser.h"
#include "engine/language/tokens.h"

void scope_free(Scope *scope) {
    for (size_t i = 0; i < scope->definitions.count; i++)
        definition_free(&scope->definitions.items[i]);
    free(scope->definitions.items);
    family_free(&scope->family);
}

static Definition *find_definition(const Scope *scope, const char *name) {
    for (size_t i = 0; i < scope->definitions.count; i++)
        if (strcmp(scope->definitions.items[i].name, name) == 0)
            return &scope->definitions.items[i];
    return NULL;
}

bool scope_define(Scope *scope, const char *text, bool by_flag, Error *error) {
    Definitions *all = &scope->definitions;
    Definition definition;
    bool sound = definition_read(&definition, text, error);
    Definition *earlier = sound ? find_definition(scope, definition.name) : NULL;
    if (earlier && scope->by_flag[earlier - all->items] == by_flag)
        sound = FAIL(error, STATUS_USAGE, "%s is defined twice", definition.name);
    else if (sound && !earlier && all->count == DEFINITION_LIMIT)
        sound = FAIL(error, STATUS_USAGE, "there are more than the limit of %d definitions",
                     DEFINITION_LIMIT);
    if (!sound) {
        definition_free(&definition);
        error_prefix(error, "the definition '%.60s': ", text);
        return false;
    }
    scope->by_flag[earlier ? (size_t)(earlier - all->items) : all->count] = by_flag;
    if (earlier)
        definition_free(earlier), *earlier = definition;
    else
        APPEND(all, definition);
    return true;
}

static Parameters parameters_of(const WordList *names) {
    return (Parameters){(const char *const *)names->items, (int)names->count};
}

// Before a family is parsed, whatever could be a parameter is taken for one: a letter, perhaps with
// digits, and the name that begins a range.
static void gather_parameters(const Scope *scope, WordList *names, const char *text, bool range) {
    Tokens tokens = read_tokens(text);
    Error ignored;
    for (const Token *at = tokens.items; at->kind != TOKEN_END; at++)
        if (at->kind == TOKEN_NAME &&
            ((range && at == tokens.items) || !at->text[1 + strspn(at->text + 1, "0123456789")]) &&
            parameter_name_check(at->text, &ignored) && words_find(names, at->text) < 0 &&
            !find_definition(scope, at->text))
            APPEND(names, copy_text(at->text));
    free(tokens.items);
}

static const char *at_column(const char *text, int column) {
    while (*text && (((unsigned char)*text & 0xc0) == 0x80 || --column > 0))
        text++;
    return text;
}

// A family or a range is no expression, so each use of a definition in it is replaced where it
// stands. Braces group as brackets do, and are never taken for those of a function.
static bool write_out_uses(const Scope *scope, const WordList *parameters, const char *label,
                           char **text, Error *error) {
    WordList own = {0};
    for (size_t i = 0; i < parameters->count; i++)
        APPEND(&own, parameters->items[i]);
    for (size_t i = 0; i < scope->definitions.count; i++)
        APPEND(&own, scope->definitions.items[i].name);
    Tokens tokens = statement_tokens(*text, GRAMMAR_CURRENT, &own);
    Text result;
    text_open(&result);
    const char *rest = *text;
    bool sound = true;
    for (const Token *at = tokens.items; sound && at->kind != TOKEN_END; at++) {
        const Definition *used = at->kind == TOKEN_NAME ? find_definition(scope, at->text) : NULL;
        if (!used)
            continue;
        const char *start = at_column(*text, at->column);
        if (used->arguments.count > 0 && token_is(at + 1, "("))
            at = skip_token(at + 1) - 1;
        fprintf(result.out, "%.*s", (int)(start - rest), rest);
        rest = at_column(*text, at->end);
        char *use = format_text("%.*s", (int)(rest - start), start);
        char *written = claim_write_out(&scope->definitions, parameters_of(parameters), false,
                                        label, use, error);
        if ((sound = written != NULL))
            fprintf(result.out, "{%s}", written);
        free(use), free(written);
    }
    fputs(rest, result.out);
    free(*text), free(tokens.items), free(own.items);
    *text = text_close(&result);
    return sound;
}

static bool write_out_family(Scope *scope, Options *o, CommandSet command, Error *error) {
    WordList names = {0};
    gather_parameters(scope, &names, o->family, false);
    for (size_t i = 0; i < scope->definitions.count; i++)
        gather_parameters(scope, &names, scope->definitions.items[i].body, false);
    gather_parameters(scope, &names, o->where ? o->where : "", false);
    bool sound = true;
    for (size_t i = 0; sound && i < o->ranges.count; i++) {
        gather_parameters(scope, &names, o->ranges.items[i], true);
        Tokens range = read_tokens(o->ranges.items[i]);
        if (find_definition(scope, range.items[0].text))
            sound = FAIL(error, STATUS_USAGE, "%s names both a parameter and a definition",
                         range.items[0].text);
        free(range.items);
    }
    for (size_t i = 0; sound && i < o->ranges.count; i++)
        sound = write_out_uses(scope, &names, "--for", &o->ranges.items[i], error);
    sound = sound && write_out_uses(scope, &names, "the family", &o->family, error) &&
            (!o->where || write_out_uses(scope, &names, "--where", &o->where, error));
    words_free(&names);
    return sound && read_family(&scope->family, o->family, command != FAMILY, o, error);
}

// Even one that is never used must be sound. Its arguments stand in it as parameters would.
static bool check_definition(const Scope *scope, const Definition *definition, Error *error) {
    WordList names = {0};
    for (size_t i = 0; i < definition->arguments.count; i++)
        APPEND(&names, definition->arguments.items[i]);
    for (int i = 0; i < scope->family.parameters.count; i++)
        APPEND(&names, (char *)scope->family.parameters.names[i]);
    char *label = format_text("the definition of %s", definition->name);
    char *written = claim_write_out(&scope->definitions, parameters_of(&names), false, label,
                                    definition->body, error);
    free(label), free(written), free(names.items);
    return written != NULL;
}

// A value with no name is named for the text that was typed.
static bool write_out_shown(const Scope *scope, char **shown, Error *error) {
    char *name = claim_name_in(*shown);
    const char *text = statement_in(*shown) ? statement_in(*shown) : name;
    char *written = claim_write_out(&scope->definitions, scope->family.parameters, false, "--show",
                                    text, error);
    if (written && strcmp(written, text) != 0)
        replace_text(shown, format_text("%s: %s", name, written));
    free(name), free(written);
    return written != NULL;
}

bool scope_apply(Scope *scope, Options *options, CommandSet command, Error *error) {
    if (scope->definitions.count == 0)
        return true;
    bool in_words = (command & (FAMILY | FORMULA)) && options->words.count > 0;
    if (in_words)
        options->family = copy_text(options->words.items[0]);
    bool sound = !options->family || write_out_family(scope, options, command, error);
    if (in_words)
        options->words.items[0] = options->family; // which Options frees
    for (size_t i = 0; sound && i < scope->definitions.count; i++)
        sound = check_definition(scope, &scope->definitions.items[i], error);
    for (size_t i = 0; sound && i < options->shown.count; i++)
        sound = write_out_shown(scope, &options->shown.items[i], error);
    return sound;
}
