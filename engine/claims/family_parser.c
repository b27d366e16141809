#include "engine/claims/family_parser.h"

#include <ctype.h>
#include <stdlib.h>

#include "engine/base/numbers.h"
#include "engine/base/text.h"
#include "engine/claims/exact.h"
#include "engine/language/parser.h"

typedef struct {
    Family *family;
    const FamilyTexts *texts;
    WordList ranges;     // each still to be read
    WordList conditions; // on the parameters, from wherever they were typed
    Error *error;
} FamilyParser;

static char *stripped(char *text) {
    size_t length = strlen(text);
    while (length > 0 && isspace((unsigned char)text[length - 1]))
        text[--length] = '\0';
    return text + strspn(text, " \t\r\n\f");
}

// Cuts the text at the first of these marks that it has, and returns what follows, or NULL.
static char *cut_at(char *text, const char *const *marks) {
    for (; *marks; marks++) {
        char *found = strstr(text, *marks);
        if (found)
            return *found = '\0', found + strlen(*marks);
    }
    return NULL;
}

static bool read_constant(FamilyParser *p, Bound *bound, const char *text) {
    const char *digits = text + (*text == '-');
    if (*digits && !digits[strspn(digits, DIGITS)])
        return mpz_set_str(bound->constant, text, 10) == 0;
    return p->texts->read_integer && p->texts->read_integer(text, bound->constant, p->error);
}

// A bound that depends on earlier parameters is rounded inwards, so that n=1:m/2 means n <= m/2.
static bool read_bound(FamilyParser *p, Bound *bound, Parameters earlier, const char *text,
                       const char *rounding) {
    if (!*text)
        return FAIL(p->error, STATUS_USAGE, "a bound is missing; write NAME=LO:HI");
    if (!read_constant(p, bound, text)) {
        Claim *claim = expression_parse(earlier, "a bound", text, p->error);
        if (!claim)
            return false;
        if (!claim->items[claim->left].constant) {
            bound->text = copy_text(claim_plain(claim));
            claim_free(claim);
            char *rounded = format_text("%s(%s)", rounding, bound->text);
            bound->expression = expression_parse(earlier, "a bound", rounded, p->error);
            free(rounded);
            return bound->expression;
        }
        Evaluator evaluator = evaluator_new(claim);
        const char *why = evaluator_integer(&evaluator, NULL, bound->constant);
        evaluator_free(&evaluator);
        claim_free(claim);
        if (why)
            return FAIL(p->error, STATUS_USAGE, "the bound '%.60s' has %s", text, why);
    }
    bound->text = format_numbers("%Zd", bound->constant);
    return true;
}

// As one value, "3-20" would be -17 and "2,200" would be 2200. "10^9-1" and "1,000" are clear.
static bool may_mean_several(const char *text, const Bound *value) {
    const char *rest = text + (*text == '-');
    size_t length = strspn(rest, DIGITS "e_, ");
    bool negative = !value->expression && mpz_sgn(value->constant) < 0;
    if ((length > 0 && rest[length] == '-') || strstr(rest, "–") ||
        (negative && isdigit((unsigned char)*text) && !strchr(text, '(')))
        return true;
    return strpbrk(text, ", ") && !rest[strspn(rest, DIGITS ", ")] && !strstr(text, ",0") &&
           !strstr(text, " 0");
}

