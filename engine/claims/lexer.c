#include "engine/claims/lexer.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "engine/base/memory.h"

typedef struct {
    const char *typed, *meaning;
} Spelling;

// A longer spelling stands before any that it starts with.
static const Spelling symbols[] = {
    {"**", "^"},    {"<=", "<="},    {">=", ">="},     {"==", "=="},   {"!=", "!="},
    {"<>", "!="},   {"&&", "and"},   {"||", "or"},     {"=", "=="},    {"!", "not"},
    {"≤", "<="},    {"⩽", "<="},     {"≦", "<="},      {"≥", ">="},    {"⩾", ">="},
    {"≧", ">="},    {"≠", "!="},     {"·", "*"},       {"⋅", "*"},     {"×", "*"},
    {"∗", "*"},     {"−", "-"},      {"–", "-"},       {"÷", "/"},     {"∧", "and"},
    {"∨", "or"},    {"¬", "not"},    {"π", "pi"},      {"φ", "phi"},   {"ϕ", "phi"},
    {"√", "√"},     {"⌊", "⌊"},      {"⌋", "⌋"},       {"⌈", "⌈"},     {"⌉", "⌉"},
    {"{", "("},     {"}", ")"},      {"\\leq", "<="},  {"\\le", "<="}, {"\\geq", ">="},
    {"\\ge", ">="}, {"\\cdot", "*"}, {"\\times", "*"}, {"\\pi", "pi"}, {"\\sqrt", "sqrt"},
};
static const Spelling words[] = {{"mod", "%"}, {"ln", "log"},  {"F", "fib"},    {"AND", "and"},
                                 {"OR", "or"}, {"NOT", "not"}, {"WHEN", "when"}};
static const char *const spaces[] = {" ", "\t", "\r", "\n", "\u00a0", "\u2009", "\u202f"};
static const char *const subscripts[] = {"₀", "₁", "₂", "₃"};
static const char *const superscripts[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};

static bool continues_character(char byte) {
    return ((unsigned char)byte & 0xc0) == 0x80;
}

static void step(Lexer *lexer, size_t bytes) {
    for (; bytes > 0; bytes--)
        lexer->rest_column += !continues_character(*lexer->rest++);
}

static bool take(Lexer *lexer, const char *text) {
    bool found = strncmp(lexer->rest, text, strlen(text)) == 0;
    step(lexer, found ? strlen(text) : 0);
    return found;
}

// The index of the text that comes next, or -1.
static int take_any(Lexer *lexer, const char *const *texts, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (take(lexer, texts[i]))
            return (int)i;
    return -1;
}

static void put(Lexer *lexer, int character) {
    size_t length = strlen(lexer->text);
    if (length + 1 < sizeof lexer->text)
        lexer->text[length] = (char)character;
    else
        lexer->kind = TOKEN_TOO_LONG;
}

static void keep(Lexer *lexer) {
    put(lexer, *lexer->rest);
    step(lexer, 1);
}

static bool digit_at(const Lexer *lexer, int offset) {
    return isdigit((unsigned char)lexer->rest[offset]);
}

static void keep_digits(Lexer *lexer) {
    while (digit_at(lexer, 0)) {
        keep(lexer);
        step(lexer, *lexer->rest == '_' && digit_at(lexer, 1));
    }
}

static void read_number(Lexer *lexer) {
    lexer->kind = TOKEN_NUMBER;
    keep_digits(lexer);
    if (*lexer->rest == '.') {
        keep(lexer);
        keep_digits(lexer);
    }
    if (tolower((unsigned char)*lexer->rest) != 'e')
        return;
    bool sign = lexer->rest[1] == '-' || lexer->rest[1] == '+';
    if (!digit_at(lexer, 1 + sign))
        return;
    for (int i = 0; i <= sign; i++)
        keep(lexer);
    keep_digits(lexer);
}

// a_1, a_{1} and a₁ are all a1, and b' is bp.
static void read_word(Lexer *lexer) {
    for (int digit;;) {
        const char *at = lexer->rest;
        if (at[0] == '_' && at[1] == '{' && digit_at(lexer, 2) && at[3] == '}') {
            put(lexer, at[2]);
            step(lexer, 4);
        } else if (at[0] == '_' && digit_at(lexer, 1)) {
            step(lexer, 1);
        } else if (isalnum((unsigned char)at[0]) || at[0] == '_') {
            keep(lexer);
        } else if (take(lexer, "'") || take(lexer, "′")) {
            put(lexer, 'p');
        } else if ((digit = take_any(lexer, subscripts, LENGTH(subscripts))) >= 0) {
            put(lexer, '0' + digit);
        } else {
            break;
        }
    }
    for (size_t i = 0; i < LENGTH(words); i++)
        if (strcmp(lexer->text, words[i].typed) == 0)
            snprintf(lexer->text, sizeof lexer->text, "%s", words[i].meaning);
}

static void read_symbol(Lexer *lexer) {
    for (size_t i = 0; i < LENGTH(symbols); i++)
        if (take(lexer, symbols[i].typed)) {
            snprintf(lexer->text, sizeof lexer->text, "%s", symbols[i].meaning);
            return;
        }
    for (int digit; (digit = take_any(lexer, superscripts, LENGTH(superscripts))) >= 0;) {
        lexer->kind = TOKEN_SUPERSCRIPT;
        put(lexer, '0' + digit);
    }
    if (lexer->text[0])
        return;
    if (!strchr("+-*/%^<>(),", *lexer->rest))
        lexer->kind = TOKEN_STRANGE;
    do
        keep(lexer);
    while (lexer->kind == TOKEN_STRANGE && continues_character(*lexer->rest));
}

void lexer_next(Lexer *lexer) {
    while (take_any(lexer, spaces, LENGTH(spaces)) >= 0)
        continue;
    memset(lexer->text, 0, sizeof lexer->text);
    lexer->column = lexer->rest_column;
    lexer->kind = TOKEN_WORD;
    if (!*lexer->rest)
        lexer->kind = TOKEN_END;
    else if (digit_at(lexer, 0) || (*lexer->rest == '.' && digit_at(lexer, 1)))
        read_number(lexer);
    else if (isalpha((unsigned char)*lexer->rest))
        read_word(lexer);
    else
        read_symbol(lexer);
}

Lexer lexer_start(const char *statement) {
    Lexer lexer = {.rest = statement, .rest_column = 1};
    lexer_next(&lexer);
    return lexer;
}
