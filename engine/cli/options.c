#include "engine/cli/options.h"

#include <string.h>

ReportFormat report_format(const Options *options) {
    const char *name = options->json ? "json" : options->format ? options->format : "text";
    return strcmp(name, "json") == 0 ? AS_JSON : strcmp(name, "latex") == 0 ? AS_LATEX : AS_TEXT;
}

bool options_fail_on(const Options *options, const char *name) {
    return options->fail_on_counterexample || words_find(&options->fail_on, name) >= 0;
}

bool check_fail_on(const Options *options, const Header *header, Error *error) {
    for (size_t i = 0; i < options->fail_on.count; i++) {
        Suggestion name = {.typed = options->fail_on.items[i]};
        if (header_find_claim(header, &name) < 0) {
            error_unknown(error, &name, "--fail-on: no claim is named", "");
            return false;
        }
    }
    return true;
}
