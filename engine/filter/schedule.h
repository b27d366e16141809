// Which steps of a program are computed when. Only engine/filter includes this.
//
// The lists follow operands back from the program's results. So each holds just what its result
// needs, and a step that serves no result is in none.
#ifndef FROBSCAN_FILTER_SCHEDULE_H
#define FROBSCAN_FILTER_SCHEDULE_H

#include "engine/filter/program.h"

// The steps towards a result that vary with the pair. A `pair` step never needs a `triple` step,
// so its values serve on every level.
typedef struct {
    StepList pair, triple;
} Stage;

// Each leaves out the steps that it shares with earlier ones. If the condition has no `triple`
// steps, all that it shares therefore stays valid from level to level. The second look gives `tie`,
// `undefined` and `key`.
typedef enum { CONDITION, RESULTS, SECOND_LOOK, STAGE_COUNT } StageName;

// A step needs only earlier steps of its own list, and lists that stand before it here.
typedef struct {
    StepList constant, level;
    Stage stages[STAGE_COUNT];
    // A step that varies with the triple takes the room of one that is no longer needed, so that a
    // long program stays in the first-level cache. This gives the step whose room each has.
    int *home;
} Schedule;

// It may join two steps of the program into one.
Schedule schedule_new(Program *program);
void schedule_free(Schedule *schedule);

#endif
