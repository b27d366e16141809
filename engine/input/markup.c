#include "engine/input/markup.h"

#include <ctype.h>

#include "engine/input/lines.h"
#include "engine/input/numbers.h"

bool has_digit(const char *text) {
    return strpbrk(text, DIGITS);
}

// No replacement is longer than what it replaces.
static const char *const replacements[][2] = {
    {"\\langle", "<"}, {"\\rangle", ">"}, {"\\left", ""},   {"\\right", ""}, {"\\hline", ""},
    {"\\cdot", "*"},   {"\\times", "*"},  {"\\quad", "  "}, {"\\\\", ""},    {"\\{", "{"},
    {"\\}", "}"},      {"\\(", ""},       {"\\)", ""},      {"\\[", ""},     {"\\]", ""},
    {"\\,", " "},      {"\\;", " "},      {"\\ ", " "},     {"\\|", "!"},    {"{,}", "'"},
    {"$", ""},         {"⟨", "<"},        {"⟩", ">"},       {"\u2329", "<"}, {"\u232a", ">"},
    {"\u3008", "<"},   {"\u3009", ">"},   {"×", "*"},       {"·", "*"},      {"⋅", "*"},
    {"−", "-"},        {"，", ","},       {"（", "("},      {"）", ")"},     {"│", "|"},
    {"₀", "0"},        {"₁", "1"},        {"₂", "2"},       {"₃", "3"},      {"₄", "4"},
};

// Copies what starts the text, in its plain form, and returns how many bytes that took.
static size_t copy_plain(const char *text, char **to) {
    for (size_t i = 0; i < LENGTH(replacements); i++)
        if (starts_with(text, replacements[i][0])) {
            *to = mempcpy(*to, replacements[i][1], strlen(replacements[i][1]));
            return strlen(replacements[i][0]);
        }
    bool wide_digit = starts_with(text, "\xef\xbc") && '\x90' <= text[2] && text[2] <= '\x99';
    *(*to)++ = (char)(wide_digit ? '0' + (text[2] & 15) : *text);
    return wide_digit ? 3 : 1;
}

// Where the name of a type, such as the np.int64 of np.int64(3), begins before `end`; or NULL.
static char *type_before(char *line, char *end) {
    char *start = end, name[16];
    while (start > line && isalnum((unsigned char)start[-1]) && end - start < (long)sizeof name - 1)
        start--;
    size_t length = 0;
    for (const char *c = start; c < end && !isdigit((unsigned char)*c); c++)
        name[length++] = (char)tolower((unsigned char)*c);
    name[length] = '\0';
    if (!is_one_of(name, "int uint long float integer bigint big mpz fmpz zz decimal"))
        return NULL;
    while (start > line && (isalnum((unsigned char)start[-1]) || start[-1] == '.'))
        start--;
    return start;
}

char *without_markup(char *line) {
    char *to = line, *type;
    size_t length;
    for (const char *from = line; *from;)
        if (*from == '(' && (length = strspn(from + 1, "0123456789.e+-'")) &&
            from[length + 1] == ')' && (type = type_before(line, to)))
            to = (char *)memmove(type, from + 1, length) + length, from += length + 2;
        else if (*from == '\\' || *from == '$' || *from == '{' || (unsigned char)*from >= 0x80)
            from += copy_plain(from, &to);
        else
            *to++ = *from++;
    *to = '\0';
    return trim(line);
}

