#include "engine/input/brackets.h"

#include <ctype.h>
#include <stdlib.h>
#include <strings.h>

#include "engine/input/lines.h"
#include "engine/input/markup.h"

static const char OPENERS[] = "([{<";
static const char AROUND_NUMBERS[] = "()[]{}<>\"'+*/^ \t";

void scanner_free(Scanner *scanner) {
    free(scanner->held.items);
    cells_free(&scanner->cells);
}

// The held text from `start` on, as a string.
static char *held_from(Scanner *s, size_t start) {
    return bytes_add(&s->held, "", 0) + start;
}

static bool starts_number(const char *text) {
    text += strspn(text, " ");
    return isdigit((unsigned char)*text) || *text == '(';
}

static bool starts_loose_number(const char *text) {
    text += strspn(text, AROUND_NUMBERS);
    text += *text == '-';
    size_t digits = strspn(text, DIGITS);
    bool label = text[digits] && strchr(".):", text[digits]) && strchr(" ([{<", text[digits + 1]);
    return digits > 0 && !(label && text[digits + 1]);
}

// In the text between two lists, a number may be part of a name, or a label such as "2.", or follow
// '=' or ':' as an answer. Any other might be a generator that would be lost.
static bool has_loose_number(const char *text) {
    bool answer = false;
    for (const char *c = text; *c; c++) {
        bool opens = strchr("([{", *c) && (c == text || !isalnum((unsigned char)c[-1]));
        answer = !opens && (answer || *c == '=' || *c == ':');
        if (!answer && (c == text || opens || *c == ',' || *c == ';')) {
            if (starts_loose_number(c + (*c == ',' || *c == ';')))
                return true;
            c += strspn(c + 1, AROUND_NUMBERS);
        }
    }
    return false;
}

static bool has_letter(const char *text, size_t length) {
    for (size_t i = 0; i < length; i++)
        if (isalpha((unsigned char)text[i]))
            return true;
    return false;
}

// The function that the text before a list calls, as in "FrobeniusNumber[". Cuts the text there.
static char *called_name(char *before) {
    char *end = before + strlen(before);
    while (end > before && strchr("([{ \t", end[-1]))
        end--;
    char *start = end;
    while (start > before && (isalnum((unsigned char)start[-1]) || start[-1] == '_'))
        start--;
    if (start == end || (*end != '(' && *end != '[') || !isalpha((unsigned char)*start))
        return NULL;
    *end = '\0';
    return start;
}

static bool is_range(const char *text) {
    const char *dots = strstr(text, "..");
    return dots && !strpbrk(dots + 2, ",.") && strchr(text, ',') == strrchr(text, ',') &&
           starts_number(text) && starts_number(dots + 2);
}

// GAP also makes semigroups from gaps, intervals and congruences.
static bool takes_generators(const char *name) {
    static const char *const endings[] = {"semigroup", "generators", "monoid", "frob",  "frobenius",
                                          "number",    "genus",      "solve",  "array", "list",
                                          "tuple",     "triple",     "vector", "matrix"};
    size_t length = strlen(name);
    for (size_t i = 0; i < LENGTH(endings); i++)
        if (length >= strlen(endings[i]) &&
            strcasecmp(name + length - strlen(endings[i]), endings[i]) == 0)
            return !strcasestr(name, "modular") && !strcasestr(name, "random");
    return length <= 2;
}

static void emit(Scanner *s, const Group *group) {
    s->visit(s->context, group);
    s->has_group = true;
    s->held.count = 0;
    for (int i = 0; i < s->depth; i++)
        s->open[i].outer = true;
}

// GAP's NumericalSemigroup("generators", 3, 5, 7) says in a word what its numbers are. Gives the
// length of that word with its quotes and comma, or 0.
static size_t word_length(const char *text) {
    size_t start = strspn(text, " "), end = start + 1;
    if (text[start] != '"')
        return 0;
    while (islower((unsigned char)text[end]))
        end++;
    return text[end] == '"' && text[end + 1 + strspn(text + end + 1, " ")] == ','
               ? (size_t)(strchr(text + end, ',') + 1 - text)
               : 0;
}

static bool names_other_numbers(const char *arguments) {
    size_t length = word_length(arguments);
    return length > 0 && !memmem(arguments, length, "generators\"", strlen("generators\""));
}

