#include "engine/input/columns.h"

#include <ctype.h>
#include <stdlib.h>
#include <strings.h>

#include "engine/input/markup.h"

enum { NAME_SIZE = 32, STEMS_TRIED = 8 };

static const char LETTERS[] = "abcdefghijklmnopqrstuvwxyz";

static const char LIST_NAMES[] = "generators generator gens triple triples tuple semigroup "
                                 "semigroups s coins denominations abc a1a2a3";

#define ANSWER_NAMES                                                                               \
    "g f fn frob frobenius frobeniusnumber frobeniusno answer result expected output value "       \
    "solution genus conductor type gcd count gaps apery multiplicity"

static const char OTHER_NAMES[] =
    "# № i id idx index no nr num row rowid line rank case example test unnamed:0 "
    "name label title note notes comment description source version " ANSWER_NAMES;

// A name in lower case and without its decoration: "$a_{1}$" is "a1", and "c (largest)" is "c".
typedef struct {
    char text[NAME_SIZE];
} Name;

// "second", "second number" and "coin_b" are all "gen2".
static Name numbered(Name name) {
    static const char *const ordinals[] = {"first", "second", "third", "fourth"};
    static const char nouns[] = "generator gen coin number";
    Name stem = name;
    size_t length = strlen(name.text);
    for (size_t i = 0; length > 3 && i < LENGTH(ordinals); i++) {
        const char *rest =
            starts_with(name.text, ordinals[i]) ? name.text + strlen(ordinals[i]) : NULL;
        stem.text[length - 1] = '\0';
        if (rest ? !*rest || is_one_of(rest, nouns)
                 : name.text[length - 1] == LETTERS[i] && is_one_of(stem.text, nouns))
            return (Name){{'g', 'e', 'n', (char)('1' + i)}};
    }
    return name;
}

static Name name_of(const char *cell) {
    const char *bracket = strchr(cell, '(');
    if (bracket && bracket > cell && isalpha((unsigned char)bracket[-1]) && strpbrk(bracket, ",_"))
        return (Name){"answer"}; // a function of the generators, such as c(a, b)
    Name name = {""};
    size_t length = 0;
    bool quoted = strchr(cell, '\'') != strrchr(cell, '\''); // a single one is a prime
    for (const char *c = cell; *c && length + 1 < NAME_SIZE; c++) {
        if (length > 0 &&
            (strchr("#/;", *c) || (strchr("([", *c) && !isdigit((unsigned char)c[1]))))
            break;
        if (!strchr(" _{}$*`[]()<>\"\\.,-\n", *c) && (*c != '\'' || !quoted))
            name.text[length++] = (char)tolower((unsigned char)*c);
    }
    return numbered(name);
}

bool names_no_generator(const char *name) {
    Name plain = name_of(name);
    return is_one_of(plain.text, OTHER_NAMES);
}

bool names_a_summary(const char *label, bool after_another) {
    char word[NAME_SIZE];
    snprintf(word, sizeof word, "%.*s",
             (int)strcspn(label, strncasecmp(label, "total ", 6) ? ":" : " "), label);
    Name plain = name_of(word);
    return is_one_of(plain.text, "total totals subtotal grandtotal sum sums mean average avg "
                                 "median std stdev Σ ∑ summe gesamt insgesamt somme suma totale") ||
           (after_another && is_one_of(plain.text, "min max minimum maximum count"));
}

typedef struct {
    const Cells *cells;
    Name *names;
    size_t count;
} Heading;

static bool is_letter(const char *name) {
    return islower((unsigned char)name[0]) && !name[1];
}

static bool is_taken(const Columns *columns, size_t column) {
    for (size_t i = 0; i < columns->count; i++)
        if (columns->at[i] == column)
            return true;
    return false;
}

// Of a and A the first counts. Two columns spelt alike leave it open which is meant.
static void take(const Heading *h, Columns *columns, size_t column) {
    for (size_t i = 0; i < columns->count; i++)
        if (strcmp(h->names[columns->at[i]].text, h->names[column].text) == 0) {
            if (strcmp(h->cells->items[columns->at[i]], h->cells->items[column]) == 0)
                columns->naming = NAMES_UNCLEAR;
            return;
        }
    if (columns->count < GENERATOR_COLUMNS)
        columns->at[columns->count++] = column;
    else
        columns->naming = NAMES_UNCLEAR;
}

// The columns named by a stem and an index, if the indices start with 1 and 2, or with 0 and 1.
static Columns indexed(const Heading *h, const char *stem, size_t length) {
    Columns columns = {.naming = NAMES_GIVEN};
    bool seen[3] = {false};
    for (size_t i = 0; i < h->count; i++) {
        const char *index = h->names[i].text + length;
        if (strncmp(h->names[i].text, stem, length) != 0 || !*index || index[strspn(index, DIGITS)])
            continue;
        take(h, &columns, i);
        if (!index[1] && *index <= '2')
            seen[*index - '0'] = true;
    }
    return seen[1] && (seen[0] || seen[2]) ? columns : (Columns){0};
}

