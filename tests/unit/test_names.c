// Goes through the table of names: each row is read and printed, and its forms agree.
#include "tests/unit/harness.h"

#include <stdlib.h>
#include <string.h>

#include "engine/base/memory.h"
#include "engine/claims/claim.h"
#include "engine/claims/expansion.h"
#include "engine/claims/shown.h"
#include "engine/claims/values.h"
#include "engine/language/names.h"

#define EACH_NAME                                                                                  \
    for (const Name *row = name_table; row < name_table + name_count; row++)                       \
        if (row->kind != NAME_OPERATOR)

static Claim *parsed(const char *text) {
    Error error;
    Claim *claim = value_parse((Parameters){0}, "test", text, &error);
    if (!claim)
        fail_msg("%s", error.message);
    return claim;
}

// The name, with operands if it takes any. An index_limit gets `index`.
static Claim *use_of(const Name *row, int index) {
    Text text;
    text_open(&text);
    fputs(row->name, text.out);
    for (int i = 0; i < row->least; i++) {
        fputs(i ? ", " : "(", text.out);
        if (row->index_limit)
            fprintf(text.out, "%d", index);
        else
            fputs(row->op == IF && i == 0 ? "minimal"
                                          : (const char *[]){"k + 1", "a1 % 9", "7"}[i % 3],
                  text.out);
    }
    fputs(row->least ? ")" : "", text.out);
    char *written = text_close(&text);
    Claim *claim = parsed(written);
    assert_string_equal(claim_plain(claim), written);
    free(written);
    return claim;
}

static char *printed(void (*print)(FILE *)) {
    Text text;
    text_open(&text);
    fputc(' ', text.out), print(text.out), fputc(' ', text.out);
    return text_close(&text);
}

static void each_name_is_read_with_its_type_and_has_a_value(void **state) {
    (void)state;
    BigSolution big;
    big_init(&big), big_solve_small(&big, (Triple){14, 15, 19});
    EACH_NAME {
        Claim *claim = use_of(row, 2);
        const Node *node = &claim->items[claim->left];
        assert_int_equal(node->op, row->op);
        assert_int_equal(node->condition, row->truth);
        assert_int_equal(node->constant, row->op == PI || row->op == PHI);
        Evaluator evaluator = evaluator_new(claim);
        Shown shown = show_value(&evaluator, &big, NULL);
        if (shown.why)
            fail_msg("%s: %s", row->name, shown.why);
        free(shown.text), evaluator_free(&evaluator), claim_free(claim);
    }
    big_clear(&big);
}

static void each_name_is_in_the_help_and_in_completion(void **state) {
    (void)state;
    char *help = printed(print_claim_language), *words = printed(print_names);
    EACH_NAME {
        char *call = format_text(*row->operands ? " %s(%s) " : " %s ", row->name, row->operands);
        char *word = format_text(" %s ", row->name);
        assert_non_null(strstr(help, call));
        assert_non_null(strstr(words, word));
        free(call), free(word);
    }
    for (const char *line = help + 1; *line != ' ' || line[1]; line = strchr(line, '\n') + 1)
        assert_in_range(strcspn(line, "\n"), 1, 80);
    free(help), free(words);
}

// Every triple up to 40, and then random ones of any size. The first may repeat a generator.
static LIST(Triple) triples;

#define EACH_TRIPLE for (const Triple *t = triples.items; t < triples.items + triples.count; t++)

static int list_triples(void **state) {
    (void)state;
    for (int64_t a3 = 1; a3 <= 40; a3++)
        for (int64_t a2 = 1; a2 <= a3; a2++)
            for (int64_t a1 = 1; a1 <= a2; a1++)
                if (gcd(gcd(a1, a2), a3) == 1)
                    APPEND(&triples, ((Triple){a1, a2, a3}));
    for (int round = rounds(2000); round > 0; round--)
        APPEND(&triples, draw_triple());
    return 0;
}

static void the_quick_value_is_the_exact_one(void **state) {
    (void)state;
    EACH_TRIPLE {
        if (t->a1 == t->a2 || t->a2 == t->a3)
            continue;
        Solution s = solve(*t);
        EACH_NAME {
            if (is_variable(row->op) && draw(0, 3) == 0)
                assert_int_equal(variable_value(row->op, *t, &s),
                                 narrowed_variable_value(row->op, *t));
        }
    }
}

static void expect_same_values(const Claim *claim, const Claim *expanded) {
    Evaluator of[] = {evaluator_new(claim), evaluator_new(expanded)};
    BigSolution big;
    big_init(&big);
    EACH_TRIPLE {
        big_solve_small(&big, *t);
        Shown exact = show_value(&of[0], &big, NULL), formula = show_value(&of[1], &big, NULL);
        if (strcmp(exact.text, formula.text) != 0)
            fail_msg("%s of (%ld, %ld, %ld) is %s, not %s", claim->plain, t->a1, t->a2, t->a3,
                     exact.text, formula.text);
        free(exact.text), free(formula.text);
    }
    big_clear(&big), evaluator_free(&of[0]), evaluator_free(&of[1]);
}

