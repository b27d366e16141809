// Runs a claim's program over a batch, block by block. It decides nothing but the condition, and
// leaves the results to checker.c and collector.c. Only engine/filter includes this.
#ifndef FROBSCAN_FILTER_MACHINE_H
#define FROBSCAN_FILTER_MACHINE_H

#include "engine/base/cpu.h"
#include "engine/filter/cache.h"
#include "engine/filter/schedule.h"

typedef struct {
    const Claim *claim;
    Purpose purpose;
    const Filter *filter;
    bool only_coprime; // the condition is false wherever d > 1
    Program program;
    Schedule schedule;
    Cache cache;
    int multiplier, lane; // where the next block starts

    // The block that machine_next gave last.
    TripleBlock block;
    const Scope *scope;
    const Slot *slots; // they hold the program's results if the claim applies to some triple
    Frame *frame;
} Machine;

// The claim must outlive the machine.
void machine_init(Machine *machine, const Claim *claim, Purpose purpose, Isa isa);
void machine_free(Machine *machine);

// True if the batch lies beyond the program's range, so that the program was compiled anew.
bool machine_start(Machine *machine, const Batch *batch);

// False after the batch's last block.
bool machine_next(Machine *machine);

// Works out the program's `tie`, `undefined` and `key` for that block.
void machine_look_again(Machine *machine);

#endif
