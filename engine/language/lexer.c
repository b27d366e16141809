#include "engine/language/lexer.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

#include "engine/language/names.h"
#include "engine/language/spellings.h"

static const char keywords[] = "when and or not implies iff then mod divides";
static const char *const subscripts[] = {"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉"};
static const char *const superscripts[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};

typedef struct {
    const char *rest;
    int column; // of the rest
    Tokens tokens;
    Token token;  // the one being read
    bool in_text; // inside the braces of \text or the like
} Lexer;

bool token_is(const Token *token, const char *symbols) {
    return token->kind == TOKEN_SYMBOL && is_one_of(token->text, symbols);
}

static bool continues_character(char byte) {
    return ((unsigned char)byte & 0xc0) == 0x80;
}

static bool digit_at(const Lexer *lexer, size_t offset) {
    return isdigit((unsigned char)lexer->rest[offset]);
}

static void step(Lexer *lexer, size_t bytes) {
    for (; bytes > 0; bytes--)
        lexer->column += !continues_character(*lexer->rest++);
}

// Passes over a text that is no part of the plain form, if it comes next.
static bool take(Lexer *lexer, const char *text) {
    bool found = starts_with(lexer->rest, text);
    step(lexer, found ? strlen(text) : 0);
    lexer->tokens.respelled |= found;
    return found;
}

static void put(Lexer *lexer, const char *text, size_t count) {
    Token *token = &lexer->token;
    size_t length = strlen(token->text);
    if (length + count < sizeof token->text)
        memcpy(token->text + length, text, count);
    else
        token->kind = TOKEN_TOO_LONG;
}

static void keep(Lexer *lexer, size_t count) {
    put(lexer, lexer->rest, count);
    step(lexer, count);
}

// Raised or lowered digits, as plain ones. False if there are none.
static bool keep_small_digits(Lexer *lexer, const char *const digits[10]) {
    const char *start = lexer->rest;
    for (int digit = 0; digit < 10; digit++)
        if (take(lexer, digits[digit])) {
            put(lexer, &"0123456789"[digit], 1);
            digit = -1;
        }
    return lexer->rest != start;
}

// Ends the token, which keeps its kind only if it was too long.
static void emit(Lexer *lexer, TokenKind kind) {
    if (lexer->token.kind != TOKEN_TOO_LONG)
        lexer->token.kind = kind;
    lexer->token.end = lexer->column;
    APPEND(&lexer->tokens, lexer->token);
    lexer->token = (Token){.column = lexer->column};
}

static void emit_meaning(Lexer *lexer, const char *meaning) {
    if (strcmp(meaning, MEANS_SPACE) == 0 || strcmp(meaning, MEANS_GAP) == 0) {
        bool apart = lexer->token.apart || strcmp(meaning, MEANS_GAP) == 0;
        lexer->token = (Token){.column = lexer->column, .spaced = true, .apart = apart};
        return;
    }
    snprintf(lexer->token.text, sizeof lexer->token.text, "%s", meaning);
    bool name = isalpha((unsigned char)meaning[0]) && !is_one_of(meaning, keywords);
    emit(lexer, name ? TOKEN_NAME : TOKEN_SYMBOL);
}

// Digits may be grouped as in 1_000, and as LaTeX does: 1{,}000 and 1\,000.
static void keep_digits(Lexer *lexer) {
    while (digit_at(lexer, 0)) {
        keep(lexer, 1);
        const char *at = lexer->rest;
        if (*at == '_' && digit_at(lexer, 1))
            step(lexer, 1);
        else if (starts_with(at, "{,}") && strspn(at + 3, DIGITS) == 3)
            take(lexer, "{,}");
        else if (starts_with(at, "\\,") && strspn(at + 2, DIGITS) == 3)
            take(lexer, "\\,");
    }
}

static void read_number(Lexer *lexer) {
    keep_digits(lexer);
    if (*lexer->rest == '.') {
        keep(lexer, 1);
        keep_digits(lexer);
    }
    if (tolower((unsigned char)*lexer->rest) == 'e') {
        size_t before_digits = lexer->rest[1] == '-' || lexer->rest[1] == '+' ? 2 : 1;
        if (digit_at(lexer, before_digits)) {
            keep(lexer, before_digits);
            keep_digits(lexer);
        }
    }
    emit(lexer, TOKEN_NUMBER);
}

// Reads one more piece of a name, or gives false. So a_1, a_{1} and a₁ are all a1, b' is bp, and
// p_{k-1} is p_prev.
static bool extend_name(Lexer *lexer) {
    const char *at = lexer->rest;
    size_t braced = at[0] == '_' && at[1] == '{' ? strspn(at + 2, DIGITS) : 0;
    if (braced > 0 && at[2 + braced] == '}') {
        take(lexer, "_{"), keep(lexer, braced), take(lexer, "}");
    } else if (at[0] == '_' && digit_at(lexer, 1)) {
        take(lexer, "_");
    } else if (take(lexer, "_{k-1}") || take(lexer, "_{k - 1}")) {
        put(lexer, "_prev", 5);
    } else if (take(lexer, "_{k}")) {
        put(lexer, "_k", 2);
    } else if (take(lexer, "\\_")) {
        put(lexer, "_", 1);
    } else if (isalnum((unsigned char)at[0]) || at[0] == '_') {
        keep(lexer, 1);
    } else if (take(lexer, "'") || take(lexer, "′") || take(lexer, "’")) {
        put(lexer, "p", 1);
        lexer->token.primed = true;
    } else {
        return keep_small_digits(lexer, subscripts);
    }
    return true;
}

