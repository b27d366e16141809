// Everything that a claim can name, one row each. Whoever includes this file first defines the
// three kinds of row, and so picks the columns that it needs. The enum Operation, the parser,
// --help, completion and the reference evaluator are all made from it.
//
//   OPERATOR(constant, spelling, ...)
//   VARIABLE(constant, spelling, exact, quick, help, ...)
//   FUNCTION(constant, spelling, exact, operands, help, ...)
//
// exact     Of a variable: a statement that sets the mpz_t `value` from the BigSolution `s`.
//           Of a function: an IntegerFunction of claims/integers.h, or OF_REALS if real.c has it.
// quick     The same value in 64 bits, from the Triple `t` and its Solution `s`, or AS_EXACT.
// operands  As --help shows them.
// help      A line of --help and of docs/names.md. NULL shares the line of the row before.
// ...       Any other members of Name, in names.h. Its `formula` gives the name a vector form, a
//           bound over a box and a polynomial.
//
// The filter, the boxes and the proofs each read the names up to IF themselves. A later name with
// no formula sends its triples to the reference evaluator, and leaves a proof open.

// clang-format off
OPERATOR(NUMBER, "", .most = 0)
FUNCTION(PI, "pi", OF_REALS, "", "3.14159... and 1.61803...", .most = 0)
FUNCTION(PHI, "phi", OF_REALS, "", NULL, .most = 0)

VARIABLE(VAR_A1, "a1", mpz_set(value, s->a[0]), t.a1, "the generators, in rising order")
VARIABLE(VAR_A2, "a2", mpz_set(value, s->a[1]), t.a2, NULL)
VARIABLE(VAR_A3, "a3", mpz_set(value, s->a[2]), t.a3, NULL)
VARIABLE(VAR_D, "d", mpz_set(value, s->d), s->d, "gcd(a1, a2)")
VARIABLE(VAR_SMALL_G, "g", mpz_set(value, s->g), s->g,
         "the Frobenius number: the largest gap, or -1")
VARIABLE(VAR_BIG_G, "G", mpz_set(value, s->G), s->G, "g + a1 + a2 + a3")
VARIABLE(VAR_K, "k", mpz_set_si(value, s->k), s->k, "the passes through Step 2 of Algorithm 1")
VARIABLE(VAR_GENUS, "genus", mpz_set(value, s->genus), genus(t, s), "the number of gaps")
VARIABLE(VAR_B, "b", mpz_set(value, big_last(s)->b), s->last.b,
         "the terms b, b' and p of Algorithm 1, of index k")
VARIABLE(VAR_BP, "bp", mpz_set(value, big_last(s)->bp), s->last.bp, NULL)
VARIABLE(VAR_P, "p", mpz_set(value, big_last(s)->p), s->last.p, NULL)
VARIABLE(VAR_B_PREV, "b_prev", mpz_set(value, big_previous(s)->b), s->previous.b,
         "those of index k - 1")
VARIABLE(VAR_BP_PREV, "bp_prev", mpz_set(value, big_previous(s)->bp), s->previous.bp, NULL)
VARIABLE(VAR_P_PREV, "p_prev", mpz_set(value, big_previous(s)->p), s->previous.p, NULL)
VARIABLE(VAR_TYPE, "type", mpz_set_si(value, 2 - s->symmetric), 2 - is_symmetric(t, s),
         "the number of pseudo-Frobenius numbers, 1 or 2")
VARIABLE(VAR_CONDUCTOR, "conductor", mpz_add_ui(value, s->g, 1), s->g + 1, "g + 1")
VARIABLE(VAR_PF_MIN, "pf_min", mpz_set(value, s->symmetric ? s->g : s->other),
         least_pseudo_frobenius(shape_of(t, s), s), "the least pseudo-Frobenius number")
VARIABLE(VAR_L1, "L1", big_multiple_of(value, s, 0), least_multiple(shape_of(t, s), 0),
         "the least L > 0 with L*ai a sum of the other two")
VARIABLE(VAR_L2, "L2", big_multiple_of(value, s, 1), least_multiple(shape_of(t, s), 1), NULL)
VARIABLE(VAR_L3, "L3", big_multiple_of(value, s, 2), least_multiple(shape_of(t, s), 2), NULL)
VARIABLE(VAR_R12, "r12", big_parameter_of(value, s, SHAPE_S), shape_of(t, s).at[SHAPE_S],
         "the shape")
