// Any bytes as a file for `solve --input`, and as a triple on the command line.
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "engine/base/memory.h"
#include "engine/input/triples.h"

static bool take(void *context, mpz_t *numbers, size_t count, Error *error) {
    (void)context, (void)error;
    for (size_t i = 0; i < count; i++)
        if (count < 2 || count > 3 || mpz_sgn(numbers[i]) <= 0)
            abort();
    return true;
}

static void remark(void *context, long line, const char *message) {
    if (line < 1 || !*message)
        abort();
    ++*(long *)context;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    int file = memfd_create("input", 0);
    if (file < 0 || write(file, data, size) != (ssize_t)size)
        abort();
    char path[64];
    snprintf(path, sizeof path, "/proc/self/fd/%d", file);
    Error error = {STATUS_DONE, ""};
    long remarks = 0;
    Listener listener = {take, remark, &remarks};
    Lines lines;
    RecordCounts counts;
    if (!lines_open(&lines, path, &error) ||
        (!read_triples(&lines, listener, &counts, &error) && !error.message[0]) ||
        counts.bad > remarks)
        abort();
    lines_close(&lines);
    close(file);

    char *text = format_text("%.*s", (int)size, size ? (const char *)data : "");
    read_pasted(text, listener);
    free(text);
    return 0;
}
