// The pruner, compiled once for each instruction set under the name PRUNER.
#include "engine/base/memory.h"
#include "engine/boxes/generators.h"
#include "engine/boxes/integers.h"

INLINE Form perform(const Instruction *step, const BoxProgram *program, const Form *forms,
                    const Boxes *box) {
    const Form *a = &forms[step->operand[0]], *b = &forms[step->operand[1]];
    const Form *c = &forms[step->operand[2]];
    Form f;
    switch (step->action) {
    case GET_SUM:
        return form_sum(step->constant, step->weight, forms, step->operand, step->operand_count);
    case GET_PRODUCT:
        return form_product(a, b,
                            program->items[step->operand[0]].sloped &&
                                program->items[step->operand[1]].sloped);
    case GET_PARAMETER:
        if (box->of_generators)
            return form_between(every(shape_least(step->parameter)), box->most[2], EVERY_LANE);
        return form_of_range(box, (int)step->parameter);
    case GET_PASSES:
        return form_between(box->low[BOX_PASSES], box->high[BOX_PASSES], EVERY_LANE);
    case GET_RECIPROCAL:
        return form_reciprocal(a);
    case GET_ROOT:
        return form_root(a);
    case GET_LOG:
        return form_log(a);
    case GET_EXP:
        return form_exp(a);
    case GET_MAX:
        return form_max(a, b, c);
    case GET_FLOOR:
        return form_floor(a, program->items[step->operand[0]].denominator);
    case GET_POSITIVE:
        return form_truth(a->low > 0, a->high > 0, a->defined);
    case GET_ZERO:
        return form_truth((a->low == 0) & (a->high == 0), (a->low <= 0) & (a->high >= 0),
                          a->defined);
    case GET_AND:
        return form_and(a, b);
    case GET_OR:
        return form_or(a, b);
    case GET_CHOICE:
        return form_choice(a, b, c);
    case GET_BETWEEN:
        return form_between(a->low, b->high, a->defined & b->defined);
    case GET_CLIPPED:
        f = *a;
        f.low = higher(a->low, b->low), f.high = lower(a->high, c->high);
        f.defined &= b->defined & c->defined;
        return form_simplified(&f);
    case GET_SETTLED:
        f = *a;
        f.defined &= a->low == a->high;
        return f;
    case GET_GCD:
        return form_gcd(a, b);
    case GET_FIB:
        return form_fib(a);
    case GET_IS_PRIME:
        return form_is_prime(a);
    case GET_PRIME:
        return form_prime(a);
    default:
        return form_between(every(0), every(0), ~EVERY_LANE);
    }
}

static void run(const BoxProgram *program, const Values *list, Form *forms, const Boxes *box) {
    for (size_t n = 0; n < list->count; n++) {
        const Instruction *step = &program->items[list->items[n]];
        Form *f = &forms[list->items[n]];
        *f = perform(step, program, forms, box);
        tighten(f, step);
    }
}

static void *prepare(const BoxProgram *program) {
    Form *forms = allocate(program->count, sizeof *forms);
    run(program, &program->once, forms, &(Boxes){0});
    return forms;
}

typedef struct {
    Doubles low[SHAPE_SIZE], high[SHAPE_SIZE];
} Ranges;

// The part of the box where sign f can reach `least`, going by the affine form alone. A parameter
// can fall short of its best end only as far as the others, at their best, leave room.
INLINE Ranges where_it_reaches(const Boxes *box, const Form *f, double sign, double least) {
    Doubles room = (sign * f->centre + f->radius + f->error - least) * (0.5 + ROUNDING);
    room = higher(room, every(0));
    Ranges part;
    EACH_SLOPE {
        Doubles width = box->high[i] - box->low[i], steepness = magnitude(f->slope[i]);
        part.low[i] = box->low[i], part.high[i] = box->high[i];
        Truths cuts = f->defined & (room < steepness);
        if (!any_of(cuts))
            continue;
        Doubles kept = floor_of(width * room / steepness);
        Truths rises = sign * f->slope[i] > 0;
        part.low[i] = pick(cuts & rises, box->high[i] - kept, part.low[i]);
        part.high[i] = pick(cuts & ~rises, box->low[i] + kept, part.high[i]);
    }
    return part;
}

// The hull of the parts of a box that matter for one reason or another.
typedef struct {
    Ranges ranges;
    Doubles ceiling; // 0 while nothing matters
} Kept;

// The last level on which a triple of the box can come before that place.
INLINE Doubles last_level(const Boxes *box, Place place) {
    Truths late =
        (box->least[1] > place.a2) | ((box->least[1] == place.a2) & (box->least[0] >= place.a1));
    return place.a3 - zero_unless(late, every(1));
}

