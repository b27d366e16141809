// Threads take batches of consecutive points, each with a ticket. A batch is printed into memory,
// and is written out and added to the totals when its ticket's turn comes. So the totals always
// cover a first stretch of the family, however the walk ends.
#include "engine/family/enumerate.h"

#include <omp.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio_ext.h>
#include <stdlib.h>

#include "engine/base/clock.h"
#include "engine/family/walk.h"

enum { BATCH_LIMIT = 4096, BUFFER_LIMIT = 1 << 21 };

static const double BATCH_SECONDS = 0.005;

typedef struct {
    MemberPrinter *print;
    void *context;
    pthread_mutex_t lock; // over the next three
    pthread_cond_t turn_passed;
    Walk next;
    int64_t tickets, turn;
    atomic_bool stopped;
    bool failed; // this and the next two belong to whoever has the turn
    FamilyTotals *totals;
    Error *error;
} Shared;

typedef struct {
    Shared *shared;
    Walk walk;
    FamilyMember *member;
    FamilyTotals totals; // of this batch
    int64_t ticket;
    unsigned long size; // of the next batch
    Text buffer;
    Error error;
} Worker;

static bool take_batch(Worker *w) {
    Shared *shared = w->shared;
    pthread_mutex_lock(&shared->lock);
    bool taken = !shared->next.ended && !shared->stopped;
    if (taken) {
        w->ticket = shared->tickets++;
        walk_copy(&w->walk, &shared->next);
        walk_advance(&shared->next, w->size, &w->error); // the batch will meet any failure again
    }
    pthread_mutex_unlock(&shared->lock);
    return taken;
}

static void write_in_turn(Worker *w) {
    Shared *shared = w->shared;
    pthread_mutex_lock(&shared->lock);
    while (shared->turn != w->ticket)
        pthread_cond_wait(&shared->turn_passed, &shared->lock);
    pthread_mutex_unlock(&shared->lock);
    if (fflush(w->buffer.out) != 0 || ferror(w->buffer.out))
        out_of_memory();
    size_t length = w->buffer.length;
    if (!shared->stopped &&
        (fwrite(w->buffer.text, 1, length, stdout) != length || fflush(stdout) != 0))
        shared->stopped = true;
    rewind(w->buffer.out);
}

static void pass_turn(Worker *w, bool sound) {
    Shared *shared = w->shared;
    if (!shared->stopped) {
        sound = family_totals_add(shared->totals, &w->totals, &w->error) && sound;
        if (!sound)
            *shared->error = w->error, shared->failed = true;
        shared->stopped = !sound || w->totals.stopped_at;
    }
    pthread_mutex_lock(&shared->lock);
    shared->turn++;
    pthread_cond_broadcast(&shared->turn_passed);
    pthread_mutex_unlock(&shared->lock);
}

static bool refuse_member(const MemberJudge *m, mpz_t *point, Error *error) {
    char *place = point_text(m->family, point, m->family->parameters.count);
    error_set(error, STATUS_USAGE, "at %.200s, '%.200s' has %s", place, claim_statement(m->culprit),
              m->why);
    free(place);
    return false;
}

static bool run_batch(Worker *w) {
    for (unsigned long done = 0; done < w->size && !w->walk.ended && !w->shared->stopped; done++) {
        // The clock is slow beside a small member. A batch of those is over in moments.
        if (done % (w->size / 16 + 1) == 0 && stop_age() >= 0) {
            family_totals_stop(&w->totals, w->walk.point);
            return true;
        }
        MemberKind kind = member_visit(w->member, w->walk.point);
        if (kind == MEMBER_TOO_LARGE) {
            family_totals_stop(&w->totals, w->walk.point);
            return refuse_member(&w->member->judge, w->walk.point, &w->error);
        }
        family_totals_record(&w->totals, w->member, kind);
        if (kind == MEMBER_COPRIME && w->shared->print) {
            w->shared->print(omp_get_thread_num(), w->buffer.out, w->member, w->shared->context);
            if (ftell(w->buffer.out) > BUFFER_LIMIT) // the members have suddenly grown
                write_in_turn(w);
        }
        if (!walk_advance(&w->walk, 1, &w->error))
            return false;
    }
    return true;
}

static void work(Shared *shared) {
    const FamilyRequest *request = shared->totals->request;
    Worker w = {shared, walk_new(request->family), member_new(request), .size = 1};
    text_open(&w.buffer);
    __fsetlocking(w.buffer.out, FSETLOCKING_BYCALLER);
    while (take_batch(&w)) {
        w.totals = family_totals_new(request);
        double start = omp_get_wtime();
        bool sound = run_batch(&w);
        double seconds = omp_get_wtime() - start;
        if (seconds < BATCH_SECONDS && w.size < BATCH_LIMIT)
            w.size *= 2;
        else if (seconds > 4 * BATCH_SECONDS)
            w.size = 1 + (unsigned long)((double)w.size * BATCH_SECONDS / seconds);
        write_in_turn(&w);
        pass_turn(&w, sound);
        family_totals_free(&w.totals);
    }
    free(text_close(&w.buffer));
    member_free(w.member);
    walk_free(&w.walk);
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
}

bool enumerate_family(FamilyTotals *totals, int threads, MemberPrinter *print, void *context,
                      Error *error) {
    Shared shared = {print,
                     context,
                     PTHREAD_MUTEX_INITIALIZER,
                     PTHREAD_COND_INITIALIZER,
                     walk_new(totals->family),
                     .totals = totals,
                     .error = error};
    shared.failed = !walk_start(&shared.next, error);
#pragma omp parallel num_threads(threads)
    work(&shared);
    walk_free(&shared.next);
    return !shared.failed;
}
