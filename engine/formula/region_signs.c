#include "engine/formula/region_signs.h"

#include <stdlib.h>

#include "engine/prover/finder.h"

// How many questions that no split can settle are followed both ways.
enum { FORK_LIMIT = 5 };

const Points *points_of(Examiner *e) {
    if (!e->drawn)
        e->points = draw_points(&e->part);
    e->drawn = true;
    return &e->points;
}

Json *prove_on_region(const RegionTriples *triples, const Claim *claim, int64_t work) {
    Domain domain = region_domain(triples);
    Attempt attempt = find_proof(claim, &domain, work);
    Json *proof = attempt.proof;
    attempt.proof = NULL;
    attempt_free(&attempt);
    return proof;
}

Json *prove_empty(const Goals *goals, const Cone *region, Poly added_fact, int64_t work) {
    Cone cone = *region;
    if (added_fact)
        cone_add_fact(&cone, added_fact);
    return prove_on_region(&(RegionTriples){.region = &cone}, goals->absurd, work);
}

static bool is_plainly_positive(Poly p) {
    return mpz_sgn(constant_term(p)) > 0 && !has_coefficient_of_sign(p, -1);
}

// Takes the parameters and the numbers of the shape out of p, where they are positive factors.
// The two sides of the maximum in G often share some, and what is left may be linear.
static Poly without_positive_factors(const Region *part, Poly p) {
    for (int i = 0; i < part->cone.variable_count + SHAPE_SIZE; i++) {
        Poly factor =
            i < SHAPE_SIZE ? part->shape.at[i] : part->cone.member.parameters[i - SHAPE_SIZE];
        if (!factor || poly_degree(factor) == 0 || !is_plainly_positive(factor))
            continue;
        factor = primitive_part(factor);
        for (Poly rest; poly_degree(p) > 1 && !p->pool->spent && (rest = poly_quotient(p, factor));)
            p = rest;
    }
    return p;
}

static bool is_impossible(Examiner *e, Poly fact) {
    const Points *points = points_of(e);
    for (size_t i = 0; i < points->count; i++)
        if (sign_at(fact, &points->items[i]) >= 0)
            return false;
    Json *proof = prove_empty(e->goals, &e->part.cone, fact, SHORT_WORK);
    json_free(proof);
    return proof;
}

Seen examine_sign(Examiner *e, Poly p) {
    Poly opposite = linear(-1, p, -1);
    if (!has_coefficient_of_sign(p, -1) || is_impossible(e, opposite))
        return (Seen){.kind = SEEN_TRUE};
    if (!has_coefficient_of_sign(opposite, -1) || is_impossible(e, p))
        return (Seen){.kind = SEEN_FALSE};
    for (int side = 0; side < 2; side++) {
        Poly simpler = without_positive_factors(&e->part, side ? opposite : p);
        Seen seen = poly_degree(simpler) < poly_degree(p) ? examine_sign(e, simpler) : (Seen){0};
        if (seen.kind == SEEN_SPLIT)
            return seen;
    }
    return (Seen){SEEN_SPLIT, .split = {SPLIT_CUT, .polynomials = {p}}};
}

static bool is_of_region(const Examiner *e, Poly p) {
    return variables_in(p) >> e->part.cone.variable_count == 0;
}

// A floor by a constant needs no variable once the residues are fixed.
static bool split_for_quotient(const Examiner *e, const Path *path, Split *split) {
    for (int q = 0; q < path->cone.variable_count; q++) {
        if (!(path->quotients >> q & 1) || path->bound_by[q] >= path->cone.fact_count)
            continue;
        Poly fact = path->cone.facts[path->bound_by[q]];
        Poly divisor = cofactor(fact, q, 1), rest = cofactor(fact, q, 0);
        if (poly_degree(divisor) == 0 && divisor->count > 0 && is_of_region(e, rest) &&
            mpz_cmpabs_ui(constant_term(divisor), PART_MODULUS_LIMIT) <= 0 &&
            residue_split(rest, constant_term(divisor), split))
            return true;
    }
    return false;
}

static Reading *read_on(const Examiner *e, const Problem *problem, Answers answers) {
    Pool *pool = pool_of(&e->part.cone);
    bool spent = pool->spent;
    Reading *reading = read_claim(problem, answers, pool);
    pool->spent = spent; // only the reading's own polynomials can be wrong
    return reading;
}

// The polynomial whose sign is asked, if the answers differ in that and it is one of the region's.
static Poly question_between(const Examiner *e, Reading *const after[2], int place) {
    const Cone *yes = &after[0]->path.cone, *no = &after[1]->path.cone;
    bool found = after[0]->path.end != PATH_TOO_LARGE && after[1]->path.end != PATH_TOO_LARGE &&
                 yes->fact_count > place && no->fact_count > place &&
                 is_of_region(e, yes->facts[place]) &&
                 poly_equal(linear(-1, yes->facts[place], -1), no->facts[place]);
    return found ? yes->facts[place] : NULL;
}

static Seen at_end(const Examiner *e, const Reading *reading) {
    PathEnd end = reading->path.end;
    Seen seen = {.kind = end == PATH_HOLDS   ? SEEN_TRUE
                         : end == PATH_FAILS ? SEEN_FALSE
                                             : SEEN_UNKNOWN};
    if (seen.kind != SEEN_UNKNOWN && has_value(reading->left) &&
        is_of_region(e, reading->left.over) && is_of_region(e, reading->left.under))
        seen.left = reading->left;
    return seen;
}

static Seen follow(Examiner *e, const Problem *problem, const Reading *reading, int forks) {
    const Path *path = &reading->path;
    Seen seen = {.kind = SEEN_SPLIT};
    if (path->end != PATH_TOO_LARGE && split_for_quotient(e, path, &seen.split))
        return seen;
    if (path->end != PATH_ASKS)
        return at_end(e, reading);
    Reading *after[2] = {read_on(e, problem, answers_with(path->answers, true)),
                         read_on(e, problem, answers_with(path->answers, false))};
    Poly question = question_between(e, after, path->cone.fact_count);
    seen = question ? examine_sign(e, question) : (Seen){.kind = SEEN_UNKNOWN};
    if (question && seen.kind != SEEN_SPLIT) {
        seen = follow(e, problem, after[seen.kind == SEEN_FALSE], forks);
    } else if (!question && forks < FORK_LIMIT) {
        Seen yes = follow(e, problem, after[0], forks + 1);
        Seen no = yes.kind == SEEN_SPLIT ? yes : follow(e, problem, after[1], forks + 1);
        if (no.kind == SEEN_SPLIT || no.kind == yes.kind)
            seen = (Seen){no.kind, .split = no.split};
    }
    free(after[0]), free(after[1]);
    return seen;
}

Seen examine_claim(Examiner *e, const RegionTriples *triples, const Claim *claim) {
    Domain domain = region_domain(triples);
    Problem problem = {claim, .domain = &domain, .with = WITH_CONSTANTS};
    Reading *reading = read_on(e, &problem, (Answers){0});
    Seen seen = follow(e, &problem, reading, 0);
    free(reading);
    return seen;
}