// `after` is the rest of the line.
static void emit_list(Scanner *s, Bracket bracket, const char *after) {
    Group group = {GROUP_LIST, held_from(s, bracket.start), bracket.line, false, false};
    char first = *group.text, *before = s->held.items;
    *group.text = '\0';
    // In "(6, 9, 20);43" the list has a cell of its own.
    bool own_cell =
        s->depth == 0 && strchr(";|\t", after[strspn(after, " ")]) && strchr(group.text + 1, ',');
    after += strspn(after, ")]}> \t");
    bool loose_after = starts_loose_number(after + (*after && strchr(",;|&", *after))) &&
                       !strchr(OPENERS, after[strspn(after, ",;|& \t")]);
    if ((loose_after && !own_cell) || (!s->complained && has_loose_number(before)))
        group.kind = GROUP_LOOSE_NUMBER;
    s->complained = loose_after;
    group.in_prose = has_letter(before, bracket.start) || isalpha((unsigned char)*after);
    const char *call = strcasestr(before, "semigroup(");
    call = call ? call + strlen("semigroup(") : NULL;
    bool direct = call == group.text, of_others = call && names_other_numbers(call);
    char *name = called_name(before), unnamed[] = "this call";
    *group.text = first;
    if (direct) {
        of_others = names_other_numbers(group.text);
        group.text += word_length(group.text);
    }
    if (group.kind == GROUP_LIST && is_range(group.text))
        group.kind = GROUP_RANGE;
    group.marked = bracket.opener == '<' || name || starts_with(after, ": g = ");
    if (name && !takes_generators(name))
        group.kind = GROUP_STRANGE_CALL, group.text = name;
    else if (of_others)
        group.kind = GROUP_STRANGE_CALL, group.text = unnamed;
    emit(s, &group);
}

// In code, most ranges are those of loops. One of generators stands alone, is given a name, or
// makes a semigroup.
static bool holds_range(Scanner *s, Bracket bracket) {
    const char *before = held_from(s, 0), *end = before + bracket.start;
    while (end > before && strchr("([ ", end[-1]))
        end--;
    size_t length = (size_t)(end - before);
    return bracket.opener == '[' && is_range(before + bracket.start) &&
           (!has_letter(before, length) || end[-1] == '=' ||
            memmem(before, length, "Semigroup", strlen("Semigroup")));
}

// The brackets of 2^{7} and of "Triples (first run)" hold no list.
static bool holds_list(Scanner *s, const char *text, bool nested) {
    char separator = separator_of(text);
    if (separator != ' ' && (nested || text[strspn(text, " ")] == '"'))
        return true;
    split_cells(&s->cells, text, separator);
    size_t numbers = 0;
    for (size_t i = 0; i < s->cells.count; i++) {
        const char *cell = s->cells.items[i], *sign = strpbrk(cell, "=:");
        numbers += looks_numeric(sign ? sign + 1 : cell);
    }
    return numbers >= 2;
}

static void close_bracket(Scanner *s, const char *closer) {
    while (s->depth > 0 && s->open[s->depth - 1].opener == '<' && *closer != '>')
        s->depth--; // it meant "less than"
    if (s->depth > 0) {
        Bracket bracket = s->open[--s->depth];
        if (!bracket.outer && (is_range(held_from(s, bracket.start))
                                   ? holds_range(s, bracket)
                                   : holds_list(s, held_from(s, bracket.start), s->depth > 0))) {
            emit_list(s, bracket, closer + 1);
            return;
        }
    }
    APPEND(&s->held, *closer);
}

static void emit_loose_number(Scanner *s, long line) {
    char *text = held_from(s, 0);
    if (!s->complained && has_loose_number(text))
        s->visit(s->context, &(Group){.kind = GROUP_LOOSE_NUMBER, .text = text, .line = line});
    s->complained = false;
}

// Whether a colon here follows the first key of an object.
static bool starts_object(Scanner *s) {
    const Bracket *top = s->depth > 0 ? &s->open[s->depth - 1] : NULL;
    if (!top || top->opener != '{' || top->outer)
        return false;
    const char *text = held_from(s, top->start);
    return text[strspn(text, " \t")] == '"';
}

static void emit_object(Scanner *s, long line) {
    Bracket bracket = s->open[--s->depth];
    s->json_lines |= !s->has_group && s->depth == 0 && bracket.line == line;
    s->object_depth = 0;
    s->held.items[bracket.start - 1] = '\0';
    emit_loose_number(s, bracket.line);
    s->held.items[bracket.start - 1] = '{';
    emit(s, &(Group){GROUP_OBJECT, held_from(s, bracket.start - 1), bracket.line, false, false});
}