VARIABLE(VAR_R13, "r13", big_parameter_of(value, s, SHAPE_P), shape_of(t, s).at[SHAPE_P], NULL)
VARIABLE(VAR_R21, "r21", big_parameter_of(value, s, SHAPE_U), shape_of(t, s).at[SHAPE_U], NULL)
VARIABLE(VAR_R23, "r23", big_parameter_of(value, s, SHAPE_Q), shape_of(t, s).at[SHAPE_Q], NULL)
VARIABLE(VAR_R31, "r31", big_parameter_of(value, s, SHAPE_V), shape_of(t, s).at[SHAPE_V], NULL)
VARIABLE(VAR_R32, "r32", big_parameter_of(value, s, SHAPE_T), shape_of(t, s).at[SHAPE_T], NULL)
VARIABLE(VAR_PAIRWISE_COPRIME, "pairwise_coprime", mpz_set_si(value, big_is_pairwise_coprime(s)),
         is_pairwise_coprime(t), "no two generators have a common factor", .truth = true)
VARIABLE(VAR_MINIMAL, "minimal", mpz_set_si(value, big_minimal_generators(s) == 7),
         is_minimal(t, s), "no generator is a sum of the others", .truth = true)
VARIABLE(VAR_SYMMETRIC, "symmetric", mpz_set_si(value, s->symmetric), is_symmetric(t, s),
         "2*genus = g + 1", .truth = true)

OPERATOR(LESS, "<", .most = 2, .truth = true)
OPERATOR(LESS_EQUAL, "<=", .most = 2, .truth = true)
OPERATOR(GREATER, ">", .most = 2, .truth = true)
OPERATOR(GREATER_EQUAL, ">=", .most = 2, .truth = true)
OPERATOR(EQUAL, "==", .most = 2, .truth = true)
OPERATOR(NOT_EQUAL, "!=", .most = 2, .truth = true)
OPERATOR(NOT, "not", .most = 1, .truth = true)
OPERATOR(AND, "and", .most = 2, .truth = true)
OPERATOR(OR, "or", .most = 2, .truth = true)
OPERATOR(ADD, "+", .most = 2)
OPERATOR(SUBTRACT, "-", .most = 2)
OPERATOR(MULTIPLY, "*", .most = 2)
OPERATOR(DIVIDE, "/", .most = 2)
OPERATOR(MODULO, "%", .most = 2)
OPERATOR(POWER, "^", .most = 2)
OPERATOR(NEGATE, "-", .most = 1)

FUNCTION(FLOOR, "floor", OF_REALS, "x", "as usual", TAKES(1))
FUNCTION(CEIL, "ceil", OF_REALS, "x", NULL, TAKES(1))
FUNCTION(ABS, "abs", OF_REALS, "x", NULL, TAKES(1))
FUNCTION(MIN, "min", OF_REALS, "x, y", "of two or more numbers", .least = 2, .most = MANY)
FUNCTION(MAX, "max", OF_REALS, "x, y", NULL, .least = 2, .most = MANY)
FUNCTION(GCD, "gcd", exact_gcd_or_lcm, "m, n", "of two or more integers",
         .least = 2, .most = MANY)
FUNCTION(LCM, "lcm", exact_gcd_or_lcm, "m, n", NULL, .least = 2, .most = MANY)
FUNCTION(SQRT, "sqrt", OF_REALS, "x", "the square root", TAKES(1))
FUNCTION(LOG, "log", OF_REALS, "x", "the natural logarithm; log(x, b) has base b",
         .least = 1, .most = 2)
FUNCTION(FIB, "fib", exact_fib, "n", "0, 1, 1, 2, 3, ... from n = 0", TAKES(1))
FUNCTION(IS_PRIME, "is_prime", exact_is_prime, "n", "n is a prime", TAKES(1), .truth = true)
FUNCTION(PRIME, "prime", exact_prime, "n", "the n-th prime, with prime(1) = 2", TAKES(1))
FUNCTION(BINOMIAL, "binomial", exact_binomial, "n, m", "n choose m, for any integer n", TAKES(2))
FUNCTION(IF, "if", OF_REALS, "c, x, y", "x if the condition c holds, and else y", TAKES(3))
FUNCTION(LUCAS, "lucas", exact_lucas, "n", "2, 1, 3, 4, 7, ... from n = 0", TAKES(1),
         .formula = "fib(x - 1) + fib(x + 1)")
FUNCTION(PELL, "pell", exact_pell, "n", "0, 1, 2, 5, 12, ... from n = 0", TAKES(1))
FUNCTION(LUCAS_U, "lucas_u", exact_lucas_u_or_v, "P, Q, n",
         "0, 1, then P * the last - Q * the one before", TAKES(3))
FUNCTION(LUCAS_V, "lucas_v", exact_lucas_u_or_v, "P, Q, n", "the same from 2, P", TAKES(3))
FUNCTION(FACTORIAL, "factorial", exact_factorial, "n", "n!", TAKES(1))
FUNCTION(INVERSE, "inverse", exact_inverse, "x, m", "the inverse of x modulo m, from 0 to m - 1",
         TAKES(2))
