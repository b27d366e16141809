#include "engine/cli/option_values.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "engine/base/cpu.h"
#include "engine/base/suggest.h"
#include "engine/base/units.h"
#include "engine/cli/search_kind.h"
#include "engine/input/lines.h"
#include "engine/input/numbers.h"

static bool set_level(int64_t *level, const char *text, int64_t low, int64_t limit, Error *error) {
    if (parse_count(text, low, limit, level, error))
        return true;
    int64_t beyond;
    Error ignored;
    if (limit < HUNT_LIMIT && parse_count(text, LEVEL_LIMIT, INT64_MAX, &beyond, &ignored))
        error_set(
            error, STATUS_USAGE,
            "'%.40s' is beyond the limit of %s; 'frobscan hunt' (or --hunt, for plan and submit) "
            "searches an inequality up to %s, and 'frobscan solve' takes single triples of any "
            "size",
            text, grouped(LEVEL_LIMIT).text, grouped(HUNT_LIMIT).text);
    return false;
}

static bool set_window(int64_t *window, char *text, int64_t limit, Error *error) {
    char *colon = strchr(text, ':');
    if (colon)
        *colon = '\0';
    const char *low = trim(text), *high = colon ? trim(colon + 1) : low;
    window[0] = 1, window[1] = limit;
    return ((colon && !*low) || set_level(&window[0], low, 1, limit, error)) &&
           (!*high || set_level(&window[1], high, 1, limit, error)) &&
           (window[0] <= window[1] ||
            FAIL(error, STATUS_USAGE, "%ld:%ld is empty; write LO:HI", window[0], window[1]));
}

static bool set_shard(int64_t *shard, char *text, int64_t limit, Error *error) {
    char *slash = strchr(text, '/');
    if (!slash)
        return FAIL(error, STATUS_USAGE, "'%.40s' is not of the form I/N, such as 0/16", text);
    *slash = '\0';
    return parse_count(trim(text), 0, limit, &shard[0], error) &&
           parse_count(trim(slash + 1), 1, limit, &shard[1], error) &&
           (shard[0] < shard[1] ||
            FAIL(error, STATUS_USAGE, "shards count from 0, so the last is %ld/%ld", shard[1] - 1,
                 shard[1]));
}

static bool set_kernel(int64_t *isa, const char *text, Error *error) {
    *isa = UNSET;
    for (Isa known = 0; known < ISA_COUNT; known++)
        if (strcasecmp(text, isa_name(known)) == 0)
            *isa = known;
    return *isa != UNSET || strcasecmp(text, "auto") == 0 ||
           FAIL(error, STATUS_USAGE, "'%.40s' is none of auto, avx512, avx2, portable and scalar",
                text);
}

static bool add_names(WordList *names, char *text, Error *error) {
    for (const char *name; text;) {
        if (!*(name = trim(strsep(&text, ","))))
            return FAIL(error, STATUS_USAGE, "a name is missing beside a comma");
        APPEND(names, copy_text(name));
    }
    return true;
}

// May change the text.
static bool set_value(Options *options, const Option *option, char *text, Error *error) {
    void *place = option_member(options, option);
    int64_t level_limit = kind_asked_for(options)->defaults.a1_max;
    if (!*text)
        return FAIL(error, STATUS_USAGE, "the value is empty");
    switch (option->kind) {
    case KIND_SWITCH:
        *(bool *)place = is_among(text, "true|yes|on|1");
        return *(bool *)place || is_among(text, "false|no|off|0") ||
               FAIL(error, STATUS_USAGE, "'%.40s' is neither true nor false", text);
    case KIND_CHOICE:
        if (!is_among(text, option->value))
            return FAIL(error, STATUS_USAGE, "'%.40s' is none of %s", text, option->value);
        for (char *c = text; *c; c++)
            *c = (char)tolower((unsigned char)*c);
        __attribute__((fallthrough));
    case KIND_TEXT:
        if (place == &options->sbatch && options->sbatch)
            fputs("frobscan: only the last --sbatch counts; put all options in one\n", stderr);
        replace_text(place, copy_text(text));
        return true;
    case KIND_TEXTS:
        APPEND((WordList *)place, copy_text(text));
        return true;
    case KIND_NAMES:
        return add_names(place, text, error);
    case KIND_LEVEL_OR_ALL:
        *(int64_t *)place = option->high;
        return is_among(text, "all") || parse_count(text, option->low, option->high, place, error);
    case KIND_COUNT:
        return parse_count(text, option->low, option->high, place, error);
    case KIND_LEVEL:
        return set_level(place, text, option->low, level_limit, error);
    case KIND_WINDOW:
        return set_window(place, text, level_limit, error);
    case KIND_SHARD:
        return set_shard(place, text, option->high, error);
    case KIND_KERNEL:
        return set_kernel(place, text, error);
    case KIND_TIME:
        return parse_duration(text, place, error);
    case KIND_SHARE:
        return parse_share(text, place, error);
    default:
        abort();
    }
}

bool set_option_value(Options *options, const Option *option, const char *value, Error *error) {
    char *copy = copy_text(value);
    bool sound = set_value(options, option, copy, error);
    free(copy);
    return sound;
}