// The columns named by two or more consecutive letters, from `first` on.
static Columns lettered(const Heading *h, char first) {
    bool seen[sizeof LETTERS] = {false};
    for (size_t i = 0; i < h->count; i++)
        if (is_letter(h->names[i].text))
            seen[*h->names[i].text - 'a'] = true;
    char end = first;
    while (seen[end - 'a'])
        end++;
    Columns columns = {.naming = NAMES_GIVEN};
    for (size_t i = 0; i < h->count; i++)
        if (is_letter(h->names[i].text) && first <= *h->names[i].text && *h->names[i].text < end)
            take(h, &columns, i);
    return end - first >= 2 ? columns : (Columns){0};
}

// Whether some other column has a name as short as a generator's, and no known meaning.
static bool has_rival(const Heading *h, const Columns *columns) {
    for (size_t i = 0; i < h->count; i++) {
        const char *name = h->names[i].text;
        bool counter = columns->count >= 3 && is_one_of(name, "n k");
        if (is_letter(name) && !counter && !is_one_of(name, OTHER_NAMES) && !is_taken(columns, i))
            return true;
    }
    return false;
}

// Whether the series goes on in a cell beside it, among other words: "let x, y, z".
static bool is_cut_short(const Heading *h, const Columns *set) {
    size_t first = set->at[0], last = set->at[set->count - 1];
    const char *before = first > 0 ? h->cells->items[first - 1] : "",
               *after = cell_at(h->cells, last + 1);
    size_t length = strlen(before);
    return (length > 1 && before[length - 1] == *h->names[first].text - 1 &&
            strchr(" =:", before[length - 2])) ||
           (*after == *h->names[last].text + 1 && after[1] && strchr(" =:", after[1]) &&
            set->count == 2);
}

// The largest set such as x1, x2, x3 or p, q, r. Two of "column1, column2, other" are none.
static Columns other_set(const Heading *h) {
    Columns best = {0};
    for (size_t i = 0, tried = 0; i < h->count && tried < STEMS_TRIED; i++) {
        const char *name = h->names[i].text;
        size_t stem = strspn(name, LETTERS);
        if (stem == 0 || strcmp(name + stem, "1") != 0)
            continue;
        tried++;
        Columns set = indexed(h, name, stem);
        if (set.count > best.count &&
            (set.count > 2 || stem == 1 || is_one_of(name, "gen1 generator1 coin1")))
            best = set;
    }
    for (const char *first = LETTERS + 2; *first; first++) {
        Columns set = lettered(h, *first);
        bool answers = set.count == 2 && *first == 'f';
        bool usual = set.count == 2 && *first == 'x';
        if (set.count > best.count && !answers && !is_cut_short(h, &set) &&
            (usual || !has_rival(h, &set)))
            best = set;
    }
    return best;
}

static Columns by_elimination(const Heading *h) {
    Columns left = {.naming = NAMES_LEFTOVER};
    size_t named = 0, others = 0;
    for (size_t i = 0; i < h->count; i++) {
        const char *name = h->names[i].text;
        if (is_one_of(name, LIST_NAMES))
            return (Columns){.naming = NAMES_LIST, .count = 1, .at = {i}};
        named += *name != '\0';
        if (is_one_of(name, OTHER_NAMES))
            others++;
        else if (*name)
            take(h, &left, i);
    }
    if (others == 0 && (named == h->count || named != 3))
        return (Columns){0};
    return left.count == 3 ? left : (Columns){.naming = NAMES_UNCLEAR};
}

// Whether a column such as "c value" or "a3 max" may be the third to a pair.
static bool has_third(const Heading *h, const char *name) {
    for (size_t i = 0; i < h->count; i++) {
        const char *cell = h->cells->items[i];
        if (strncasecmp(cell, name, strlen(name)) == 0 && cell[strlen(name)] &&
            strchr(" _-=", cell[strlen(name)]))
            return true;
    }
    return false;
}

static Columns choose(const Heading *h) {
    Columns with_index = indexed(h, "a", 1), with_letters = lettered(h, 'a');
    Columns usual =
        with_index.count >= 3 || with_index.count >= with_letters.count ? with_index : with_letters;
    if (usual.count >= 3)
        return usual;
    Columns other = other_set(h);
    if (usual.count == 2)
        return other.count >= 3 || lettered(h, 'x').count == 3 ||
                       has_third(h, with_index.count ? "a3" : "c")
                   ? (Columns){.naming = NAMES_UNCLEAR}
                   : usual;
    Columns left = by_elimination(h);
    // In "m, n, generators" the letters are parameters.
    return other.count >= 3 || (other.count == 2 && left.naming != NAMES_LIST) ? other : left;
}

Columns columns_of(const Cells *names) {
    Heading h = {names, allocate(names->count, sizeof(Name)), names->count};
    bool from_solve = false, all_known = true;
    size_t answers = 0, symbols = 0;
    for (size_t i = 0; i < h.count; i++) {
        h.names[i] = name_of(names->items[i]);
        const char *name = h.names[i].text;
        answers +=
            is_one_of(name, ANSWER_NAMES) || strstr(name, "frobenius") || strstr(name, "gaps");
        symbols += strlen(name) <= 2;
        all_known &= strlen(name) <= 2 || is_one_of(name, OTHER_NAMES);
        from_solve |= strcmp(names->items[i], "minimal_generators") == 0;
    }
    Columns columns = choose(&h);
    columns.width = h.count;
    columns.allows_pair = from_solve;
    columns.of_answers =
        all_known ? answers > 0 && answers + symbols > 1 : answers > 1 && symbols > 0;
    free(h.names);
    return columns;
}
