#include "engine/language/tokens.h"

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>

#include "engine/language/names.h"

char *plain_name(const char *text) {
    Tokens tokens = read_tokens(text);
    bool one_name = tokens.count == 2 && tokens.items[0].kind == TOKEN_NAME;
    char *name = one_name ? copy_text(tokens.items[0].text) : NULL;
    free(tokens.items);
    return name;
}

const Token *skip_token(const Token *token) {
    int depth = 0;
    do
        depth += token_is(token, OPENERS) - token_is(token, CLOSERS);
    while (token->kind != TOKEN_END && (++token, depth > 0));
    return token;
}

bool ends_comparison(const Token *token) {
    return token->kind == TOKEN_END || token_is(token, "and or implies iff when , " CLOSERS);
}

// A letter for a generator, or a user's own name: the names that papers run together, as in abc or
// 2mn.
static bool is_letter(const WordList *own, const char *name) {
    return words_find(own, name) >= 0 || is_one_of(name, "a b c");
}

// The longest name that the text starts with, as a token. Its text is empty if there is none.
static Token first_name(const WordList *own, const Token *word, size_t start) {
    Token piece = {TOKEN_NAME, .column = word->column + (int)start,
                   .spaced = word->spaced && start == 0, .apart = word->apart && start == 0};
    snprintf(piece.text, sizeof piece.text, "%s", word->text + start);
    for (size_t length = strlen(piece.text); length > 0; piece.text[--length] = '\0')
        if (is_letter(own, piece.text) || find_name(piece.text))
            break;
    piece.end =
        word->text[start + strlen(piece.text)] ? piece.column + (int)strlen(piece.text) : word->end;
    return piece;
}

// Appends the names that make up a word such as a1a2, or gives false. A mistyped word must not pass
// for a product: so one of three or more letters, with no digit, splits only into is_letter's.
static bool split_word(const WordList *own, const Token *word, Tokens *out) {
    size_t length = strlen(word->text), count = out->count;
    bool free_choice = length <= 2 || strpbrk(word->text, DIGITS);
    for (size_t start = 0; start < length;) {
        Token piece = first_name(own, word, start);
        bool stray_prime = word->primed && strcmp(piece.text, "p") == 0;
        if (!piece.text[0] || stray_prime || !(free_choice || is_letter(own, piece.text))) {
            out->count = count;
            return false;
        }
        APPEND(out, piece);
        start += strlen(piece.text);
    }
    return true;
}

static bool ends_operand(const Token *token) {
    const Name *name = token->kind == TOKEN_NAME ? find_name(token->text) : NULL;
    return token->kind == TOKEN_SYMBOL ? token_is(token, "! " CLOSERS)
                                       : !name || !is_reserved_function(name);
}

// After an operand, a bar divides, as in 2 | a1, unless it has a partner and the comparison has
// another relation or ends with that partner, as in 2|a1 - a2| < g.
static bool bar_multiplies(const Token *bar, bool related) {
    const Token *last = bar;
    int bars = 0;
    for (const Token *at = bar; !ends_comparison(at); last = at, at = skip_token(at)) {
        bars += token_is(at, "|");
        related |= token_is(at, RELATIONS);
    }
    return bars % 2 == 0 && (related || token_is(last, "|"));
}

static void settle_bars(Tokens *tokens) {
    bool *opened_by_bar = allocate(tokens->count + 1, sizeof(bool)); // for each open bracket
    bool *related = allocate(tokens->count + 1, sizeof(bool));       // there, in this comparison
    size_t depth = 0;
    for (Token *at = tokens->items; at->kind != TOKEN_END; at++) {
        bool bar = token_is(at, "|");
        if (bar) {
            bool after_operand = at > tokens->items && ends_operand(at - 1);
            const char *role = !after_operand                       ? "|("
                               : opened_by_bar[depth]               ? "|)"
                               : bar_multiplies(at, related[depth]) ? "|("
                                                                    : "divides";
            snprintf(at->text, sizeof at->text, "%s", role);
            tokens->respelled = true;
        }
        if (token_is(at, OPENERS))
            opened_by_bar[++depth] = bar, related[depth] = false;
        else if (token_is(at, CLOSERS))
            depth -= depth > 0;
        else if (ends_comparison(at) || token_is(at, "< <= > >= == != ≡ ≢"))
            related[depth] = !ends_comparison(at);
    }
    free(opened_by_bar), free(related);
}

// A stop or comma that ends a pasted formula, or stands before "where" or "then".
static bool is_punctuation(const Token *token) {
    bool mark =
        token_is(token, ",") || (token->kind == TOKEN_STRANGE && strchr(".;", *token->text));
    return mark && (token[1].kind == TOKEN_END || token_is(token + 1, "when then and or"));
}

// "if A then B" is "A implies B".
static void settle_then(Tokens *tokens) {
    if (tokens->items[0].kind != TOKEN_NAME || strcasecmp(tokens->items[0].text, "if") != 0)
        return;
    for (Token *at = tokens->items; at->kind != TOKEN_END; at++)
        if (token_is(at, "then")) {
            snprintf(at->text, sizeof at->text, "implies");
            memmove(tokens->items, tokens->items + 1, --tokens->count * sizeof(Token));
            return;
        }
}

static bool is_word(const WordList *own, const Token *token, const char *words) {
    return token->kind == TOKEN_NAME && is_one_of(token->text, words) &&
           words_find(own, token->text) < 0;
}

// `prime` is a function where a bracket follows.
static bool is_adjective(const WordList *own, const Token *token) {
    return is_word(own, token, "even odd") ||
           (is_word(own, token, "prime") && !token_is(token + 1, OPENERS));
}

// The "is" of "n is even" and "n is not prime", and the "all" of "for all n > 1".
static bool is_filler(const WordList *own, const Token *token, const Token *last) {
    if (is_word(own, token, "is"))
        return is_adjective(own, token + 1 + token_is(token + 1, "not"));
    return last && token_is(last, "when") && is_word(own, token, "all every");
}

Tokens statement_tokens(const char *statement, int grammar, const WordList *own) {
    Tokens read = read_tokens(statement), tokens = {.respelled = read.respelled};
    for (size_t i = 0; i < read.count; i++) {
        Token *token = &read.items[i];
        if (grammar == GRAMMAR_FORMAT_1 && token_is(token, "mod")) {
            snprintf(token->text, sizeof token->text, "%%");
            tokens.respelled = true;
        }
        const Token *last = tokens.count ? &tokens.items[tokens.count - 1] : NULL;
        if (token_is(token, "not") && token->typed == '!' && !token->spaced && last &&
            ends_operand(last))
            snprintf(token->text, sizeof token->text, "!");
        if (is_filler(own, token, last))
            continue;
        if (is_adjective(own, token))
            token->kind = TOKEN_SYMBOL;
        bool unknown =
            token->kind == TOKEN_NAME && !find_name(token->text) && !is_letter(own, token->text);
        if (!is_punctuation(token) && !(unknown && split_word(own, token, &tokens)))
            APPEND(&tokens, *token);
    }
    free(read.items);
    assert(tokens.items); // the end is always kept
    settle_then(&tokens);
    settle_bars(&tokens);
    return tokens;
}
