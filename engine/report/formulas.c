#include "engine/report/formulas.h"

#include <stdlib.h>
#include <string.h>

#include "engine/base/memory.h"
#include "engine/language/latex.h"

enum { LINE_WIDTH = 100, VALUE_WIDTH = 64, ROWS_IN_A_BLOCK = 24, SINGLES_IN_A_BLOCK = 8 };

// How the parts of a condition on one parameter are written.
typedef struct {
    const char *congruent, *modulus, *at_least, *at_most, *differs, *between;
} Notation;

static const Notation in_text = {"=", " (mod %ld)", ">=", "<=", "!=", ", "};
static const Notation in_latex = {"\\equiv", " \\pmod{%ld}", "\\ge", "\\le", "\\ne", ",\\ "};

static void put_set(FILE *out, const ParameterSet *set, const char *name, const Notation *n) {
    if (parameter_set_is_single(set)) {
        gmp_fprintf(out, "%s = %Zd", name, set->low);
        return;
    }
    if (set->modulus > 1) {
        fprintf(out, "%s %s ", name, n->congruent);
        for (size_t i = 0; i < set->residues.count; i++)
            fprintf(out, "%s%ld", i ? ", " : "", set->residues.items[i]);
        gmp_fprintf(out, n->modulus, set->modulus);
        fputs(n->between, out);
    }
    if (set->bounded)
        gmp_fprintf(out, "%Zd %s %s %s %Zd", set->low, n->at_most, name, n->at_most, set->high);
    else
        gmp_fprintf(out, "%s %s %Zd", name, n->at_least, set->low);
    if (set->excluded.count > 0)
        fprintf(out, "%s%s %s ", n->between, name, n->differs);
    for (size_t i = 0; i < set->excluded.count; i++)
        gmp_fprintf(out, "%s%Zd", i ? ", " : "", set->excluded.items[i]);
}

// The plain form with no spaces around * and /. It reads back the same.
static char *tightened(const char *plain) {
    char *text = copy_text(plain), *end = text;
    for (const char *c = plain; *c; c++)
        if (*c != ' ' || !((c[1] && strchr("*/", c[1])) || (c > plain && strchr("*/", c[-1]))))
            *end++ = *c;
    *end = '\0';
    return text;
}

static void put_tight(FILE *out, const char *plain) {
    char *text = tightened(plain);
    fputs(text, out);
    free(text);
}

void put_family(FILE *out, const Family *family) {
    char *text = family_text(family);
    fputc('(', out), put_tight(out, text), fputc(')', out);
    free(text);
    for (int i = 0; i < family->parameters.count; i++) {
        const Range *range = &family->ranges[i];
        const char *name = family->generators[0]->parameters[i];
        fputs(i ? ", " : " for ", out);
        if (range->high.absent)
            fprintf(out, "%s >= %s", name, range->low.text);
        else
            fprintf(out, "%s <= %s <= %s", range->low.text, name, range->high.text);
    }
    if (family->where)
        fputs(", where ", out), put_tight(out, claim_plain(family->where));
}

static char *when_text(const Family *family, const FormulaCase *c) {
    if (!c->set)
        return tightened(c->when);
    Text text;
    text_open(&text);
    put_set(text.out, c->set, family->generators[0]->parameters[0], &in_text);
    return text_close(&text);
}

static size_t general_count(const Formula *formula) {
    size_t count = 0;
    while (count < formula->count && !formula->items[count].single)
        count++;
    return count;
}

static void print_singles(FILE *out, const Family *family, const Formula *formula, size_t first) {
    size_t column = LINE_WIDTH;
    for (size_t i = first; i < formula->count; i++) {
        char *when = when_text(family, &formula->items[i]);
        char *value = tightened(formula->items[i].value);
        size_t length = strlen(when) + strlen(value) + strlen(" at ; ");
        fputs(i > first ? ";" : "", out);
        fputs(column + length > LINE_WIDTH ? "\n    " : " ", out);
        column = (column + length > LINE_WIDTH ? 4 : column) + length;
        fprintf(out, "%s at %s", value, when);
        free(when), free(value);
    }
    fputc('\n', out);
}

// Without brackets, "g > 100 = 1" would read as another statement.
static bool needs_brackets(const NamedValue *shown) {
    const Node *root = &shown->value->items[shown->value->left];
    return root->condition && !is_variable(root->op) &&
           strcmp(shown->name, claim_statement(shown->value)) == 0;
}

