// The shape of a triple is six free integers in which its generators, G and genus are polynomials;
// docs/referee.md says why. The formulas stand here once, for any kind of number.
#ifndef FROBSCAN_SOLVER_FORMULAS_H
#define FROBSCAN_SOLVER_FORMULAS_H

// Q, s and u are at least 1, the others at least 0. The three relations are
//   (u + v) a1 = s a2 + P a3,   (s + t) a2 = u a1 + Q a3,   (P + Q) a3 = v a1 + t a2,
// so that in the names of the claim language s, P, u, Q, v, t = r12, r13, r21, r23, r31, r32.
typedef enum { SHAPE_P, SHAPE_Q, SHAPE_S, SHAPE_T, SHAPE_U, SHAPE_V, SHAPE_SIZE } ShapeParameter;

static inline int shape_least(ShapeParameter parameter) {
    return parameter == SHAPE_Q || parameter == SHAPE_S || parameter == SHAPE_U;
}

// Declares the constants a1, a2, a3, u_v, s_t, P_Q, corner, Qsv and Ptu of that type, from an array
// of the six parameters. Then G = corner + max(Qsv, Ptu), and
// 2 genus = corner + Qsv + Ptu - a1 - a2 - a3 + 1.
// It is a macro so that vector code can have it inline.
#define SHAPE_FORMULAS(Number, PLUS, TIMES, shape)                                                 \
    const Number P = (shape)[SHAPE_P], Q = (shape)[SHAPE_Q], s = (shape)[SHAPE_S];                 \
    const Number t = (shape)[SHAPE_T], u = (shape)[SHAPE_U], v = (shape)[SHAPE_V];                 \
    const Number u_v = PLUS(u, v), s_t = PLUS(s, t), P_Q = PLUS(P, Q);                             \
    const Number Qs = TIMES(Q, s), Pu = TIMES(P, u), sv = TIMES(s, v);                             \
    const Number a1 = PLUS(TIMES(P, s_t), Qs);                                                     \
    const Number a2 = PLUS(Pu, TIMES(Q, u_v));                                                     \
    const Number a3 = PLUS(sv, TIMES(t, u_v));                                                     \
    const Number corner = TIMES(TIMES(P_Q, s_t), u_v);                                             \
    const Number Qsv = TIMES(Qs, v), Ptu = TIMES(Pu, t)

#endif
