// How a failure travels up to main: a function returns false (or NULL) and leaves an Error.
#ifndef FROBSCAN_BASE_ERROR_H
#define FROBSCAN_BASE_ERROR_H

#include <stdbool.h>

// The exit statuses, which are part of the public interface.
typedef enum {
    STATUS_DONE = 0,
    STATUS_FAILED = 1,
    STATUS_USAGE = 2,
    STATUS_STOPPED = 3,
    STATUS_COUNTEREXAMPLE = 4,
} Status;

typedef struct {
    Status status;
    char message[8192]; // no "frobscan:" before it and no newline after it
} Error;

void error_set(Error *error, Status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

// Puts a place, such as "FILE:LINE: ", before the message.
void error_prefix(Error *error, const char *format, ...) __attribute__((format(printf, 2, 3)));

// For `return FAIL(...)`. A macro, so that the static analyser sees the false.
#define FAIL(error, status, ...) (error_set(error, status, __VA_ARGS__), false)

#endif