static void print_formula(FILE *out, const Family *family, const NamedValue *shown,
                          const Formula *formula, bool complete) {
    size_t general = general_count(formula), singles = formula->count - general;
    if (formula->count == 0)
        return;
    fprintf(out, needs_brackets(shown) ? "\n[%s] =" : "\n%s =", shown->name);
    if (complete && general == 1 && singles == 0) {
        fputc(' ', out), put_tight(out, formula->items->value), fputc('\n', out);
        return;
    }
    size_t width = 0;
    for (size_t i = 0; i < general; i++) {
        char *value = tightened(formula->items[i].value);
        width = strlen(value) > width && strlen(value) <= VALUE_WIDTH ? strlen(value) : width;
        free(value);
    }
    for (size_t i = 0; i < general; i++) {
        char *value = tightened(formula->items[i].value);
        char *when = when_text(family, &formula->items[i]);
        fprintf(out, "%s%-*s   if %s", general == 1 ? " " : "\n    ", (int)width, value, when);
        free(value), free(when);
    }
    if (general > 0 && singles > 0)
        fprintf(out, "\n  with %zu exception%s:", singles, singles == 1 ? "" : "s");
    print_singles(out, family, formula, general);
}

static bool has_cases(const Derivation *derivation) {
    for (size_t i = 0; i < derivation->count; i++)
        if (derivation->items[i].count > 0)
            return true;
    return false;
}

static bool has_general_case(const Derivation *derivation) {
    for (size_t i = 0; i < derivation->count; i++)
        if (general_count(&derivation->items[i]) > 0)
            return true;
    return false;
}

static const char *conclusion(const Derivation *derivation) {
    if (!derivation->why_incomplete)
        return has_general_case(derivation) ? "Proved, for every coprime member"
               : has_cases(derivation)      ? "Proved: these are all the coprime members"
                                            : "Proved: the family has no coprime member";
    return has_general_case(derivation) ? "Not complete. What is shown is proved, but"
           : has_cases(derivation)      ? "No formula is found. What is shown is proved, but"
                                        : "No formula is found";
}

void print_formulas(FILE *out, const Family *family, const ShownList *shown,
                    const Derivation *derivation) {
    fputs("family ", out), put_family(out, family), fputc('\n', out);
    for (size_t i = 0; i < derivation->count; i++)
        print_formula(out, family, &shown->items[i], &derivation->items[i],
                      !derivation->why_incomplete);
    fprintf(out, "\n%s", conclusion(derivation));
    if (derivation->why_incomplete)
        fprintf(out, "%s %s", has_cases(derivation) ? "" : ":", derivation->why_incomplete);
    fputs(".\n", out);
    if (derivation->passed_over && has_general_case(derivation)) {
        fputs("There is no member with ", out);
        put_set(out, derivation->passed_over, family->generators[0]->parameters[0], &in_text);
        fputs(".\n", out);
    }
}

// Digits too many for the parser are their own LaTeX.
static void put_math(FILE *out, const Family *family, const char *plain) {
    Error error;
    Claim *claim = value_parse(family->parameters, "a formula", plain, &error);
    char *latex = claim ? latex_statement(claim) : NULL;
    fputs(latex ? latex : plain, out);
    free(latex), claim_free(claim);
}

static void put_generators_latex(FILE *out, const Family *family) {
    for (int i = 0; i < (family->pair ? 2 : 3); i++)
        fputs(i ? ",\\, " : "\\bigl(", out),
            put_math(out, family, claim_plain(family->generators[i]));
    fputs("\\bigr)", out);
}

void put_family_latex(FILE *out, const Family *family) {
    fputc('$', out), put_generators_latex(out, family), fputc('$', out);
    for (int i = 0; i < family->parameters.count; i++) {
        const Range *range = &family->ranges[i];
        const char *name = family->generators[0]->parameters[i];
        fputs(i ? ", $" : " with $", out);
        put_math(out, family, range->high.absent ? name : range->low.text);
        fputs(range->high.absent ? " \\ge " : " \\le ", out);
        put_math(out, family, range->high.absent ? range->low.text : name);
        if (!range->high.absent)
            fputs(" \\le ", out), put_math(out, family, range->high.text);
        fputc('$', out);
    }
    if (family->where)
        fputs(", where $", out), put_math(out, family, claim_plain(family->where)), fputc('$', out);
}

static void put_when_latex(FILE *out, const Family *family, const FormulaCase *c) {
    if (!c->set) {
        put_math(out, family, c->when);
        return;
    }
    Text name;
    text_open(&name);
    put_math(name.out, family, family->generators[0]->parameters[0]);
    put_set(out, c->set, text_close(&name), &in_latex);
    free(name.text);
}

