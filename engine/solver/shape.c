#include "engine/solver/shape.h"

#include "engine/base/numbers.h"
#include "engine/solver/invariants.h"

enum { P = SHAPE_P, Q = SHAPE_Q, S = SHAPE_S, T = SHAPE_T, U = SHAPE_U, V = SHAPE_V };

// The final terms of odd index are (u + v, s, P / d), and those of even index (u, s + t, Q / d),
// once they are brought to s, u >= 1 and t, v >= 0:
// - a last subtraction that left a zero is taken back;
// - with k = 0, b_0 is raised into 1..y by adding the terms of index -1.
Shape shape_of(Triple triple, const Solution *solution) {
    (void)triple;
    Terms odd = odd_terms(solution), even = even_terms(solution);
    if (odd.bp == 0)
        odd = (Terms){odd.b + even.b, even.bp, odd.p - even.p};
    if (even.b <= 0) {
        int64_t times = -even.b / odd.b + 1;
        even = (Terms){even.b + times * odd.b, even.bp + times * odd.bp, even.p - times * odd.p};
    }
    return (Shape){{[P] = solution->d * odd.p,
                    [Q] = solution->d * even.p,
                    [S] = odd.bp,
                    [T] = even.bp - odd.bp,
                    [U] = even.b,
                    [V] = odd.b - even.b}};
}

Triple shape_triple(Shape shape) {
    const int64_t *x = shape.at;
    return (Triple){x[P] * (x[S] + x[T]) + x[Q] * x[S], x[P] * x[U] + x[Q] * (x[U] + x[V]),
                    x[S] * x[V] + x[T] * (x[U] + x[V])};
}

// The left sides of the three relations are the least multiples, unless a zero makes another
// relation one between two generators: t = 0 gives v a1 = (P + Q) a3, v = 0 gives
// t a2 = (P + Q) a3, and P = 0 gives s a2 = (u + v) a1.
int64_t least_multiple(Shape shape, int generator) {
    const int64_t *x = shape.at;
    if (generator == 0)
        return x[T] == 0 ? x[V] : x[U] + x[V];
    if (generator == 2)
        return x[P] + x[Q];
    int64_t least = x[P] == 0 ? x[S] : x[S] + x[T];
    return x[V] == 0 ? lesser(least, x[T]) : least;
}

// The two corners of the Apéry set differ as the two arms do. If an arm is 0, there is one corner.
int64_t least_pseudo_frobenius(Shape shape, const Solution *solution) {
    const int64_t *x = shape.at;
    int64_t first = x[Q] * x[S] * x[V], second = x[P] * x[T] * x[U]; // each is at most G / 2
    if (first == 0 || second == 0)
        return solution->g;
    return solution->g - (greater(first, second) - lesser(first, second));
}

void big_shape_init(BigShape *shape) {
    integers_init(shape->at, SHAPE_SIZE);
}

void big_shape_clear(BigShape *shape) {
    integers_clear(shape->at, SHAPE_SIZE);
}

// As in shape_of. Until the last lines, V holds u + v and T holds s + t.
void big_shape_of(BigShape *shape, const BigSolution *s) {
    mpz_t *x = shape->at;
    mpz_set(x[V], s->odd.b), mpz_set(x[S], s->odd.bp), mpz_set(x[P], s->odd.p);
    mpz_set(x[U], s->even.b), mpz_set(x[T], s->even.bp), mpz_set(x[Q], s->even.p);
    if (mpz_sgn(x[S]) == 0)
        mpz_add(x[V], x[V], x[U]), mpz_set(x[S], x[T]), mpz_sub(x[P], x[P], x[Q]);
    if (mpz_sgn(x[U]) <= 0) {
        mpz_t times;
        mpz_init(times);
        mpz_cdiv_q(times, x[U], x[V]);
        mpz_ui_sub(times, 1, times);
        mpz_addmul(x[U], times, x[V]), mpz_addmul(x[T], times, x[S]), mpz_submul(x[Q], times, x[P]);
        mpz_clear(times);
    }
    mpz_mul(x[P], x[P], s->d), mpz_mul(x[Q], x[Q], s->d);
    mpz_sub(x[T], x[T], x[S]), mpz_sub(x[V], x[V], x[U]);
}

void big_shape_triple(mpz_t a[3], const BigShape *shape) {
    const mpz_t *x = shape->at;
    mpz_add(a[0], x[S], x[T]), mpz_mul(a[0], a[0], x[P]), mpz_addmul(a[0], x[Q], x[S]);
    mpz_add(a[2], x[U], x[V]), mpz_mul(a[1], a[2], x[Q]), mpz_addmul(a[1], x[P], x[U]);
    mpz_mul(a[2], a[2], x[T]), mpz_addmul(a[2], x[S], x[V]);
}

void big_least_multiple(mpz_t multiple, const BigShape *shape, int generator) {
    const mpz_t *x = shape->at;
    int first = (int[]){V, S, P}[generator], second = (int[]){U, T, Q}[generator];
    mpz_set(multiple, x[first]);
    if (generator == 2 || mpz_sgn(x[generator == 0 ? T : P]) != 0)
        mpz_add(multiple, multiple, x[second]);
    if (generator == 1 && mpz_sgn(x[V]) == 0 && mpz_cmp(x[T], multiple) < 0)
        mpz_set(multiple, x[T]);
}

void big_parameter_of(mpz_t value, const BigSolution *solution, ShapeParameter parameter) {
    BigShape shape;
    big_shape_init(&shape);
    big_shape_of(&shape, solution);
    mpz_swap(value, shape.at[parameter]);
    big_shape_clear(&shape);
}

void big_multiple_of(mpz_t multiple, const BigSolution *solution, int generator) {
    BigShape shape;
    big_shape_init(&shape);
    big_shape_of(&shape, solution);
    big_least_multiple(multiple, &shape, generator);
    big_shape_clear(&shape);
}
