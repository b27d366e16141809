// Time as the workers see it, and the request to stop.
#ifndef FROBSCAN_BASE_CLOCK_H
#define FROBSCAN_BASE_CLOCK_H

#include <stdbool.h>

// Seconds since some fixed moment. It never runs backwards.
double clock_now(void);

// The seconds for which this thread has had a processor. Other programs' load does not show in it.
double thread_seconds(void);

void pause_for(double seconds);

// From now on SIGINT, SIGTERM and SIGUSR1 ask to stop, as does the passing of `seconds` if above 0.
void stop_watch(double seconds);
void stop_now(void);

// Seconds since the request to stop, or a negative number if there is none. Any thread may ask.
double stop_age(void);
const char *stop_cause(void);
bool stopped_by_signal(void);

#endif
