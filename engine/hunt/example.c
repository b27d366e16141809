#include "engine/hunt/example.h"

#include <stdlib.h>

#include "engine/base/memory.h"
#include "engine/boxes/box_search.h"
#include "engine/language/expression.h"
#include "engine/language/print.h"

enum { TRIPLE_COST = 16, LOW_BOXES = 2000, TOP_BOXES = 20000 };

typedef struct {
    int64_t boxes;
    Findings findings;
} ExampleSearch;

static bool may_go_on(const Effort *so_far, void *context) {
    const ExampleSearch *example = context;
    return example->findings.lists[LIST_VIOLATED].count == 0 &&
           so_far->boxes + TRIPLE_COST * so_far->triples < example->boxes;
}

static Key any_counterexample(const Claim *claim, SearchRange range, Isa isa, int64_t boxes) {
    ExampleSearch example = {boxes, {.lists[LIST_VIOLATED] = {.limit = 1, .cutoff = KEY_NONE}}};
    Hunter *hunter = hunter_new(claim, isa);
    hunter_search(hunter, range, false, &example.findings, &(Effort){0}, may_go_on, &example);
    hunter_free(hunter);
    CaseList *found = &example.findings.lists[LIST_VIOLATED];
    case_list_settle(found);
    Key key = found->count ? found->items[0].key : KEY_NONE;
    findings_free(&example.findings);
    return key;
}

// A claim that first fails far out mostly fails all over at the top.
bool is_plainly_false(const Claim *claim) {
    SearchRange all = {3, HUNT_LIMIT, 1, HUNT_LIMIT}, top = all;
    top.a3_min = HUNT_LIMIT / 2;
    return any_counterexample(claim, all, isa_best(), LOW_BOXES) != KEY_NONE ||
           any_counterexample(claim, top, isa_best(), TOP_BOXES) != KEY_NONE;
}

Claim *claim_never_applies(const Claim *claim) {
    char *condition = claim->condition == NO_NODE ? NULL : print_node(claim, claim->condition);
    char *text = format_text("1 < 0 when %s", condition ? condition : "a1 > 0");
    Error too_long;
    Claim *never = claim_parse("condition", text, &too_long);
    free(condition), free(text);
    return never;
}

Key triple_meeting_condition(const Claim *claim, const Search *search, int64_t boxes) {
    Claim *never = claim_never_applies(claim);
    SearchRange range = {search->min, search->max, search->a1_min, search->a1_max};
    Key key = never ? any_counterexample(never, range, ISA_PORTABLE, boxes) : KEY_NONE;
    claim_free(never);
    return key;
}
