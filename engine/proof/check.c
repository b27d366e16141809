#include "engine/proof/check.h"

#include <stdlib.h>

#include "engine/proof/notation.h"
#include "engine/proof/points.h"
#include "engine/proof/split.h"

typedef struct {
    Pool pool;
    int cones;
    Error *error;
} Checker;

#define REJECT(checker, ...) FAIL((checker)->error, STATUS_FAILED, __VA_ARGS__)

static bool within_limits(Checker *c) {
    return (!c->pool.spent && c->pool.work_left >= 0) ||
           REJECT(c, "it passes the checker's limits on size and work");
}

// [weight, [facts], [variables]], and perhaps a polynomial whose square is one more factor.
static bool add_term(Checker *c, const Cone *cone, const Json *term, Sum *sum, mpz_t weight) {
    if (term->kind != JSON_ARRAY || term->count < 3 || term->count > 4)
        return REJECT(c, "a term is not [weight, facts, variables]");
    const Json *facts = term->items[1];
    Monomial multiplier;
    if (integer_from_json(term->items[0], weight) <= 0)
        return REJECT(c, "a weight is no positive integer in quotes");
    if (facts->kind != JSON_ARRAY || facts->count > DEGREE_LIMIT)
        return REJECT(c, "a term's facts are no list of at most %d", DEGREE_LIMIT);
    if (!monomial_from_json(cone, term->items[2], &multiplier))
        return REJECT(c, "a term's variables are no list of at most %d that its cone has",
                      DEGREE_LIMIT);
    size_t mark = c->pool.count;
    Poly product =
        term->count == 4 ? polynomial_from_json(cone, term->items[3]) : poly_integer(&c->pool, 1);
    if (!product)
        return REJECT(c, "a term squares what is no polynomial of its cone");
    if (term->count == 4)
        product = multiplied(product, product);
    for (size_t i = 0; i < facts->count; i++) {
        int fact = index_from_json(facts->items[i], cone->fact_count);
        if (fact < 0)
            return REJECT(c, "a term names a fact that its cone does not have");
        product = multiplied(product, cone->facts[fact]);
    }
    sum_include(sum, product, weight, multiplier);
    pool_release(&c->pool, mark);
    return within_limits(c);
}

// Terms that are all at least 0 cannot add up to a negative constant.
static bool check_weights(Checker *c, const Cone *cone, const Json *weights, const Json *stated) {
    Sum sum = {.pool = &c->pool};
    mpz_t number;
    mpz_init(number);
    bool sound = true;
    for (size_t i = 0; sound && i < weights->count; i++)
        sound = add_term(c, cone, weights->items[i], &sum, number);
    Poly total = sum_close(&sum);
    if (sound && integer_from_json(stated, number) >= 0)
        sound = REJECT(c, "the sum is no negative integer in quotes");
    sound = sound && within_limits(c);
    if (sound && (poly_degree(total) > 0 || mpz_cmp(constant_term(total), number) != 0))
        sound = REJECT(c, "the weights do not give the stated sum");
    mpz_clear(number);
    return sound;
}

static bool check_search(Checker *c, const Problem *problem, const Cone *cone, const Json *stated) {
    int64_t triples = search_points(problem, cone, 0, NULL);
    if (!within_limits(c))
        return false;
    if (triples < 0)
        return REJECT(c, "a searched cone is not bounded, or the claim may fail in it");
    return (stated->kind == JSON_INTEGER && stated->integer == triples) ||
           REJECT(c, "a searched cone does not have the stated number of triples");
}

const Json *enter_proof(Problem *problem, const Json *proof) {
    const Json *inner = json_find(proof, "proof");
    if (!inner)
        return proof;
    const Json *with = json_find(proof, "with"), *without = json_find(proof, "without");
    if ((with && with->kind != JSON_ARRAY) || (without && without->kind != JSON_ARRAY))
        return NULL;
    for (size_t i = 0; with && i < with->count; i++) {
        int bit = 0;
        while (bit < EXTENSION_COUNT && !json_is_word(with->items[i], extension_names[bit]))
            bit++;
        if (bit == EXTENSION_COUNT)
            return NULL;
        problem->with |= 1U << bit;
    }
    Parts parts = parts_of(problem->claim);
    for (size_t i = 0; without && i < without->count; i++) {
        int part = index_from_json(without->items[i], parts.count);
        if (part < 0 || (!problem->without[part] && !may_leave_out(problem->claim, &parts, part)))
            return NULL;
        problem->without[part] = true;
    }
    return inner;
}

