#include "engine/search/job.h"

#include <omp.h>
#include <stdlib.h>

bool job_init(Job *job, const Header *header, Error *error) {
    *job = (Job){.search = header->search, .isa = isa_best(), .threads = 1};
    for (; job->claim_count < header->claim_count; job->claim_count++) {
        const ClaimText *text = &header->claims[job->claim_count];
        if (!(job->claims[job->claim_count] = claim_parse(text->name, text->statement, error)))
            return false;
    }
    return true;
}

void job_free(Job *job) {
    while (job->claim_count > 0)
        claim_free(job->claims[--job->claim_count]);
}

int default_threads(void) {
    static const char *const variables[] = {"OMP_NUM_THREADS", "SLURM_CPUS_PER_TASK"};
    for (int i = 0; i < 2; i++) {
        const char *text = getenv(variables[i]);
        long threads = text ? strtol(text, NULL, 10) : 0;
        if (threads > 0)
            return (int)lesser(threads, THREAD_LIMIT);
    }
    return omp_get_num_procs();
}