// "n=LO:HI", "n=LO..HI", "n=VALUE" or "n>=LO". Changes the text.
static bool add_range(FamilyParser *p, char *text) {
    Family *family = p->family;
    Parameters earlier = family->parameters;
    char *from = cut_at(text, (const char *[]){">=", "≥", NULL});
    char *low = from ? from : cut_at(text, (const char *[]){"=", NULL});
    if (!low)
        return FAIL(p->error, STATUS_USAGE, "write NAME=LO:HI, such as n=1:100");
    char *name = stripped(text);
    char *high = from ? from + strlen(from)
                      : cut_at(low, (const char *[]){":", "...", "..", "…", " to ", NULL});
    if (high && strchr(high, ':'))
        return FAIL(p->error, STATUS_USAGE,
                    "a range has no step; use --where 'n %% 2 == 1' or the like");
    for (int i = 0; i < earlier.count; i++)
        if (strcmp(earlier.names[i], name) == 0)
            return FAIL(p->error, STATUS_USAGE, "%s has a range already", name);
    if (!parameter_name_check(name, p->error))
        return false;
    Range *range = &family->ranges[earlier.count];
    ((const char **)earlier.names)[family->parameters.count++] = copy_text(name);
    mpz_inits(range->low.constant, range->high.constant, NULL);
    low = stripped(low);
    bool sound = read_bound(p, &range->low, earlier, low, "ceil");
    if (!high && (sound ? may_mean_several(low, &range->low) : strpbrk(low, ",") != NULL))
        return FAIL(p->error, STATUS_USAGE,
                    "this could be one value or several; write a range as %s=LO:HI, and one value "
                    "in plain digits",
                    name);
    high = high ? stripped(high) : low;
    if (!sound)
        return false;
    if (p->texts->endless && (!*high || is_one_of(high, "inf ∞"))) {
        range->high.absent = true;
        range->high.text = copy_text("");
        return true;
    }
    return read_bound(p, &range->high, earlier, high, "floor") &&
           (range->low.expression || range->high.expression ||
            mpz_cmp(range->low.constant, range->high.constant) <= 0 ||
            FAIL(p->error, STATUS_USAGE, "the range is empty; write NAME=LO:HI"));
}

static size_t name_length(const char *text) {
    size_t length = 0;
    while (isalnum((unsigned char)text[length]) ||
           (length > 0 && text[length] == '_' && isdigit((unsigned char)text[length + 1])))
        length++;
    return length;
}

// Takes "even" or "odd" off the end of "n=2:100 even" or "n even", as a condition. False if no
// range is left.
static bool take_parity(FamilyParser *p, char *range) {
    char *text = stripped(range), *word = strrchr(text, ' ');
    if (!word || !is_one_of(word + 1, "even odd"))
        return true;
    APPEND(&p->conditions,
           format_text("%.*s %% 2 == %d", (int)name_length(text), text, word[1] == 'o'));
    word[word > text && word[-1] == ',' ? -1 : 0] = '\0';
    return strpbrk(text, "=") || strstr(text, "≥");
}

// The next word that could name a parameter with no range: a letter, and perhaps digits, as in n_1.
static const char *next_letter(const char *text) {
    for (; *text; text++) {
        if (isdigit((unsigned char)*text)) {
            text += text[1] == 'e' && text[2] && strchr(DIGITS "+-", text[2]);
        } else if (*text == '\\' || isalpha((unsigned char)*text)) {
            size_t length = *text == '\\' ? 1 + name_length(text + 1) : name_length(text);
            if (*text != '\\' && strspn(text + 1, DIGITS "_") >= length - 1 && text[length] != '_')
                return text;
            while (text[length] == '_' && isalpha((unsigned char)text[length + 1])) // lucas_u
                length += 1 + name_length(text + length + 1);
            text += length - 1;
        }
    }
    return NULL;
}

static bool has_range(const FamilyParser *p, const char *name, size_t length) {
    for (size_t i = 0; i < p->ranges.count; i++) {
        const char *range = stripped(p->ranges.items[i]);
        if (name_length(range) == length && strncmp(range, name, length) == 0)
            return true;
    }
    return false;
}

// Gives each parameter of the text that has no range one from 1, at this place among the ranges.
static void add_default_ranges(FamilyParser *p, const char *text, size_t *place) {
    for (size_t length; (text = next_letter(text)); text += length) {
        length = name_length(text);
        char *name = copy_prefix(text, length);
        if (!has_range(p, text, length) && parameter_name_check(name, p->error)) {
            APPEND(&p->ranges, NULL);
            char **at = &p->ranges.items[(*place)++];
            memmove(at + 1, at, (p->ranges.count - *place) * sizeof *at);
            *at = format_text("%s=1:", name);
        }
        free(name);
    }
}

static bool read_ranges(FamilyParser *p, const char *generators) {
    if (p->texts->endless) {
        size_t place = 0; // a parameter comes before those whose ranges name it
        for (size_t i = 0; i < p->texts->range_count; i++)
            if (strchr(p->texts->ranges[i], '='))
                add_default_ranges(p, strchr(p->texts->ranges[i], '='), &place);
        place = p->ranges.count;
        add_default_ranges(p, generators, &place);
    }
    p->family->parameters.names = allocate(p->ranges.count, sizeof(char *));
    p->family->ranges = allocate(p->ranges.count, sizeof(Range));
    bool sound = p->ranges.count > 0 ||
                 FAIL(p->error, STATUS_USAGE, "a family needs a parameter: add --for 'n=LO:HI'%s",
                      p->texts->endless ? "; only a single letter may go without" : "");
    for (size_t i = 0; sound && i < p->ranges.count; i++) {
        char *text = copy_text(p->ranges.items[i]);
        if (!(sound = add_range(p, text)))
            error_prefix(p->error, "--for '%.60s': ", p->ranges.items[i]);
        free(text);
    }
    return sound;
}

