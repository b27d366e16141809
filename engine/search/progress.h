// Progress on stderr: a bar on a terminal, and elsewhere a plain line now and then.
#ifndef FROBSCAN_SEARCH_PROGRESS_H
#define FROBSCAN_SEARCH_PROGRESS_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    bool quiet, terminal;
    double started, shown;
} Progress;

Progress progress_start(bool quiet);

// `share` of this run's work is done, in that many triples, and level a3 is being worked on.
void progress_show(Progress *progress, double share, int64_t triples, int64_t a3);

// Clears the bar, before anything else is printed.
void progress_clear(const Progress *progress);

#endif