// A spreadsheet's #N/A or #VALUE! is a bad number, not a comment.
static bool starts_comment(const char *text) {
    if (*text != '#')
        return text[0] == '/' && text[1] == '/';
    size_t length = 1 + strspn(text + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");
    return !starts_with(text, "#N/A") &&
           !(length > 3 && (text[length] == '!' || text[length] == '?'));
}

// In a pattern, # stands for digits, and a space for any number of them.
static size_t match_length(const char *text, const char *pattern) {
    const char *at = text;
    for (; *pattern; pattern++) {
        size_t length = *pattern == '#'   ? strspn(at, DIGITS)
                        : *pattern == ' ' ? strspn(at, " ")
                                          : *at == *pattern;
        if (length == 0 && *pattern != ' ')
            return 0;
        at += length;
    }
    return (size_t)(at - text);
}

size_t prompt_length(const char *line, bool of_output) {
    static const char *const inputs[] = {"gap>",      "brk>",    "sage:", ">>>",  "julia>",
                                         "In [#] :=", "In [#]:", "i# : ", "gp >", "(#:#) gp >",
                                         "?",         ">",       NULL};
    static const char *const outputs[] = {"%# =", "Out [#] =", "Out [#]:", "o# =", NULL};
    size_t length = 0;
    for (const char *const *prompt = of_output ? outputs : inputs; *prompt && !length; prompt++)
        length = match_length(line, *prompt);
    return length > 1 || line[length] == ' ' || !line[length] ? length : 0;
}

bool is_comment(const char *line) {
    return starts_comment(line) || (*line == '%' && !prompt_length(line, true)) ||
           starts_with(line, "--") || starts_with(line, "```") ||
           (*line == ';' && isalpha((unsigned char)line[strspn(line, "; ")]));
}

bool cut_comment(char *text) {
    bool quoted = false;
    for (char *c = text; *c; c++) {
        quoted ^= *c == '"';
        if (quoted && *c == '\\' && c[1])
            c++;
        else if (!quoted && starts_comment(c))
            return *c = '\0', true;
    }
    return false;
}

bool is_rule(const char *line) {
    if (*line == '\\')
        return strstr(line, "rule") || starts_with(line, "\\hline") ||
               starts_with(line, "\\begin") || starts_with(line, "\\end");
    if (starts_with(line, "[,1]")) // R's heading of a matrix
        return true;
    return !line[strspn(line, "-=+|: \t")] &&
           (strstr(line, "--") || strstr(line, "==") || (strchr(line, '-') && strchr(line, '|')));
}

char *after_bullet(char *line) {
    size_t index = *line != '['                ? 0
                   : starts_with(line, "[1] ") ? 3
                                               : match_length(line, "[#,]"); // as R prints
    if (index > 0 && line[index] == ' ')
        return trim(line + index);
    char *mark = line + strspn(line, DIGITS);
    bool bullet = *mark && strchr(mark > line ? ".):" : "-*", *mark) && mark[1] == ' ';
    // "6. 9. 20." is three numbers that end in a point, and "- 6 9 20" may have a loose sign.
    bool otherwise = mark > line ? *mark == '.' && line[strlen(line) - 1] == '.'
                                 : *mark == '-' && !strpbrk(line, ",([{<");
    return bullet && !otherwise ? trim(mark + 1) : line;
}

// How many more brackets open than close.
static long bracket_balance(const char *text) {
    long balance = 0;
    for (; *text; text++)
        balance += (*text == '(' || *text == '{') - (*text == ')' || *text == '}');
    return balance;
}

char *bare_value(char *cell) {
    static const char *const wrappers[][2] = {{"\"", "\""},  {"'", "'"}, {"“", "”"}, {"‘", "’"},
                                              {"=\"", "\""}, {"*", "*"}, {"*", "*"}, {"_", "_"},
                                              {"_", "_"},    {"`", "`"}};
    if (!cell[strspn(cell, DIGITS)])
        return cell;
    cell = trim(cell);
    long balance = bracket_balance(cell);
    bool spare =
        strpbrk(cell, "(){}") && !is_arithmetic(cell); // only arithmetic has a use for brackets
    while (*cell && (strchr("[< ", *cell) || (strchr("({", *cell) && (spare || balance-- > 0))))
        cell++;
    balance = bracket_balance(cell);
    for (char *end = cell + strlen(cell); end > cell;)
        if (strchr("]>;, ", end[-1]) || (strchr(")}", end[-1]) && (spare || balance++ < 0)))
            *--end = '\0';
        else
            break;
    for (size_t i = 0; i < LENGTH(wrappers); i++)
        if (is_enclosed(cell, wrappers[i][0], wrappers[i][1])) {
            cell[strlen(cell) - strlen(wrappers[i][1])] = '\0';
            cell = trim(cell + strlen(wrappers[i][0]));
        }
    size_t digits = strspn(cell, DIGITS);
    if (digits > 0 && strcmp(cell + digits, "L") == 0) // R's integers
        cell[digits] = '\0';
    return cell;
}

bool looks_numeric(const char *cell) {
    if (!isdigit((unsigned char)cell[strspn(cell, "+-.([{<*`'\" ")]))
        return false;
    for (; *cell; cell++)
        if (islower((unsigned char)*cell) && *cell != 'e')
            return false;
    return true;
}
