#include "engine/input/config.h"

#include <ini.h>
#include <stdlib.h>

#include "engine/base/text.h"
#include "engine/input/lines.h"

typedef struct {
    ConfigHandler *handler;
    void *context;
    Lines lines;
    char *value; // of the line that inih is looking at
    char *rest;  // of that line after its [section], which is read as a line of its own
    Error *error;
    bool failed;
} Reader;

static void fail_here(Reader *reader) {
    lines_blame(&reader->lines, reader->error);
    reader->failed = true;
}

// A ';' or '#' after a space, or else the end.
static char *find_comment(char *text) {
    char *c = text;
    while (*c && !((*c == ';' || *c == '#') && c > text && (c[-1] == ' ' || c[-1] == '\t')))
        c++;
    return c;
}

// Quotes protect a value from being cut at a comment.
static char *clean_value(char *value) {
    static const char *const quotes[][2] = {{"\"", "\""}, {"'", "'"}, {"“", "”"}, {"‘", "’"}};
    char *start = trim(value);
    for (size_t i = 0; i < LENGTH(quotes); i++) {
        size_t length = strlen(quotes[i][0]);
        char *end = starts_with(start, quotes[i][0]) ? strstr(start + length, quotes[i][1]) : NULL;
        char *rest = end ? trim(end + length) : NULL;
        if (rest && strchr(";#", *rest)) {
            *end = '\0';
            return start + length;
        }
    }
    *find_comment(value) = '\0';
    return trim(start);
}

bool refuse_config_line(const char *line, Error *error) {
    return FAIL(error, STATUS_USAGE, "expected 'key = value' or '[section]', not '%.60s'", line);
}

// inih cuts a line at a length that is fixed when it is built. So it gets only the key or the
// section, and the value, of any length, waits in the reader. It sees no indent, and therefore
// takes no line for the continuation of another.
static char *give_line(char *buffer, int size, void *stream) {
    Reader *reader = stream;
    char *line = reader->rest;
    LineResult result = reader->failed ? LINE_END
                        : line         ? LINE_READ
                                       : lines_next(&reader->lines, &line, reader->error);
    reader->rest = NULL;
    if (result != LINE_READ) {
        if (result != LINE_END)
            fail_here(reader);
        return NULL;
    }
    if (strchr(";#", *line)) { // a comment, or empty
        snprintf(buffer, (size_t)size, "\n");
        return buffer;
    }
    bool section = *line == '[';
    size_t length = strcspn(line, section ? "]" : "=:");
    reader->value =
        line[length] && (section || line + length < find_comment(line)) ? line + length + 1 : NULL;
    if (!section && !reader->value)
        length = strlen(line = clean_value(line));
    else if (section && reader->value)
        reader->rest = trim(reader->value + (*reader->value == ':'));
    if ((section && !reader->value) || length + 4 > (size_t)size) {
        refuse_config_line(line, reader->error);
        fail_here(reader);
        return NULL;
    }
    snprintf(buffer, (size_t)size, "%.*s%c\n", (int)length, line, section ? ']' : '=');
    return buffer;
}

static int on_key(void *user, const char *section, const char *key, const char *empty) {
    (void)empty;
    Reader *reader = user;
    char *section_copy = copy_text(section), *key_copy = copy_text(key);
    ConfigEntry entry = {.section = trim(section_copy),
                         .key = trim(key_copy),
                         .value = reader->value ? clean_value(reader->value) : NULL,
                         .line = reader->lines.number};
    if (!reader->handler(reader->context, &entry, reader->error))
        fail_here(reader);
    free(section_copy);
    free(key_copy);
    return !reader->failed;
}

bool read_config(const char *path, ConfigHandler *handler, void *context, Error *error) {
    Reader reader = {handler, context, .error = error};
    if (!lines_open(&reader.lines, path, error))
        return false;
    int bad_line = ini_parse_stream(give_line, &reader, on_key, &reader);
    lines_close(&reader.lines);
    if (reader.failed && is_enclosed(path, "", ".db"))
        return FAIL(error, STATUS_USAGE, "%s is not a config; a database goes after --db", path);
    return !reader.failed &&
           (bad_line == 0 || FAIL(error, STATUS_USAGE,
                                  "%s:%d: expected 'key = value' or '[section]'", path, bad_line));
}
