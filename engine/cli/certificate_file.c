#include "engine/cli/certificate_file.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "engine/base/clock.h"
#include "engine/base/output_file.h"
#include "engine/base/paths.h"
#include "engine/proof/certificate.h"

bool check_certificate_file(const Options *options, Error *error) {
    const char *path = options->certificate;
    if (path && options->configured && is_same_file(path, options->words.items[0]))
        return FAIL(error, STATUS_USAGE, "--certificate would overwrite the config %s", path);
    return !path || check_output_file("--certificate", path, error);
}

static size_t count_values(const Json *value) {
    size_t count = 1;
    for (size_t i = 0; i < value->count; i++)
        count += count_values(value->items[i]);
    return count;
}

bool write_certificate_file(const Options *options, const Json *entries, bool unfinished,
                            Error *error) {
    const char *path = options->certificate;
    if (!path)
        return true;
    struct stat status;
    bool kept = unfinished && stop_age() >= 0 && stat(path, &status) == 0 &&
                S_ISREG(status.st_mode) && is_certificate(path);
    if (entries->count == 0 || kept) {
        fprintf(stderr,
                entries->count == 0
                    ? "frobscan: there is no proof, so %s is not written\n"
                    : "frobscan: the work was stopped, so the earlier certificate %s is kept\n",
                path);
        return true;
    }
    char *text = certificate_of(entries);
    bool written =
        strlen(text) <= CERTIFICATE_BYTE_LIMIT && count_values(entries) < JSON_VALUE_LIMIT - 1
            ? write_output_file(path, text, error)
            : FAIL(error, STATUS_FAILED,
                   "%s is not written: it would pass the limit of %d bytes or %d values", path,
                   CERTIFICATE_BYTE_LIMIT, JSON_VALUE_LIMIT);
    free(text);
    return written;
}
