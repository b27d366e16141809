#include "engine/base/clock.h"

#include <signal.h>
#include <stdatomic.h>
#include <time.h>

static _Atomic long long stop_at_ms = -1;
static _Atomic int stop_signal;

static double read_clock(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

double clock_now(void) {
    return read_clock(CLOCK_MONOTONIC);
}

double thread_seconds(void) {
    return read_clock(CLOCK_THREAD_CPUTIME_ID);
}

void pause_for(double seconds) {
    long nanoseconds = (long)(seconds * 1e9);
    nanosleep(&(struct timespec){nanoseconds / 1000000000, nanoseconds % 1000000000}, NULL);
}

void stop_now(void) {
    if (stop_age() < 0)
        stop_at_ms = (long long)(clock_now() * 1e3);
}

// Lock-free atomics and clock_gettime are safe in a handler.
static void on_signal(int number) {
    if (stop_age() < 0)
        stop_signal = number;
    stop_now();
}

void stop_watch(double seconds) {
    if (seconds > 0)
        stop_at_ms = (long long)((clock_now() + seconds) * 1e3);
    struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    sigaction(SIGUSR1, &action, NULL);
}

double stop_age(void) {
    long long at = stop_at_ms;
    return at < 0 ? -1 : clock_now() - (double)at * 1e-3;
}

const char *stop_cause(void) {
    switch ((int)stop_signal) {
    case SIGINT:
        return "SIGINT";
    case SIGTERM:
        return "SIGTERM";
    case SIGUSR1:
        return "SIGUSR1";
    default:
        return "the time limit";
    }
}

bool stopped_by_signal(void) {
    return stop_age() >= 0 && stop_signal != 0;
}
