// Settles what the lexer cannot tell from one token alone, and lets the parser look ahead.
#ifndef FROBSCAN_LANGUAGE_TOKENS_H
#define FROBSCAN_LANGUAGE_TOKENS_H

#include "engine/language/expression.h"
#include "engine/language/lexer.h"

#define OPENERS "( \\{ [ ⌊ ⌈ |("
#define CLOSERS ") \\} ] ⌋ ⌉ |)"
#define ADJECTIVES "even odd prime"
#define RELATIONS "< <= > >= == != ≡ ≢ divides ∤"

// The tokens of a statement, in which a1a2 is two names, each | opens, closes or divides, and the
// punctuation of a sentence is gone. In grammar 1, every `mod` is %. `own` has the names that the
// user has given: parameters, definitions and their arguments.
Tokens statement_tokens(const char *statement, int grammar, const WordList *own);

// The plain spelling of a name, such as n1 for n_1, or NULL unless the text is one name. The caller
// frees it.
char *plain_name(const char *text);

// The token after this one, or after the whole bracket that it opens. TOKEN_END gives itself.
const Token *skip_token(const Token *token);

// Whether a comparison cannot go on at this token: `and`, a comma, a closing bracket, and so on.
bool ends_comparison(const Token *token);

#endif