static void put_name_latex(FILE *out, const Family *family, const NamedValue *shown) {
    if (needs_brackets(shown))
        fputs("\\bigl[", out), put_math(out, family, claim_plain(shown->value)),
            fputs("\\bigr]", out);
    else if (strcmp(shown->name, claim_statement(shown->value)) == 0)
        put_math(out, family, claim_plain(shown->value));
    else
        fputs("\\text{", out), put_latex_text(out, shown->name), fputc('}', out);
}

// A block of cases cannot break across pages, so a long one is cut up, and many single members
// follow as text.
static void print_formula_latex(FILE *out, const Family *family, const NamedValue *shown,
                                const Formula *formula) {
    size_t rows = general_count(formula);
    rows = formula->count - rows <= SINGLES_IN_A_BLOCK ? formula->count : rows;
    for (size_t i = 0; i < rows; i++) {
        if (i % ROWS_IN_A_BLOCK == 0)
            fputs("\\[\n", out), put_name_latex(out, family, shown),
                fputs(" = \\begin{cases}\n", out);
        fputs("  ", out), put_math(out, family, formula->items[i].value);
        fputs(" & \\text{if } ", out), put_when_latex(out, family, &formula->items[i]);
        bool last = i + 1 == rows || (i + 1) % ROWS_IN_A_BLOCK == 0;
        fputs(last ? "\n\\end{cases}\n\\]\n" : ", \\\\\n", out);
    }
    for (size_t i = rows; i < formula->count; i++) {
        bool first = (i - rows) % LINE_WIDTH == 0;
        if (first)
            fputs(i ? "Further, $" : "$", out), put_name_latex(out, family, shown);
        fputs(first ? " = " : "$", out), put_math(out, family, formula->items[i].value);
        fputs("$ at $", out), put_when_latex(out, family, &formula->items[i]);
        bool last = i + 1 == formula->count || (i + 1 - rows) % LINE_WIDTH == 0;
        fputs(last ? "$.\n\n" : "$;\n", out);
    }
}

void print_formulas_latex(FILE *out, const Family *family, const ShownList *shown,
                          const Derivation *derivation) {
    fputs("% This needs \\usepackage{amsmath}.\nConsider the coprime members of ", out);
    put_family_latex(out, family);
    fputs(".\n", out);
    for (size_t i = 0; i < derivation->count; i++)
        print_formula_latex(out, family, &shown->items[i], &derivation->items[i]);
    if (derivation->passed_over && has_general_case(derivation)) {
        fputs("There is no member with $", out);
        put_when_latex(out, family, &(FormulaCase){.set = derivation->passed_over});
        fputs("$.\n", out);
    }
    if (derivation->why_incomplete) {
        fprintf(out, "%s%s ", conclusion(derivation), has_cases(derivation) ? "" : ":");
        put_latex_text(out, derivation->why_incomplete);
        fputs(".\n", out);
    } else if (!has_general_case(derivation)) {
        fputs(has_cases(derivation) ? "There are no others.\n" : "There are none.\n", out);
    }
}

void put_family_json(JsonWriter *json, const Family *family) {
    char *text = family_text(family);
    json_put_text(json, "family", text);
    free(text);
    json_open_array(json, "for");
    for (int i = 0; i < family->parameters.count; i++) {
        json_put_text(json, NULL, text = family_range_text(family, i));
        free(text);
    }
    json_close(json);
    json_put_text(json, "where", family->where ? claim_plain(family->where) : NULL);
}

void print_formulas_json(FILE *out, const Family *family, const ShownList *shown,
                         const Derivation *derivation) {
    JsonWriter json = {.out = out};
    json_open_object(&json, NULL);
    put_family_json(&json, family);
    json_put_truth(&json, "complete", !derivation->why_incomplete);
    json_put_text(&json, "reason", derivation->why_incomplete);
    json_open_array(&json, "formulas");
    for (size_t i = 0; i < derivation->count; i++) {
        const Formula *formula = &derivation->items[i];
        json_new_line(&json, 2), json_open_object(&json, NULL);
        json_put_text(&json, "name", shown->items[i].name);
        json_open_array(&json, "cases");
        for (size_t j = 0; j < formula->count; j++) {
            json_new_line(&json, 4), json_open_object(&json, NULL);
            json_put_text(&json, "when", formula->items[j].when);
            json_put_text(&json, "value", formula->items[j].value);
            json_close(&json);
        }
        json_close(&json), json_close(&json);
    }
    json_close(&json), json_close(&json);
}