INLINE void keep(Kept *kept, const Boxes *box, Truths possible, Doubles level, const Form *f,
                 double sign, double least) {
    possible &= level >= box->least[2];
    possible &= ~f->defined | ((sign > 0 ? f->high : -f->low) >= least);
    if (!any_of(possible))
        return;
    Ranges part = where_it_reaches(box, f, sign, least), *hull = &kept->ranges;
    EACH_SLOPE {
        hull->low[i] = pick(possible, lower(hull->low[i], part.low[i]), hull->low[i]);
        hull->high[i] = pick(possible, higher(hull->high[i], part.high[i]), hull->high[i]);
    }
    kept->ceiling = higher(kept->ceiling, zero_unless(possible, level));
}

// over - share under, where the caller has over - under too. Near a share of 1 that is the better
// start, since the terms that both have are gone from it.
static Form surplus(const Form *over, const Form *under, const Form *excess, double sign,
                    double share) {
    Form parts[] = {*over, *under, *excess};
    Form f = form_sum(0, (double[]){1, -share}, parts, (int[]){0, 1}, 2);
    if (share < 0.5 || share > 2)
        return f;
    Form near = form_sum(0, (double[]){sign, 1 - share}, parts, (int[]){2, 1}, 2);
    near.low = higher(near.low, f.low), near.high = lower(near.high, f.high);
    near.defined &= f.defined;
    return near;
}

// Many triples may share the bar's two sides, and so its ratio. Only those before it outrank it.
static void keep_ranked(Kept *kept, const BoxProgram *program, const Form *forms,
                        const Wanted *wanted, const Boxes *box, Truths sure) {
    Truths tied = wanted->bar_ratio > 0 ? EVERY_LANE : (Truths){0};
    for (size_t n = 0; n < program->ratio_nodes.count; n++) {
        const Form *f = &forms[program->of_node[program->ratio_nodes.items[n]]];
        tied &= f->defined & (f->low == wanted->bar_values[n]) & (f->high == wanted->bar_values[n]);
    }
    Doubles level = pick(tied, last_level(box, wanted->bar), box->high[BOX_LEVELS]);
    const Form *small = &forms[program->small], *large = &forms[program->large];
    const Form *gap = &forms[program->gap];
    Truths signs = (~small->defined | (small->high > 0)) & (~large->defined | (large->high > 0));
    Truths possible = sure & signs & ((gap->low < 0) | (gap->high > 0));

    // A ratio below this rounds to less than the bar's.
    double share =
        wanted->bar_ratio < 0x1p-300 ? 0 : fmin(wanted->bar_ratio, 0x1p300) * (1 - 0x1p-50);
    Form f = surplus(small, large, &forms[program->excess], 1, share);
    keep(kept, box, possible, level, &f, 1, 0);
    if (program->identity) {
        f = surplus(large, small, &forms[program->excess], -1, share);
        keep(kept, box, possible, level, &f, 1, 0);
    }
}

static void keep_listed(Kept *kept, const BoxProgram *program, const Form *gap,
                        const Wanted *wanted, const Boxes *box, Truths sure) {
    // Sides that differ by an integer and may be equal are only wrong by 1 or more.
    double least = !program->strict && program->items[program->gap].denominator == 1;
    Doubles level = last_level(box, wanted->cutoff[LIST_VIOLATED]);
    keep(kept, box, program->strict ? sure : sure & (gap->high > 0), level, gap, 1, least);
    if (program->identity)
        keep(kept, box, sure & (gap->low < 0), level, gap, -1, least);

    level = last_level(box, wanted->cutoff[LIST_EQUAL]);
    if (program->hides_ties)
        level = higher(level, last_level(box, wanted->cutoff[LIST_UNDECIDED]));
    keep(kept, box, sure & (gap->low <= 0), level, gap, 1, 0);
}

