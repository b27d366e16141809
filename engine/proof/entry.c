#include "engine/proof/entry.h"

#include <stdlib.h>
#include <string.h>

#include "engine/base/memory.h"
#include "engine/base/text.h"
#include "engine/claims/family_parser.h"
#include "engine/language/expression.h"
#include "engine/proof/plain.h"

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

enum { RANGE_LIMIT = 20 };

Json *claim_entry(const char *name, const char *statement, const char *typed) {
    Json *entry = json_object();
    json_add(entry, "claim", json_text(name));
    json_add(entry, "statement", json_text(statement));
    if (strcmp(typed, statement) != 0)
        json_add(entry, "typed", json_text(typed));
    return entry;
}

Claim *entry_claim(const Json *entry, Parameters parameters, Error *error) {
    const char *name = json_member_text(entry, "claim");
    const char *statement = json_member_text(entry, "statement");
    if (!name || !statement)
        error_set(error, STATUS_FAILED, "a claim needs the texts \"claim\" and \"statement\"");
    else if (name[strspn(name, LETTERS DIGITS "_-.")])
        error_set(error, STATUS_FAILED,
                  "a claim's name may have only letters, digits, '_', '-' and '.'");
    else
        return plain_statement(parameters, name, statement, error);
    return NULL;
}

void add_family(Json *entry, const Family *family) {
    char *text = family_text(family);
    json_add(entry, "family", json_text(text));
    free(text);
    Json *ranges = json_add(entry, "for", json_array());
    for (int i = 0; i < family->parameters.count; i++) {
        // The generators have each parameter's plain spelling, such as n1 for n_1.
        text = format_text("%s=%s:%s", family->generators[0]->parameters[i],
                           family->ranges[i].low.text, family->ranges[i].high.text);
        json_add(ranges, NULL, json_text(text));
        free(text);
    }
    if (family->where)
        json_add(entry, "where", json_text(claim_plain(family->where)));
}

static bool is_one_expression(Parameters parameters, const char *text, Error *error) {
    int count = plain_list_length(parameters, text, error);
    return count == 1 || (count > 1 && FAIL(error, STATUS_FAILED, "a comma is out of place"));
}

// "NAME=LO:" or "NAME=LO:HI". Appends the name to those of the earlier ranges.
static bool check_range(const Json *range, WordList *names, Error *error) {
    const char *text = range->kind == JSON_TEXT ? range->text : "";
    size_t length = strspn(text, LETTERS) ? strspn(text, LETTERS DIGITS) : 0;
    const char *colon = strchr(text, ':');
    if (length == 0 || text[length] != '=' || !colon)
        return FAIL(error, STATUS_FAILED, "a range is not NAME=LO: or NAME=LO:HI");
    Parameters earlier = {(const char *const *)names->items, (int)names->count};
    char *low = copy_prefix(text + length + 1, (size_t)(colon - text) - length - 1);
    bool sound = is_one_expression(earlier, low, error) &&
                 (!colon[1] || is_one_expression(earlier, colon + 1, error));
    free(low);
    APPEND(names, copy_prefix(text, length));
    return sound;
}

bool entry_family(const Json *entry, Family *family, Error *error) {
    *family = (Family){0};
    const Json *ranges = json_member(entry, "for", JSON_ARRAY);
    char *range_texts[RANGE_LIMIT];
    FamilyTexts texts = {json_member_text(entry, "family"), range_texts,
                         .where = json_member_text(entry, "where"), .endless = true};
    if (!texts.generators || !ranges || ranges->count == 0 || ranges->count > RANGE_LIMIT ||
        (!texts.where && json_find(entry, "where")))
        return FAIL(error, STATUS_FAILED,
                    "a family needs the text \"family\", from 1 to %d ranges under \"for\", and "
                    "perhaps the text \"where\"",
                    RANGE_LIMIT);
    WordList names = {0};
    bool sound = true;
    for (; sound && texts.range_count < ranges->count; texts.range_count++) {
        sound = check_range(ranges->items[texts.range_count], &names, error);
        range_texts[texts.range_count] = ranges->items[texts.range_count]->text;
    }
    Parameters parameters = {(const char *const *)names.items, (int)names.count};
    sound = sound && plain_list_length(parameters, texts.generators, error) > 0 &&
            (!texts.where || is_one_expression(parameters, texts.where, error)) &&
            family_parse(family, &texts, error) &&
            (family->parameters.count == parameters.count ||
             FAIL(error, STATUS_FAILED, "a parameter has no range"));
    words_free(&names);
    if (!sound)
        error->status = STATUS_FAILED;
    return sound;
}

void print_proved_on_family(FILE *out, const Json *entry, bool of_claim, size_t count,
                            const char *noun) {
    const Json *ranges = json_find(entry, "for"), *formulas = json_find(entry, "formulas");
    for (size_t i = 0; i < (of_claim ? 1 : formulas->count); i++) {
        fprintf(out, "%s: proved on (%s)",
                of_claim ? json_member_text(entry, "claim")
                         : json_member_text(formulas->items[i], "of"),
                json_member_text(entry, "family"));
        for (size_t j = 0; j < ranges->count; j++)
            fprintf(out, "%s%s", j ? ", " : " for ", ranges->items[j]->text);
        if (json_find(entry, "where"))
            fprintf(out, " where %s", json_member_text(entry, "where"));
        fprintf(out, ", in %zu %s%s: ", count, noun, count == 1 ? "" : "s");
        size_t cases = of_claim ? 0 : json_find(formulas->items[i], "cases")->count;
        if (of_claim)
            fprintf(out, "%s\n", json_member_text(entry, "statement"));
        else
            fprintf(out, "%zu case%s, %s\n", cases, cases == 1 ? "" : "s",
                    json_find(entry, "complete")->integer ? "complete" : "not complete");
    }
}

void claim_list_free(ClaimList *list) {
    for (size_t i = 0; i < list->count; i++)
        claim_free(list->items[i]);
    free((void *)list->items);
}
