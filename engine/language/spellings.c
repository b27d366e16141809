#include "engine/language/spellings.h"

#include <ctype.h>

#include "engine/base/memory.h"
#include "engine/base/text.h"

// A longer spelling stands before any that it starts with. An absolute value's bars are "|(" and
// "|)". A bare "|" waits for tokens.c, which tells those from "divides".
// clang-format off
const Spelling symbol_spellings[] = {
    {" ", MEANS_SPACE}, {"\t", MEANS_SPACE}, {"\r", MEANS_SPACE}, {"\n", MEANS_SPACE},
    {"\u00a0", MEANS_SPACE}, {"\u2009", MEANS_SPACE}, {"\u202f", MEANS_SPACE},
    {"\u2002", MEANS_SPACE}, {"\u2005", MEANS_SPACE}, {"\u2006", MEANS_SPACE},
    {"\u200a", MEANS_SPACE}, {"\u200b", MEANS_SPACE}, {"\u2061", MEANS_SPACE},
    {"\u2062", MEANS_SPACE}, {"\ufeff", MEANS_SPACE}, {"\u2003", MEANS_GAP},
    {"\\,", MEANS_SPACE}, {"\\;", MEANS_SPACE}, {"\\:", MEANS_SPACE}, {"\\!", MEANS_SPACE},
    {"\\ ", MEANS_SPACE}, {"$", MEANS_GAP}, {"\\(", MEANS_GAP}, {"\\)", MEANS_GAP},
    {"\\[", MEANS_GAP}, {"\\]", MEANS_GAP}, {"\\\\", MEANS_GAP}, {"{\\rm", MEANS_TEXT},

    {"<=>", "iff"}, {"<->", "iff"}, {"⇔", "iff"}, {"⟺", "iff"}, {"↔", "iff"},
    {"==>", "implies"}, {"=>", "implies"}, {"->", "implies"}, {"⇒", "implies"}, {"⟹", "implies"},
    {"→", "implies"}, {"&&", "and"}, {"∧", "and"}, {"||", "or"}, {"∨", "or"},

    {"<=", "<="}, {"≤", "<="}, {"⩽", "<="}, {"≦", "<="}, {">=", ">="}, {"≥", ">="}, {"⩾", ">="},
    {"≧", ">="}, {"==", "=="}, {"=", "=="}, {"!=", "!="}, {"<>", "!="}, {"≠", "!="},
    {"\\not=", "!="}, {"≡", "≡"}, {"≢", "≢"}, {"\\not\\equiv", "≢"}, {"<", "<"}, {">", ">"},
    {"∣", "divides"}, {"∤", "∤"}, {"\\not\\mid", "∤"}, {"\\not|", "∤"}, {"!", "not"}, {"¬", "not"},

    {"**", "^"}, {"^", "^"}, {"*", "*"}, {"·", "*"}, {"⋅", "*"}, {"×", "*"}, {"∗", "*"}, {"+", "+"},
    {"-", "-"}, {"−", "-"}, {"–", "-"}, {"/", "/"}, {"÷", "/"}, {"∕", "/"}, {"⁄", "/"}, {"%", "%"},
    {"\\%", "%"}, {"√", "√"}, {"π", "pi"}, {"φ", "phi"}, {"ϕ", "phi"}, {",", ","}, {"_", "_"},
    {"𝜋", "pi"}, {"𝜑", "phi"}, {"𝜙", "phi"},

    {"(", "("}, {")", ")"}, {"{", "("}, {"}", ")"}, {"\\{", "\\{"}, {"\\}", "\\}"}, {"[", "["},
    {"]", "]"}, {"⌊", "⌊"}, {"⌋", "⌋"}, {"⌈", "⌈"}, {"⌉", "⌉"}, {"|", "|"},
    {"\\left|", "|("}, {"\\bigl|", "|("}, {"\\Bigl|", "|("},
    {"\\right|", "|)"}, {"\\bigr|", "|)"}, {"\\Bigr|", "|)"}, {0},
};

const Spelling word_spellings[] = {
    {"ln", "log"}, {"AND", "and"}, {"OR", "or"}, {"NOT", "not"}, {"WHEN", "when"},
    {"where", "when"}, {"WHERE", "when"}, {"whenever", "when"}, {"for", "when"},
    {"IMPLIES", "implies"}, {"modulo", "mod"}, {"MOD", "mod"}, {"Mod", "mod"},
    {"binom", "binomial"}, {"isprime", "is_prime"}, {"bp_k", "bp"}, {"p_k", "p"}, {0},
};