bool cone_to_read(const Cone *cone, const Json *step, Cone *result) {
    const Json *shape = json_find(step, "shape");
    *result = *cone;
    result->member.own_shape &= !shape;
    return !shape || polynomials_from_json(cone, shape, result->member.shape, SHAPE_SIZE);
}

static bool check_reading(Checker *c, const Claim *claim, const Domain *domain, const Json *proof,
                          int depth);

static bool check_again(Checker *c, const Problem *problem, const Cone *cone, const Json *step,
                        int depth) {
    Cone shaped;
    if (!cone_to_read(cone, step, &shaped))
        return REJECT(c, "a shape is not six polynomials of its cone");
    Domain domain = domain_of_cone(&shaped);
    return check_reading(c, problem->claim, &domain, json_find(step, "read"), depth);
}

static bool check_empty(Checker *c, const Problem *problem, const Cone *cone, const Json *step,
                        int depth) {
    if (!within_limits(c))
        return false;
    if (depth > SPLIT_DEPTH_LIMIT)
        return REJECT(c, "the steps are nested deeper than the limit of %d", SPLIT_DEPTH_LIMIT);
    const Json *weights = json_find(step, "weights"), *searched = json_find(step, "search");
    if (json_find(step, "cases") || (weights && weights->kind != JSON_ARRAY))
        return REJECT(c, "\"cases\" or \"weights\" is out of place, or no list");
    c->cones += weights || searched || json_is_word(step, "common factor");
    if (json_is_word(step, "common factor"))
        return has_common_factor(cone) || REJECT(c, "there is no common factor");
    if (weights)
        return check_weights(c, cone, weights, json_find(step, "sum"));
    if (searched)
        return check_search(c, problem, cone, searched);
    if (json_find(step, "read"))
        return check_again(c, problem, cone, step, depth + 1);
    if (!json_find(step, "split"))
        return REJECT(c, "the claim may fail here, and the proof gives no reason why it does not");
    Split split;
    if (!split_from_json(cone, step, &split))
        return REJECT(c, "a split is of no known kind, or does not fit its cone");
    const Json *branches = json_find(step, "branches");
    if (!is_list_of(branches, (size_t)split_branches(split)))
        return REJECT(c, "a split needs %d branches", split_branches(split));
    for (int i = 0; i < split_branches(split); i++) {
        size_t mark = c->pool.count;
        Cone part = cone_branch(cone, split, i);
        if (!check_empty(c, problem, &part, branches->items[i], depth + 1)) {
            error_prefix(c->error, "branch %d: ", i);
            return false;
        }
        pool_release(&c->pool, mark);
    }
    return true;
}

static bool check_path(Checker *c, const Problem *problem, Answers answers, const Json *step,
                       int depth) {
    size_t mark = c->pool.count;
    Reading *reading = read_claim(problem, answers, &c->pool);
    PathEnd end = reading->path.end;
    const Json *cases = json_find(step, "cases");
    bool sound;
    if (end == PATH_TOO_LARGE || depth > SPLIT_DEPTH_LIMIT)
        sound = REJECT(c, "the statement passes the checker's limits on size and work");
    else if (end == PATH_HOLDS)
        sound = json_is_word(step, "holds") || REJECT(c, "the proof is of another statement");
    else if (cases)
        sound = (end == PATH_ASKS && is_list_of(cases, 2)) ||
                REJECT(c, "the cases are not the two answers to a question of this statement");
    else if (!has_member(&reading->path.cone))
        sound = REJECT(c, "a case is missing");
    else
        sound = check_empty(c, problem, &reading->path.cone, step, depth);
    free(reading);
    pool_release(&c->pool, mark);
    for (int i = 0; sound && cases && i < 2; i++) {
        sound = check_path(c, problem, answers_with(answers, i == 0), cases->items[i],
                           depth + (depth > 0));
        if (!sound)
            error_prefix(c->error, "%s: ", i == 0 ? "yes" : "no");
    }
    return sound;
}

static bool check_reading(Checker *c, const Claim *claim, const Domain *domain, const Json *proof,
                          int depth) {
    Problem problem = {claim, .domain = domain};
    proof = enter_proof(&problem, proof);
    if (!proof)
        return REJECT(c, "it names unknown facts, or leaves out a part that it may not");
    return check_path(c, &problem, (Answers){0}, proof, depth);
}

bool check_proof(const Claim *claim, const Domain *domain, const Json *proof, int64_t *work_left,
                 int *cones, Error *error) {
    Checker checker = {{.work_left = *work_left}, .error = error};
    bool sound = check_reading(&checker, claim, domain, proof, 0);
    *work_left = checker.pool.work_left;
    *cones = checker.cones;
    pool_free(&checker.pool);
    return sound;
}
