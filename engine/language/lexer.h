// Cuts a statement into tokens, and gives the forms that people paste their plain spelling.
// It never fails: what it cannot read becomes a token that the parser refuses on reaching it.
#ifndef FROBSCAN_LANGUAGE_LEXER_H
#define FROBSCAN_LANGUAGE_LEXER_H

#include "engine/base/memory.h"
#include "engine/base/text.h"

typedef enum {
    TOKEN_END,
    TOKEN_NUMBER,
    TOKEN_NAME,
    TOKEN_SYMBOL, // an operator, a bracket or a keyword
    TOKEN_SUPERSCRIPT,
    TOKEN_TOO_LONG,
    TOKEN_STRANGE,
} TokenKind;

typedef struct {
    TokenKind kind;
    char text[128];
    int column;  // in characters, from 1
    int end;     // the column after it
    char typed;  // its first byte as it was typed, which tells { from ( and \sqrt from sqrt
    bool spaced; // there is space before it
    bool apart;  // that space parts two formulas, as $ and \quad do
    bool primed; // a name with a ', which is spelled p
} Token;

// The last is TOKEN_END.
typedef struct {
    Token *items;
    size_t count, capacity;
    bool respelled; // some of the text is not in its plain spelling
} Tokens;

Tokens read_tokens(const char *statement);

// Whether a token is one of the symbols in a list such as "and or not".
bool token_is(const Token *token, const char *symbols);

#endif