const Spelling command_spellings[] = {
    {"le", "<="}, {"leq", "<="}, {"leqslant", "<="}, {"leqq", "<="}, {"lt", "<"},
    {"ge", ">="}, {"geq", ">="}, {"geqslant", ">="}, {"geqq", ">="}, {"gt", ">"},
    {"ne", "!="}, {"neq", "!="}, {"equiv", "≡"}, {"nequiv", "≢"}, {"mid", "divides"}, {"nmid", "∤"},
    {"mod", "mod"}, {"bmod", "mod"}, {"pmod", "\\pmod"},
    {"land", "and"}, {"wedge", "and"}, {"lor", "or"}, {"vee", "or"}, {"neg", "not"},
    {"lnot", "not"}, {"implies", "implies"}, {"Rightarrow", "implies"}, {"to", "implies"},
    {"Longrightarrow", "implies"}, {"rightarrow", "implies"}, {"iff", "iff"},
    {"Leftrightarrow", "iff"}, {"Longleftrightarrow", "iff"},

    {"cdot", "*"}, {"times", "*"}, {"ast", "*"}, {"div", "/"},
    {"frac", "\\frac"}, {"dfrac", "\\frac"}, {"tfrac", "\\frac"}, {"cfrac", "\\frac"},
    {"binom", "\\binom"}, {"dbinom", "\\binom"}, {"tbinom", "\\binom"},
    {"sqrt", "sqrt"}, {"log", "log"}, {"ln", "log"}, {"gcd", "gcd"}, {"lcm", "lcm"},
    {"min", "min"}, {"max", "max"}, {"pi", "pi"}, {"phi", "phi"}, {"varphi", "phi"},
    {"floor", "floor"}, {"ceil", "ceil"}, {"abs", "abs"}, {"ell", "l"},
    {"lfloor", "⌊"}, {"rfloor", "⌋"}, {"lceil", "⌈"}, {"rceil", "⌉"},
    {"lvert", "|("}, {"rvert", "|)"}, {"vert", "|"}, {"lbrace", "\\{"}, {"rbrace", "\\}"},

    {"left", MEANS_SPACE}, {"right", MEANS_SPACE}, {"middle", MEANS_SPACE},
    {"big", MEANS_SPACE}, {"bigl", MEANS_SPACE}, {"bigr", MEANS_SPACE},
    {"Big", MEANS_SPACE}, {"Bigl", MEANS_SPACE}, {"Bigr", MEANS_SPACE},
    {"bigg", MEANS_SPACE}, {"biggl", MEANS_SPACE}, {"biggr", MEANS_SPACE},
    {"Bigg", MEANS_SPACE}, {"Biggl", MEANS_SPACE}, {"Biggr", MEANS_SPACE},
    {"displaystyle", MEANS_SPACE}, {"textstyle", MEANS_SPACE}, {"nonumber", MEANS_SPACE},
    {"quad", MEANS_GAP}, {"qquad", MEANS_GAP},
    {"text", MEANS_TEXT}, {"textrm", MEANS_TEXT}, {"textit", MEANS_TEXT}, {"mbox", MEANS_TEXT},
    {"mathrm", MEANS_TEXT}, {"mathit", MEANS_TEXT}, {"mathsf", MEANS_TEXT},
    {"operatorname", MEANS_TEXT},
    {"begin", MEANS_LABEL}, {"end", MEANS_LABEL}, {"label", MEANS_LABEL}, {"tag", MEANS_LABEL},
    {0},
};

const Spelling glued_spellings[] = {
    {"\\leq", "<="}, {"\\le", "<="}, {"\\geq", ">="}, {"\\ge", ">="}, {"\\cdot", "*"},
    {"\\times", "*"}, {"\\pi", "pi"}, {0},
};
// clang-format on

const Spelling *spelling_at(const Spelling *list, const char *text) {
    while (list->typed && (*text != *list->typed || !starts_with(text, list->typed)))
        list++;
    return list->typed ? list : NULL;
}

const char *meaning_of(const Spelling *list, const char *word) {
    while (list->typed && (*word != *list->typed || strcmp(word, list->typed) != 0))
        list++;
    return list->meaning;
}

// The 52 italic letters are U+1D434 onward, capitals first. 0 for any other character.
static int italic_letter(const char *text) {
    static const char letters[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    if (strnlen(text, 4) < 4 || strncmp(text, "\xf0\x9d", 2) != 0)
        return 0;
    int index = ((unsigned char)text[2] - 0x90) * 64 + (unsigned char)text[3] - 0xb4;
    return 0 <= index && index < 52 ? letters[index] : 0;
}

// The length of a ^ or _ with its argument, which is one character or stands in braces. Else 0.
static size_t script_length(const char *text, char mark) {
    if (*text != mark)
        return 0;
    if (text[1] != '{')
        return isalnum((unsigned char)text[1]) ? 2 : 0;
    size_t length = 1;
    for (int depth = 0; text[length];) {
        depth += (text[length] == '{') - (text[length] == '}');
        length++;
        if (depth == 0)
            return length;
    }
    return 0;
}

char *respell_letters(const char *statement) {
    char *text = allocate(strlen(statement) + 1, 1), *end = text;
    for (const char *at = statement; *at;) {
        int italic = italic_letter(at);
        *end++ = (char)(italic ? italic : *at);
        at += italic ? 4 : 1;
        size_t above = end[-1] == 'a' ? script_length(at, '^') : 0;
        size_t below = above ? script_length(at + above, '_') : 0;
        if (below) {
            end = mempcpy(mempcpy(end, at + above, below), at, above);
            at += above + below;
        }
    }
    return text;
}
