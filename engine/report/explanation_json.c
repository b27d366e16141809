#include <stdlib.h>

#include "engine/proof/explanation.h"
#include "engine/report/explanation.h"

static void put_family(JsonWriter *json, const LinearSet *set) {
    Json *entry = set_entry(set);
    json_put_tree(json, "family", json_find(entry, "family"), 0);
    json_put_tree(json, "for", json_find(entry, "for"), 0);
    json_free(entry);
}

static void put_triple(JsonWriter *json, const char *key, const LinearSet *set) {
    char *text = set_text(set);
    fprintf(json_start_value(json, key), "[%s]", text);
    free(text);
}

static void put_families(JsonWriter *json, const char *key, const CaseSets *sets, bool proved) {
    json_open_array(json, key);
    for (size_t i = 0; i < sets->count; i++) {
        if ((sets->items[i].part != NULL) != proved)
            continue;
        json_new_line(json, 4);
        json_open_object(json, NULL);
        put_family(json, &sets->items[i].set);
        if (proved)
            json_put_truth(json, "infinite", sets->items[i].infinite != NULL);
        json_close(json);
    }
    json_close(json);
}

static void put_repairs(JsonWriter *json, const Repairs *repairs) {
    json_open_array(json, "repairs");
    for (size_t i = 0; i < repairs->count; i++) {
        const Repair *repair = &repairs->items[i];
        json_open_object(json, NULL);
        json_put_text(json, "when", repair->when);
        json_put_text(json, "verdict", repair->proof ? "proved" : "survives");
        if (!repair->proof)
            json_put_integer(json, "cleared_upto", repair->hunted_upto);
        json_close(json);
    }
    json_close(json);
}

static void put_place(JsonWriter *json, const LinearSet *where) {
    if (where->step_count > 0)
        put_family(json, where);
    else
        put_triple(json, "triple", where);
}

static void put_constant(JsonWriter *json, const Constant *c) {
    if (constant_is_proved(c) || (c->most && !c->most_proof)) {
        json_open_object(json, "constant");
        json_put_text(json, "value", c->least);
        json_put_text(json, "verdict", c->most_proof ? "proved" : "survives");
        put_place(json, &c->where);
        json_close(json);
    } else {
        json_put_null(json, "constant");
    }
    if (constant_is_proved(c))
        return;
    if (c->least_part) {
        json_open_object(json, c->unbounded ? "constant_unbounded" : "constant_at_least");
        if (c->least)
            json_put_text(json, "value", c->least);
        put_place(json, &c->where);
        json_close(json);
    }
    if (c->most_proof)
        json_put_text(json, "constant_at_most", c->most);
}

static void put_explanation(JsonWriter *json, const Explanation *x) {
    json_new_line(json, 0);
    json_open_object(json, NULL);
    json_put_text(json, "claim", claim_name(x->claim));
    json_put_text(json, "statement", claim_statement(x->claim));
    json_new_line(json, 2);
    json_put_text(json, "verdict", x->holds ? "proved" : x->fails ? "false" : "open");
    json_put_text(json, "cases", list_name(x->kind));
    json_put_truth(json, "complete", x->complete != NULL);
    put_families(json, "families", &x->families, true);
    json_new_line(json, 2);
    json_open_array(json, "others");
    for (size_t i = 0; i < x->others.count; i++)
        put_triple(json, NULL, &x->others.items[i].set);
    if (x->huge_case)
        fprintf(json_start_value(json, NULL), "[%s]", x->huge_case);
    json_close(json);
    json_new_line(json, 2);
    put_repairs(json, &x->repairs);
    json_new_line(json, 2);
    put_constant(json, &x->constant);
    json_new_line(json, 2);
    put_families(json, "guessed_families", &x->families, false);
    json_put_text(json, "exactly_when", x->exactly.when);
    json_put_truth(json, "maybe_vacuous", x->maybe_vacuous);
    json_put_text(json, "undecided", x->undecided);
    json_put_truth(json, "stopped", x->stages_done < STAGE_COUNT);
    json_close(json);
}

void print_explanations_json(FILE *out, const Explanation *explanations, size_t count) {
    JsonWriter json = {.out = out};
    json_open_object(&json, NULL);
    json_open_array(&json, "claims");
    for (size_t i = 0; i < count; i++)
        put_explanation(&json, &explanations[i]);
    json_close(&json);
    json_close(&json);
}
