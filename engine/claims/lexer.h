// Cuts a statement into tokens, and gives the forms that people paste their plain spelling.
#ifndef FROBSCAN_CLAIMS_LEXER_H
#define FROBSCAN_CLAIMS_LEXER_H

#include <stdbool.h>

typedef enum {
    TOKEN_END,
    TOKEN_NUMBER,
    TOKEN_WORD, // a name or a symbol
    TOKEN_SUPERSCRIPT,
    TOKEN_TOO_LONG,
    TOKEN_STRANGE,
} TokenKind;

typedef struct {
    const char *rest;
    int rest_column;
    TokenKind kind;
    char text[128];
    int column; // in characters, from 1
} Lexer;

// Both leave the next token in the lexer.
Lexer lexer_start(const char *statement);
void lexer_next(Lexer *lexer);

#endif
