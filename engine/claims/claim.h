// A claim in the language of docs/claims.md, and its exact verdict on one triple.
// A parsed claim never changes, so threads may share it.
#ifndef FROBSCAN_CLAIMS_CLAIM_H
#define FROBSCAN_CLAIMS_CLAIM_H

#include "engine/claims/verdict_text.h"
#include "engine/language/definitions.h"
#include "engine/language/types.h"

// Every parser gives NULL, with STATUS_USAGE, for a bad name or text.
Claim *claim_parse(const char *name, const char *statement, Error *error);
Claim *claim_parse_with(Parameters parameters, const char *name, const char *statement,
                        Error *error);

// "EXPR [when CONDITION]", for evaluator_measure. Both sides of the result are EXPR.
Claim *measure_parse_with(Parameters parameters, const char *name, const char *text, Error *error);

// Any expression or condition. Errors begin with `label`, such as "--show".
Claim *value_parse(Parameters parameters, const char *label, const char *text, Error *error);

// For what a file holds. These two also read the forms of language/ambiguities.c, as they were read
// when they were stored.
Claim *claim_parse_as(int grammar, const char *name, const char *statement, Error *error);
Claim *measure_parse(const char *name, const char *text, Error *error);

// An expression, or a condition, in the parameters alone, for evaluator_integer. Errors begin with
// `label`, such as "--where".
Claim *expression_parse(Parameters parameters, const char *label, const char *text, Error *error);
Claim *condition_parse(Parameters parameters, const char *label, const char *text, Error *error);

// A statement, or else a measure, in the plain form and with the definitions written out; or as it
// is, if it uses none. NULL after an error, which begins with `label`. The caller frees it.
char *claim_write_out(const Definitions *definitions, Parameters parameters, bool statement,
                      const char *label, const char *text, Error *error);

void claim_free(Claim *claim);

const char *claim_name(const Claim *claim);
const char *claim_statement(const Claim *claim); // as typed, trimmed

// The statement in the plain form of print.h, which every grammar reads alike.
const char *claim_plain(const Claim *claim);

// For the summary: how the statement was read, and what a doubtful name was taken for. One or more
// lines, with no newline after the last, or NULL if there is nothing to say.
const char *claim_notes(const Claim *claim);

// Why a statement of grammar 1 may not mean what its author meant, or NULL. It is a
// clause such as "its 'mod' was read as a remainder, ...".
const char *claim_grammar_1_warning(const Claim *claim);

// Whether two statements differ only in spelling: spaces, spare brackets, ** for ^, and so on.
// They may be of different grammars.
bool claim_same(const Claim *a, const Claim *b);

Verdict claim_judge(const Claim *claim, Triple triple);

Sides claim_sides(const Claim *claim, Triple triple);

#endif