// The next comma outside brackets, or the end. LaTeX's \, is a space.
static char *end_of_expression(char *text) {
    for (int depth = 0; *text && (*text != ',' || depth > 0); text++) {
        depth += (strchr("([{", *text) != NULL) - (strchr(")]}", *text) != NULL);
        text += text[0] == '\\' && text[1] == ',';
    }
    return text;
}

// Takes off what encloses the whole list, as in "$\langle n, n + 1, n + 2 \rangle$".
static char *without_enclosure(char *text) {
    static const char *const pairs[][2] = {{"$", "$"},
                                           {"\\left\\langle", "\\right\\rangle"},
                                           {"\\langle", "\\rangle"},
                                           {"⟨", "⟩"},
                                           {"<", ">"},
                                           {"\\left(", "\\right)"},
                                           {"\\{", "\\}"},
                                           {"(", ")"},
                                           {"[", "]"},
                                           {"{", "}"}};
    text = stripped(text);
    for (size_t i = 0; i < LENGTH(pairs); i++) {
        const char *start = pairs[i][0], *end = pairs[i][1];
        if (!is_enclosed(text, start, end) || (strpbrk(start, "([{") && *end_of_expression(text)) ||
            (*start == '$' && strchr(text + 1, '$')[1]))
            continue;
        text[strlen(text) - strlen(end)] = '\0';
        text = stripped(text + strlen(start));
    }
    return text;
}

static bool read_generators(FamilyParser *p, char *list) {
    static const char *const labels[] = {"the first generator", "the second generator",
                                         "the third generator"};
    Family *family = p->family;
    char *texts[3];
    int count = 0;
    for (char *text = without_enclosure(list); text; count++) {
        char *end = end_of_expression(text), *next = *end ? end + 1 : NULL;
        *end = '\0';
        if (count < 3)
            texts[count] = stripped(text);
        text = next;
    }
    if (count < 2 || count > 3)
        return FAIL(p->error, STATUS_USAGE,
                    "expected two or three expressions with commas between, but found %d%s", count,
                    count > 3 ? "; frobscan handles at most three generators" : "");
    family->pair = count == 2;
    for (int i = 0; i < 3; i++)
        if (!(family->generators[i] = expression_parse(family->parameters, labels[i],
                                                       texts[i < count ? i : 1], p->error)))
            return false;
    return true;
}

// Each is parsed alone, so that an error points into what was typed.
static bool read_conditions(FamilyParser *p) {
    Family *family = p->family;
    for (size_t i = 0; i < p->conditions.count; i++) {
        Claim *next =
            condition_parse(family->parameters, "--where", p->conditions.items[i], p->error);
        if (next && family->where) {
            char *both =
                format_text("(%s) and (%s)", claim_plain(family->where), claim_plain(next));
            claim_free(next);
            next = condition_parse(family->parameters, "--where", both, p->error);
            free(both);
        }
        claim_free(family->where);
        if (!(family->where = next))
            return false;
    }
    return true;
}

bool family_parse(Family *family, const FamilyTexts *texts, Error *error) {
    *family = (Family){0};
    FamilyParser p = {family, texts, .error = error};
    for (size_t i = 0; i < texts->range_count; i++)
        if (!take_parity(&p, APPEND(&p.ranges, copy_text(texts->ranges[i]))))
            free(p.ranges.items[--p.ranges.count]);
    char *list = copy_text(texts->generators);
    char *condition = cut_at(list, (const char *[]){", for ", " for ", " when ", " where ", NULL});
    if (condition && (strchr(condition, ' ') != strrchr(condition, ' ') ||
                      strpbrk(condition, "=<>") || take_parity(&p, condition)))
        APPEND(&p.conditions, copy_text(condition));
    if (texts->where)
        APPEND(&p.conditions, copy_text(texts->where));
    bool sound = read_ranges(&p, list) && read_generators(&p, list) && read_conditions(&p);
    free(list);
    words_free(&p.ranges);
    words_free(&p.conditions);
    return sound;
}
