#include "engine/explain/explanation.h"

#include <stdlib.h>
#include <string.h>

#include "engine/proof/explanation.h"

Json *with_member(Json *object, const char *key, Json *value) {
    json_add(object, key, value);
    return object;
}

Json *sentence(const char *key, const char *text, const char *proof_key, Json *proof) {
    return proof ? with_member(with_member(json_object(), key, json_text(text)), proof_key, proof)
                 : NULL;
}

static Json *with_part(Json *object, const Json *part) {
    return with_member(object, "part", json_copy(part));
}

// Appends to the list under that key, which is made with its first item.
static void add_item(Json *object, const char *key, Json *item) {
    Json *last = object->items[object->count - 1];
    json_add(strcmp(last->key, key) == 0 ? last : json_add(object, key, json_array()), NULL, item);
}

static void add_sets(Json *sentences, const char *key, const CaseSets *sets) {
    for (const CaseSet *one = sets->items; one && one < sets->items + sets->count; one++) {
        if (!one->part)
            continue;
        Json *item = with_part(set_entry(&one->set), one->part);
        if (one->infinite)
            json_add(item, "infinite", json_copy(one->infinite));
        add_item(sentences, key, item);
    }
}

static void add_constant(Json *sentences, const Constant *c) {
    if (c->most_proof)
        json_add(sentences, "at_most", json_copy(c->most_proof));
    if (!c->least_part)
        return;
    Json *least =
        json_add(sentences, c->where.step_count ? "approached" : "reached", set_entry(&c->where));
    if (c->least)
        json_add(least, "value", json_text(c->least));
    if (c->where.step_count)
        json_add(least, "gap", json_integer(c->gap));
    with_part(least, c->least_part);
}

Json *explanation_entry(const Explanation *x) {
    Json *entry =
        claim_entry(claim_name(x->claim), claim_plain(x->claim), claim_statement(x->claim));
    Json *sentences = json_add(entry, "explanation", json_object());
    json_add(sentences, "cases", json_text(list_name(x->kind)));
    if (x->holds)
        json_add(sentences, "holds", with_part(json_object(), x->holds));
    add_sets(sentences, "families", &x->families);
    add_sets(sentences, "others", &x->others);
    if (x->complete)
        json_add(sentences, "complete", json_copy(x->complete));
    if (x->exactly.proof)
        json_add(sentences, "exactly", json_copy(x->exactly.proof));
    for (size_t i = 0; i < x->repairs.count; i++)
        if (x->repairs.items[i].proof)
            add_item(sentences, "repairs", json_copy(x->repairs.items[i].proof));
    add_constant(sentences, &x->constant);
    if (sentences->count > 1)
        return entry;
    json_free(entry);
    return NULL;
}

void case_sets_free(CaseSets *sets) {
    for (size_t i = 0; i < sets->count; i++)
        json_free(sets->items[i].part), json_free(sets->items[i].infinite);
    free(sets->items);
    *sets = (CaseSets){0};
}

bool constant_is_proved(const Constant *c) {
    return c->least_part && c->most_proof && strcmp(c->least, c->most) == 0;
}

void explanation_free(Explanation *x) {
    free(x->stored[0].items), free(x->stored[1].items);
    words_free(&x->parts.texts);
    json_free(x->holds), json_free(x->complete), json_free(x->entry);
    free(x->undecided), free(x->huge_case);
    case_sets_free(&x->families), case_sets_free(&x->others);
    free(x->exactly.when), json_free(x->exactly.proof);
    for (size_t i = 0; i < x->repairs.count; i++)
        free(x->repairs.items[i].when), json_free(x->repairs.items[i].proof);
    free(x->repairs.items);
    free(x->constant.least), json_free(x->constant.least_part);
    free(x->constant.most), json_free(x->constant.most_proof);
}
