// Goes through a whole family on several threads. The output and the totals are the same for any
// number of them, and memory does not grow with the family.
#ifndef FROBSCAN_FAMILY_ENUMERATE_H
#define FROBSCAN_FAMILY_ENUMERATE_H

#include "engine/family/totals.h"

// Called for each coprime member, on a thread numbered from 0. What it prints reaches stdout in
// order.
typedef void MemberPrinter(int thread, FILE *buffer, FamilyMember *member, void *context);

// Fails at the first member that is too large, or the first bound with no value, once all before it
// is printed and in the totals. Stops early at a request to stop (clock.h), which shows in the
// totals, and at a write error, which shows in ferror(stdout). `print` may be NULL.
bool enumerate_family(FamilyTotals *totals, int threads, MemberPrinter *print, void *context,
                      Error *error);

#endif