// Narrows the boxes to what matters, and tells which have any of that.
static Truths narrow(const BoxProgram *program, const Form *forms, const Wanted *wanted, Boxes *box,
                     Truths open) {
    Truths sure = forms[program->gap].defined;
    if (program->condition != NO_OPERAND) {
        open &= ~always_false(&forms[program->condition]);
        sure &= forms[program->condition].defined;
    }
    for (size_t n = 0; n < program->limits.count; n++) {
        const Form *limit = &forms[program->limits.items[n]];
        open &= ~limit->defined | (limit->high >= 0);
    }

    Kept kept;
    kept.ceiling = every(0);
    EACH_SLOPE kept.ranges.low[i] = every(INFINITY), kept.ranges.high[i] = every(-INFINITY);
    keep_listed(&kept, program, &forms[program->gap], wanted, box, open & sure);
    if (wanted->ranks)
        keep_ranked(&kept, program, forms, wanted, box, open & sure);
    if (any_of(open & ~sure)) { // then any triple may enter any list, unless it is undefined
        Doubles level = wanted->ranks ? box->high[BOX_LEVELS] : every(0);
        for (int kind = 0; kind < LIST_KINDS; kind++)
            level = higher(level, last_level(box, wanted->cutoff[kind]));
        if (program->undefined != NO_OPERAND)
            level = pick(always_true(&forms[program->undefined]),
                         last_level(box, wanted->cutoff[LIST_UNDECIDED]), level);
        Form unknown = form_between(every(0), every(0), ~EVERY_LANE);
        keep(&kept, box, open & ~sure, level, &unknown, 1, 0);
    }
    open &= kept.ceiling > 0;
    if (!any_of(open))
        return open;

    for (size_t n = 0; n < program->limits.count; n++) {
        Ranges part = where_it_reaches(box, &forms[program->limits.items[n]], 1, 0);
        EACH_SLOPE {
            kept.ranges.low[i] = higher(kept.ranges.low[i], part.low[i]);
            kept.ranges.high[i] = lower(kept.ranges.high[i], part.high[i]);
        }
    }
    EACH_SLOPE box->low[i] = kept.ranges.low[i], box->high[i] = kept.ranges.high[i];
    box->high[BOX_LEVELS] = lower(box->high[BOX_LEVELS], kept.ceiling);
    return open & has_shapes(box);
}

// Spare lanes repeat the last box. Each vector is put together before it is stored, since a load
// would have to wait for single lanes.
INLINE void gather(Boxes *box, const Box *boxes, int count) {
    const Box *from[DOUBLES];
    Doubles arm = {0};
    EACH_LANE from[lane] = &boxes[lane < count ? lane : count - 1], arm[lane] = from[lane]->arm;
    box->arm = arm;
    for (int i = 0; i < BOX_RANGES; i++) {
        Doubles low = {0}, high = {0};
        EACH_LANE low[lane] = from[lane]->low[i], high[lane] = from[lane]->high[i];
        box->low[i] = low, box->high[i] = high;
    }
}

INLINE void scatter(const Boxes *box, int lane, Box *to) {
    EACH_SLOPE to->low[i] = box->low[i][lane], to->high[i] = box->high[i][lane];
    to->high[BOX_LEVELS] = box->high[BOX_LEVELS][lane];
}

static Truths enclose_all(const BoxProgram *program, Form *forms, const Wanted *wanted,
                          Boxes *box) {
    Truths open;
    box->of_generators = wanted->of_generators;
    if (wanted->of_generators) {
        open = shrink_generators(box, wanted);
        enclose_generators(box, forms);
    } else {
        open = shrink(box, wanted);
        enclose_terms(box, forms);
    }
    run(program, &program->each_box, forms, box);
    return open;
}

static int examine(const BoxProgram *program, void *memory, const Wanted *wanted, const Box *boxes,
                   int count, OpenBox *left) {
    OpenBox *next = left;
    for (int first = 0; first < count; first += DOUBLES) {
        Boxes box;
        gather(&box, boxes + first, count - first);
        Truths open = enclose_all(program, memory, wanted, &box), single = EVERY_LANE;
        EACH_SLOPE single &= box.low[i] == box.high[i];
        Doubles parameter = every(0), cut = every(0);
        open = narrow(program, memory, wanted, &box, open);
        if (wanted->of_generators)
            choose_generator_cut(&box, &parameter, &cut);
        else if (any_of(open))
            choose_cut(&box, program->names, &parameter, &cut);
        uint64_t lanes = lanes_of(open) & ((1U << lesser(count - first, DOUBLES)) - 1);
        for (; lanes; lanes &= lanes - 1, next++) {
            int lane = __builtin_ctzll(lanes);
            next->box = boxes[first + lane];
            scatter(&box, lane, &next->box);
            next->was_single = single[lane];
            next->parameter = (int)parameter[lane], next->cut = cut[lane];
        }
    }
    return (int)(next - left);
}

static bool enclose(const BoxProgram *program, void *memory, const Wanted *wanted, Box *one,
                    Bounds *bounds) {
    Boxes box;
    gather(&box, one, 1);
    if (!enclose_all(program, memory, wanted, &box)[0])
        return false;
    scatter(&box, 0, one);
    for (size_t n = 0; n < program->count; n++) {
        const Form *f = (const Form *)memory + n;
        bounds[n] = (Bounds){f->centre[0], {0}, f->error[0], f->low[0], f->high[0], f->defined[0]};
        EACH_SLOPE bounds[n].slope[i] = f->slope[i][0];
    }
    return true;
}

const BoxPruner PRUNER = {prepare, examine, enclose};