// The subscripts of F and log are arguments, not part of the name.
static bool read_subscripted_function(Lexer *lexer) {
    size_t length = starts_with(lexer->rest, "log") ? 3 : *lexer->rest == 'F';
    const char *after = lexer->rest + length;
    bool lowered = strncmp(after, subscripts[0], 2) == 0; // all ten begin alike
    if (length == 0 || !(*after == '_' || lowered || (length == 3 && digit_at(lexer, 3))))
        return false;
    keep(lexer, length);
    emit(lexer, TOKEN_NAME);
    lexer->tokens.respelled = true;
    if (*after != '_')
        emit_meaning(lexer, "_");
    if (keep_small_digits(lexer, subscripts))
        emit(lexer, TOKEN_NUMBER);
    return true;
}

static void read_word(Lexer *lexer) {
    if (read_subscripted_function(lexer))
        return;
    if (starts_with(lexer->rest, "mod") && digit_at(lexer, 3))
        keep(lexer, 3); // as in (mod4)
    else
        while (extend_name(lexer))
            continue;
    const char *text = lexer->token.text;
    const char *meaning =
        lexer->in_text && strcmp(text, "if") == 0 ? "when" : meaning_of(word_spellings, text);
    lexer->tokens.respelled |= meaning != NULL;
    if (meaning)
        emit_meaning(lexer, meaning);
    else
        emit(lexer, is_one_of(text, keywords) ? TOKEN_SYMBOL : TOKEN_NAME);
}

// As in LaTeX, \frac12 has two arguments.
static void read_digit_arguments(Lexer *lexer) {
    for (int i = 0; i < 2; i++) {
        step(lexer, strspn(lexer->rest, " "));
        if (!digit_at(lexer, 0))
            return;
        keep(lexer, 1);
        emit(lexer, TOKEN_NUMBER);
    }
}

// Whether letters that follow a command with no space, as in \lea1, could be a word of their own.
static bool could_be_word(const char *letters) {
    return find_name(letters) || is_one_of(letters, keywords) ||
           meaning_of(word_spellings, letters) || is_one_of(letters, "a F pairwise");
}

static void read_command(Lexer *lexer) {
    size_t length = 1;
    while (isalpha((unsigned char)lexer->rest[length]))
        length++;
    char command[sizeof lexer->token.text];
    snprintf(command, sizeof command, "%.*s", (int)length, lexer->rest);
    const char *meaning = meaning_of(command_spellings, command + 1);
    const Spelling *glued = spelling_at(glued_spellings, command);
    if (!meaning && glued && could_be_word(command + strlen(glued->typed)))
        meaning = glued->meaning, length = strlen(glued->typed);
    if (!meaning) {
        keep(lexer, length);
        emit(lexer, TOKEN_STRANGE);
        return;
    }
    step(lexer, length);
    lexer->tokens.respelled = true;
    if (strcmp(meaning, MEANS_TEXT) == 0) {
        step(lexer, strspn(lexer->rest, " "));
        lexer->in_text = take(lexer, "{");
        meaning = MEANS_SPACE;
    } else if (strcmp(meaning, MEANS_LABEL) == 0) {
        const char *close = *lexer->rest == '{' ? strchr(lexer->rest, '}') : NULL;
        step(lexer, close ? (size_t)(close + 1 - lexer->rest) : 0);
        meaning = MEANS_GAP;
    }
    emit_meaning(lexer, meaning);
    if (is_one_of(meaning, "\\frac \\binom"))
        read_digit_arguments(lexer);
}

// LaTeX's tie, and the mark that aligns a relation. Elsewhere ~ and & could mean "not" and "and".
static bool at_latex_space(const Lexer *lexer) {
    const char *at = lexer->rest, *next = at + 1 + strspn(at + 1, " ");
    if (*at == '&')
        return *next && strchr("=<>\\", *next);
    return *at == '~' && (*next == '\\' || starts_with(next, "(mod") || starts_with(next, "(\\") ||
                          (lexer->column > 1 && at[-1] == '}'));
}

static void read_symbol(Lexer *lexer) {
    const Spelling *symbol = spelling_at(symbol_spellings, lexer->rest);
    if (lexer->in_text && take(lexer, "}")) {
        lexer->in_text = false;
        emit_meaning(lexer, MEANS_SPACE);
    } else if (symbol) {
        bool plain =
            strcmp(symbol->typed, symbol->meaning) == 0 || strchr("= \t\r\n", *lexer->rest);
        lexer->tokens.respelled |= !plain;
        step(lexer, strlen(symbol->typed));
        bool opens_text = strcmp(symbol->meaning, MEANS_TEXT) == 0;
        lexer->in_text |= opens_text;
        emit_meaning(lexer, opens_text ? MEANS_SPACE : symbol->meaning);
    } else if (at_latex_space(lexer)) {
        step(lexer, 1);
        emit_meaning(lexer, MEANS_SPACE);
    } else if (*lexer->rest == '\\') {
        read_command(lexer);
    } else if (keep_small_digits(lexer, superscripts)) {
        emit(lexer, TOKEN_SUPERSCRIPT);
    } else {
        do
            keep(lexer, 1);
        while (continues_character(*lexer->rest));
        emit(lexer, TOKEN_STRANGE);
    }
}

Tokens read_tokens(const char *statement) {
    char *text = respell_letters(statement);
    Lexer lexer = {.rest = text, .column = 1, .token.column = 1};
    lexer.tokens.respelled = strcmp(text, statement) != 0;
    while ((lexer.token.typed = *lexer.rest))
        if (digit_at(&lexer, 0) || (*lexer.rest == '.' && digit_at(&lexer, 1)))
            read_number(&lexer);
        else if (isalpha((unsigned char)*lexer.rest))
            read_word(&lexer);
        else
            read_symbol(&lexer);
    emit(&lexer, TOKEN_END);
    free(text);
    return lexer.tokens;
}