FUNCTION(FROBENIUS_OF, "g", exact_of_another_triple, "x, y, z",
         "of another triple, in any order", TAKES(3))
FUNCTION(GENUS_OF, "genus", exact_of_another_triple, "x, y, z", NULL, TAKES(3))

VARIABLE(VAR_CATENARY, "catenary", big_catenary_degree(s, value), AS_EXACT, "the catenary degree",
         .formula = "if(r13 > 0 or r12 > 1 and r23 > 1,"
                    "   if(r32 > 0, max(r21 + r31, r31 + r32,"
                    "                   if(r13 > 0 and r31 > 0, max(r12 + r32, r21 + r23), 0)),"
                    "      max(r31, r12, r21 + r23 - floor(r21 / r31) * (r31 - r13 - r23))),"
                    "   if(r12 > 1, a2, if(r23 > 1, a3, 0)))")
VARIABLE(VAR_DELTA_MIN, "delta_min", big_delta_min(value, s), AS_EXACT,
         "the ends of the Delta set, or 0 if it is empty",
         .formula = "if(r13 > 0 or r12 > 1 and r23 > 1, gcd(r21 + r31 - r12 - r13, r31 + r32 - r13 - r23),"
                    "   if(r12 > 1, a2 - a1, if(r23 > 1, a3 - a1, 0)))")
VARIABLE(VAR_DELTA_MAX, "delta_max", big_delta_max(value, s), AS_EXACT, NULL,
         .formula = "if(r13 > 0 or r12 > 1 and r23 > 1,"
                    "   max(r31 + r32 - r13 - r23,"
                    "       if(r32 > 0, r21 + r31 - r12 - r13,"
                    "          r21 + r23 - floor(r21 / r31) * (r31 - r13 - r23) - r12)),"
                    "   if(r12 > 1, a2 - a1, if(r23 > 1, a3 - a1, 0)))")
VARIABLE(VAR_RESIDUE, "residue", big_residue(value, s), AS_EXACT,
         "the residue of the canonical trace",
         .formula = "min(r12, r32) * min(r13, r23) * min(r21, r31)")
VARIABLE(VAR_PSEUDO_SYMMETRIC, "pseudo_symmetric", mpz_set_si(value, big_genus_excess(s) == 2),
         AS_EXACT, "2*genus = g + 2", .truth = true, .formula = "2 * genus == g + 2")
VARIABLE(VAR_ALMOST_SYMMETRIC, "almost_symmetric", mpz_set_si(value, big_genus_excess(s) <= 2),
         AS_EXACT, "2*genus = g + type", .truth = true, .formula = "2 * genus <= g + 2")

FUNCTION(DENUMERANT, "denumerant", exact_denumerant, "n", "the number of representations of n",
         TAKES(1), .of_triple = true)
// The formulas for p = 1 count the representations to which no relation applies, in either way.
FUNCTION(P_FROBENIUS, "p_frobenius", exact_p_frobenius, "p",
         "the largest n with at most p representations", TAKES(1), .of_triple = true,
         .index_limit = 1000,
         .formula = "g;"
                    "max(G + max(min(r21, r31) * a1, min(r12, r32) * a2, min(r13, r23) * a3),"
                    "    r31 * a1 + r12 * a2 + r23 * a3, r21 * a1 + r32 * a2 + r13 * a3)"
                    "- a1 - a2 - a3")
FUNCTION(P_GENUS, "p_genus", exact_p_genus, "p", "the number of n >= 0 with so few", TAKES(1),
         .of_triple = true, .index_limit = 1000,
         .formula = "genus;"
                    "genus + r12 * r23 * r31 + r13 * r21 * r32 + r31 * r32 * min(r13, r23)"
                    "+ r21 * r23 * min(r12, r32) + r12 * r13 * min(r21, r31)"
                    "- min(r12, r32) * min(r13, r23) * min(r21, r31)")
FUNCTION(GAP_SUM, "gap_sum", exact_gap_sum, "m", "the sum of the m-th powers of the gaps", TAKES(1),
         .of_triple = true, .index_limit = 100,
         .formula = "genus;"
                    "(8 * genus * (genus - 1) + 1 + (2 * genus - 1) * (a1 + a2 + a3) + a1 * a2"
                    " + (a1 + a2 - a1 * a2) * a3 - 2 * (r12 * r23 * r31) * (r13 * r21 * r32)) / 12")

OPERATOR(PARAMETER, "", .most = 0) // of a family; it stays the last row
// clang-format on

#undef OPERATOR
#undef VARIABLE
#undef FUNCTION
