// What is left to do with a finished division: to write and check its proof, and to release it.
#include <stdlib.h>

#include "engine/base/numbers.h"
#include "engine/formula/division.h"
#include "engine/proof/entry.h"

// Cuts in two join the list that they lie in, so that a long row of them does not nest.
static void add_intervals(Json *cuts, Json *parts, const Part *whole) {
    for (const Part *part = whole->parts; part < whole->parts + whole->part_count; part++) {
        if (part > whole->parts)
            json_add(cuts, NULL, json_digits(part->progression.start));
        if (part->kind == PART_INTERVALS && part->part_count == 2)
            add_intervals(cuts, parts, part);
        else
            json_add(parts, NULL, part_proof(part));
    }
}

Json *part_proof(const Part *part) {
    if (part->kind == PART_OPEN || part->kind == PART_UNDEFINED || part->kind == PART_FAILED)
        return json_text("open");
    Json *proof = json_object();
    const Evidence *evidence = part->evidence;
    if (part->kind == PART_INTERVALS) {
        Json *cuts = json_add(proof, "cuts", json_array());
        add_intervals(cuts, json_add(proof, "parts", json_array()), part);
    } else if (part->kind == PART_CLASSES) {
        Json *classes = json_add(proof, "classes", json_array());
        for (size_t i = 0; i < part->part_count; i++)
            json_add(classes, NULL, part_proof(&part->parts[i]));
    } else if (evidence && evidence->count == 1) {
        json_add(proof, "factor", json_text(evidence->items[0]));
    } else if (evidence) {
        Json *shape = json_add(proof, "shape", json_array());
        for (size_t i = 0; i < evidence->count; i++)
            json_add(shape, NULL, json_text(evidence->items[i]));
    }
    return proof;
}

char *why_unstated(const Family *family) {
    Json *entry = json_object();
    add_family(entry, family);
    Family read;
    Error error;
    bool sound = entry_family(entry, &read, &error);
    family_free(&read);
    json_free(entry);
    return sound ? NULL
                 : format_text("a certificate cannot state the family: %.200s", error.message);
}

bool pass_checker(const Json *entry, Error *error) {
    Checking checking = {.work_left = INT64_MAX, .error = error};
    if (check_family_entry(entry, &checking))
        return true;
    error_prefix(error, "internal fault: the checker refuses the proof that was found: ");
    return false;
}

char *where_and_why_open(const Division *division) {
    const Progression *values = &division->open->progression;
    const char *name = division->family->parameters.names[0];
    bool single = progression_is_single(values);
    char *text = format_numbers("%s %s = %Zd", single ? "at" : "from", name, values->start);
    if (values->step > 1 && !single)
        append_text(&text, " in steps of %ld", values->step);
    append_text(&text, ", %s", division->why_open);
    return text;
}

static void part_free(Part *part, size_t value_count) {
    for (size_t i = 0; i < part->part_count; i++)
        part_free(&part->parts[i], value_count);
    words_free(&(WordList){.items = part->values, part->values ? value_count : 0});
    words_free(&part->found);
    progression_clear(&part->progression);
    free(part->parts);
}

void division_free(Division *division) {
    part_free(&division->root, division->shown_count);
    free(division->why_open);
}