// A long list of records in an object, as in {"triples": [[3, 5, 7], ...]}, is handed on in parts,
// each as an object of its own. It is called after a comma between two of them.
static void emit_part(Scanner *s) {
    Bracket bracket = s->open[s->depth - 1];
    const char *member = held_from(s, s->member);
    char *head = copy_prefix(member, strcspn(member, "[") + 1);
    if (s->member == bracket.start || strstr(head, "triples\"") || strstr(head, "\"data\"")) {
        s->held.items[s->held.count - 1] = ']';
        APPEND(&s->held, '}');
        s->visit(s->context, &(Group){GROUP_OBJECT, held_from(s, bracket.start - 1), bracket.line,
                                      false, false});
        s->held.count = s->member = bracket.start;
        bytes_add(&s->held, head, strlen(head));
        s->has_group = true;
    }
    free(head);
}

static void scan_in_object(Scanner *s, char c, long line) {
    char last = s->held.items[s->held.count - 1];
    APPEND(&s->held, c);
    s->object_depth += (c == '{') - (c == '}');
    s->array_depth += (c == '[') - (c == ']');
    if (s->object_depth == 0)
        emit_object(s, line);
    else if (c == ',' && s->object_depth == 1 && s->array_depth <= 0)
        s->member = s->held.count;
    else if (c == ',' && s->object_depth == 1 && s->array_depth == 1 && strchr("]}", last) &&
             s->held.count > LINE_LIMIT / 2)
        emit_part(s);
}

// Holds a string, which ends with its line at the latest. Returns its last character.
static const char *hold_string(Scanner *s, const char *c) {
    APPEND(&s->held, *c);
    for (bool escaped = false; c[1];) {
        c++;
        APPEND(&s->held, *c);
        if (*c == '"' && !escaped)
            break;
        escaped = !escaped && *c == '\\';
    }
    return c;
}

// A title's bracket that is never closed must not swallow the file.
static bool goes_on(Scanner *s, bool ends_in_comma) {
    const char *text = held_from(s, s->open[s->depth - 1].start);
    text += strspn(text, " \t");
    return ends_in_comma || !*text || *text == '"' || looks_numeric(text);
}

static ScanResult end_line(Scanner *s, long number, bool taken, bool ends_in_comma) {
    if (s->object_depth > 0 && s->json_lines && s->depth == 1)
        emit_object(s, number);
    if (!taken && s->depth > 0 && !goes_on(s, ends_in_comma))
        s->depth = 0;
    if (s->depth == 0) {
        if (taken)
            emit_loose_number(s, number);
        s->held.count = 0;
        return taken ? SCAN_TAKEN : SCAN_PLAIN;
    }
    const char *end = s->held.items + s->held.count;
    if (s->held.count >= 2 && end[-1] == '\\' && isdigit((unsigned char)end[-2]))
        s->held.count--; // GAP breaks a long number so
    else
        bytes_add(&s->held, "  ", 2); // two, since one might pass for a mark between thousands
    return SCAN_TAKEN;
}

ScanResult scan_line(Scanner *s, const char *line, long number, Error *error) {
    bool taken = s->depth > 0, ends_in_comma = *line && line[strlen(line) - 1] == ',';
    const char *last_angle = strrchr(line, '>');
    for (const char *c = line; *c; c++) {
        bool may_close = ends_in_comma || (last_angle && c < last_angle);
        if (*c == '"' && strchr(c + 1, '"')) {
            c = hold_string(s, c);
        } else if (s->object_depth > 0) {
            scan_in_object(s, *c, number);
        } else if (strchr("([{", *c) || (*c == '<' && may_close && starts_number(c + 1))) {
            if (s->depth == BRACKET_DEPTH) {
                error_set(error, STATUS_USAGE, "brackets are nested beyond the limit of %d",
                          BRACKET_DEPTH);
                return SCAN_FAILED;
            }
            APPEND(&s->held, *c);
            s->open[s->depth++] = (Bracket){*c, false, s->held.count, number};
        } else if (strchr(")]}", *c) ||
                   (*c == '>' && s->depth > 0 && s->open[s->depth - 1].opener == '<')) {
            close_bracket(s, c);
            taken |= s->held.count == 0;
        } else {
            s->object_depth = *c == ':' && starts_object(s);
            if (s->object_depth > 0)
                taken = true, s->array_depth = 0, s->member = s->open[s->depth - 1].start;
            APPEND(&s->held, *c);
        }
    }
    if (s->depth > 0 && s->held.count > LINE_LIMIT) {
        error_set(error, STATUS_USAGE,
                  "the '%c' of line %ld is not closed within the limit of %d bytes",
                  s->open[s->depth - 1].opener, s->open[s->depth - 1].line, LINE_LIMIT);
        return SCAN_FAILED;
    }
    return end_line(s, number, taken, ends_in_comma);
}

bool scan_end(const Scanner *s, Error *error) {
    return s->depth == 0 || FAIL(error, STATUS_USAGE, "the '%c' of line %ld is never closed",
                                 s->open[s->depth - 1].opener, s->open[s->depth - 1].line);
}