static void each_formula_gives_the_exact_value(void **state) {
    (void)state;
    EACH_NAME {
        const char *formula = row->formula;
        for (int index = 0; formula; index++, formula = strchr(formula + 1, ';')) {
            Claim *claim = use_of(row, index);
            assert_false(claim_uses(claim_expanded(claim), row->op));
            expect_same_values(claim, claim_expanded(claim));
            claim_free(claim);
        }
    }
}

static void a_constant_index_out_of_range_is_refused(void **state) {
    (void)state;
    EACH_NAME {
        char *above = format_text("%d + 1", row->index_limit);
        const char *indices[] = {"-1", "1/2", "sqrt(2)", "1/0", above};
        for (size_t i = 0; row->index_limit && i < LENGTH(indices); i++) {
            Error error;
            char *text = format_text("%s(%s) > 0", row->name, indices[i]);
            assert_null(claim_parse("test", text, &error));
            assert_non_null(strstr(error.message, "must be an integer from 0 to the limit of"));
            free(text);
            text = format_text("%s(%s + k - k) > 0", row->name, indices[i]);
            Claim *claim = claim_parse("test", text, &error);
            assert_true(claim_judge(claim, (Triple){3, 5, 7}).undecided);
            free(text), claim_free(claim);
        }
        free(above);
    }
}

static void values_are_shown_exactly_or_to_certain_digits(void **state) {
    (void)state;
    static const struct {
        const char *typed, *text;
        ShownKind kind;
    } cases[] = {
        {"g^12", "39959630797262576401", SHOWN_INTEGER},
        {"sqrt(a1)^2 * 10^30", "6000000000000000000000000000000", SHOWN_INTEGER},
        {"log(a2, 3)", "2", SHOWN_INTEGER},
        {"-g / 2", "-43/2", SHOWN_FRACTION},
        {"symmetric and g > 50", "false", SHOWN_TRUTH},
        {"pi", "3.1415926535897932385", SHOWN_DECIMAL},
        {"pi * 10^19", "3.1415926535897932385e+19", SHOWN_DECIMAL},
        {"sqrt(10^60 + 1) - 10^30", "5.0000000000000000000e-31", SHOWN_DECIMAL},
        {"g(a3, 3, 7) + genus(2, 2, a2)", "15", SHOWN_INTEGER},
        {"g(a1, a2, 3)", "undefined", SHOWN_UNDEFINED},
        {"g(0, 1, a1)", "undefined", SHOWN_UNDEFINED},
        {"if(minimal, 1 / 0, fib(g^9))", "undefined", SHOWN_UNDEFINED},
        {"1 + fib(g^9)", "undecided", SHOWN_UNDECIDED},
        {"p_genus(g^2) > 0", "undecided", SHOWN_UNDECIDED},
        {"pi * a1 - 6 * pi", "undecided", SHOWN_UNDECIDED},
    };
    BigSolution big;
    big_init(&big), big_solve_small(&big, (Triple){6, 9, 20});
    for (size_t i = 0; i < LENGTH(cases); i++) {
        Claim *claim = parsed(cases[i].typed);
        Evaluator evaluator = evaluator_new(claim);
        Shown shown = show_value(&evaluator, &big, NULL);
        assert_string_equal(shown.text, cases[i].text);
        assert_int_equal(shown.kind, cases[i].kind);
        free(shown.text), evaluator_free(&evaluator), claim_free(claim);
    }
    big_clear(&big);
}

static void machine_words_give_what_gmp_does(void **state) {
    (void)state;
    Real *x = allocate(4, sizeof *x);
    for (int i = 0; i < 4; i++)
        real_init(&x[i]);
    int quick = 0, count = rounds(20000);
    for (int round = 0; round < count; round++) {
        for (int i = 0; i < 2; i++) { // near a power of two, or a half of that
            real_set_integer(&x[i], draw(-1, 1));
            mpq_mul_2exp(x[i].fraction, x[i].fraction,
                         (mp_bitcnt_t)(draw(0, 1) ? draw(0, 6) : draw(0, 2) * 31 + draw(0, 2)));
            mpz_add_ui(mpq_numref(x[i].fraction), mpq_numref(x[i].fraction), 2);
            mpz_sub_ui(mpq_numref(x[i].fraction), mpq_numref(x[i].fraction),
                       (unsigned long)draw(0, 4));
            mpq_div_2exp(x[i].fraction, x[i].fraction, draw(0, 9) == 5);
        }
        Operation op = (Operation)draw(ADD, POWER);
        if (!real_apply_to_words(&x[2], op, &x[0], &x[1]))
            continue;
        real_apply(&x[3], op, &x[0], &x[1], 128);
        assert_true(x[3].kind == RATIONAL && mpq_equal(x[2].fraction, x[3].fraction));
        quick++;
    }
    assert_true(quick > count / 5);
    for (int i = 0; i < 4; i++)
        real_clear(&x[i]);
    free(x);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_name_is_read_with_its_type_and_has_a_value),
        cmocka_unit_test(each_name_is_in_the_help_and_in_completion),
        cmocka_unit_test(the_quick_value_is_the_exact_one),
        cmocka_unit_test(each_formula_gives_the_exact_value),
        cmocka_unit_test(a_constant_index_out_of_range_is_refused),
        cmocka_unit_test(values_are_shown_exactly_or_to_certain_digits),
        cmocka_unit_test(machine_words_give_what_gmp_does),
    };
    return cmocka_run_group_tests(tests, list_triples, NULL);
}
