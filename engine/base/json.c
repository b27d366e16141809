#include "engine/base/json.h"

#include <assert.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include <yajl/yajl_parse.h>

#include "engine/base/memory.h"
#include "engine/base/numbers.h"

static Json *new_value(JsonKind kind, char *text, int64_t integer) {
    Json *value = malloc(sizeof *value);
    if (!value)
        out_of_memory();
    *value = (Json){kind, .text = text, .integer = integer};
    return value;
}

Json *json_object(void) {
    return new_value(JSON_OBJECT, NULL, 0);
}

Json *json_array(void) {
    return new_value(JSON_ARRAY, NULL, 0);
}

Json *json_text(const char *text) {
    return new_value(text ? JSON_TEXT : JSON_NULL, copy_text(text), 0);
}

Json *json_integer(int64_t value) {
    return new_value(JSON_INTEGER, NULL, value);
}

Json *json_truth(bool value) {
    return new_value(JSON_TRUTH, NULL, value);
}

Json *json_digits(mpz_srcptr value) {
    return new_value(JSON_TEXT, format_numbers("%Zd", value), 0);
}

Json *json_add(Json *parent, const char *key, Json *value) {
    assert(parent->kind == (key ? JSON_OBJECT : JSON_ARRAY) && !value->key);
    value->key = copy_text(key);
    APPEND(parent, value);
    return value;
}

Json *json_copy(const Json *value) {
    Json *copy = new_value(value->kind, copy_text(value->text), value->integer);
    for (size_t i = 0; i < value->count; i++)
        json_add(copy, value->items[i]->key, json_copy(value->items[i]));
    return copy;
}

void json_free(Json *value) {
    if (!value)
        return;
    for (size_t i = 0; i < value->count; i++)
        json_free(value->items[i]);
    free(value->items), free(value->key), free(value->text), free(value);
}

const Json *json_find(const Json *object, const char *key) {
    for (size_t i = 0; object && object->kind == JSON_OBJECT && i < object->count; i++)
        if (strcmp(object->items[i]->key, key) == 0)
            return object->items[i];
    return NULL;
}

const Json *json_member(const Json *object, const char *key, JsonKind kind) {
    const Json *found = json_find(object, key);
    return found && found->kind == kind ? found : NULL;
}

const char *json_member_text(const Json *object, const char *key) {
    const Json *found = json_member(object, key, JSON_TEXT);
    return found ? found->text : NULL;
}

bool json_is_word(const Json *value, const char *word) {
    return value && value->kind == JSON_TEXT && strcmp(value->text, word) == 0;
}

void json_put_tree(JsonWriter *json, const char *key, const Json *value, int lines) {
    if (value->kind == JSON_NULL || value->kind == JSON_TEXT)
        json_put_text(json, key, value->text);
    else if (value->kind == JSON_TRUTH)
        json_put_truth(json, key, value->integer);
    else if (value->kind == JSON_INTEGER)
        json_put_integer(json, key, value->integer);
    else if (value->kind == JSON_BIG || value->kind == JSON_REAL)
        fputs(value->text, json_start_value(json, key));
    else {
        (value->kind == JSON_ARRAY ? json_open_array : json_open_object)(json, key);
        for (size_t i = 0; i < value->count; i++) {
            if (lines > 0 && value->items[i]->count > 0)
                json_new_line(json, 0);
            json_put_tree(json, value->items[i]->key, value->items[i], lines - 1);
        }
        json_close(json);
    }
}

char *json_format(const Json *value, int lines) {
    Text text;
    text_open(&text);
    json_put_tree(&(JsonWriter){text.out, .compact = true}, NULL, value, lines);
    return text_close(&text);
}

typedef struct {
    Json *open[JSON_NESTING_LIMIT + 1]; // the first is an array that receives the root
    int depth, values;
    char *key; // of the next value
    Error *error;
} Reader;

static int take_value(Reader *reader, Json *value) {
    json_add(reader->open[reader->depth], reader->key, value);
    replace_text(&reader->key, NULL);
    return ++reader->values <= JSON_VALUE_LIMIT ||
           FAIL(reader->error, STATUS_FAILED, "it has more than the limit of %d values",
                JSON_VALUE_LIMIT);
}

static int take_null(void *reader) {
    return take_value(reader, json_text(NULL));
}

static int take_truth(void *reader, int value) {
    return take_value(reader, json_truth(value));
}

static int take_number(void *reader, const char *digits, size_t length) {
    char *text = copy_prefix(digits, length), *end;
    errno = 0;
    int64_t integer = strtoll(text, &end, 10);
    if (*end || errno)
        return take_value(reader, new_value(*end ? JSON_REAL : JSON_BIG, text, 0));
    free(text);
    return take_value(reader, json_integer(integer));
}

static int take_text(void *reader, const unsigned char *text, size_t length) {
    return take_value(reader, new_value(JSON_TEXT, copy_prefix((const char *)text, length), 0));
}

static int take_key(void *reader, const unsigned char *text, size_t length) {
    ((Reader *)reader)->key = copy_prefix((const char *)text, length);
    return true;
}

static int open_value(Reader *reader, Json *value) {
    if (!take_value(reader, value))
        return false;
    if (reader->depth == JSON_NESTING_LIMIT)
        return FAIL(reader->error, STATUS_FAILED, "it is nested deeper than the limit of %d",
                    JSON_NESTING_LIMIT);
    reader->open[++reader->depth] = value;
    return true;
}

static int open_object(void *reader) {
    return open_value(reader, json_object());
}

static int open_array(void *reader) {
    return open_value(reader, json_array());
}

static int close_array(void *reader) {
    ((Reader *)reader)->depth--;
    return true;
}

static int compare_keys(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static int close_object(void *context) {
    Reader *reader = context;
    const Json *object = reader->open[reader->depth--];
    const char **keys = allocate(object->count + 1, sizeof *keys);
    for (size_t i = 0; i < object->count; i++)
        keys[i] = object->items[i]->key;
    qsort(keys, object->count, sizeof *keys, compare_keys);
    bool distinct = true;
    for (size_t i = 1; i < object->count; i++)
        distinct = distinct && strcmp(keys[i - 1], keys[i]) != 0;
    free(keys);
    return distinct || FAIL(reader->error, STATUS_FAILED, "an object has a key twice");
}

// The code in an escape \uXXXX, or -1.
static long escaped_code(const char *at) {
    char digits[5] = "";
    if (at[0] != '\\' || at[1] != 'u' || strnlen(at, 6) < 6)
        return -1;
    memcpy(digits, at + 2, 4);
    return strspn(digits, "0123456789abcdefABCDEF") == 4 ? strtol(digits, NULL, 16) : -1;
}

// YAJL checks only the lengths in UTF-8, and so passes surrogates and overlong or too large codes.
static bool starts_bad_character(const unsigned char *at) {
    return at[0] == 0xc0 || at[0] == 0xc1 || at[0] > 0xf4 || (at[0] == 0xe0 && at[1] < 0xa0) ||
           (at[0] == 0xed && at[1] > 0x9f) || (at[0] == 0xf0 && at[1] < 0x90) ||
           (at[0] == 0xf4 && at[1] > 0x8f);
}

// What is wrong with a text that YAJL might pass, or NULL.
static const char *overlooked_fault(const char *text) {
    bool quoted = false;
    for (const char *at = text; *at; at++) {
        long code = escaped_code(at);
        if (starts_bad_character((const unsigned char *)at))
            return "it is not UTF-8";
        if (*at == '\v' || *at == '\f')
            return "it has a control character";
        if (code == 0)
            return "a string has a null character";
        if (code >> 10 == 0xd800 >> 10 && escaped_code(at + 6) >> 10 == 0xdc00 >> 10)
            at += 11;
        else if (code >> 11 == 0xd800 >> 11)
            return "a string has half of a surrogate pair";
        else if (*at == '\\' && at[1])
            at++;
        else if (*at == '"')
            quoted = !quoted;
    }
    return quoted ? "a string has no end; was it cut short?" : NULL;
}

Json *json_parse(const char *text, Error *error) {
    static const yajl_callbacks callbacks = {take_null,    take_truth, NULL,        NULL,
                                             take_number,  take_text,  open_object, take_key,
                                             close_object, open_array, close_array};
    const char *fault = overlooked_fault(text);
    if (fault) {
        error_set(error, STATUS_FAILED, "it is not valid JSON: %s", fault);
        return NULL;
    }
    Reader reader = {{json_array()}, .error = error};
    yajl_handle parser = yajl_alloc(&callbacks, NULL, &reader);
    if (!parser)
        out_of_memory();
    yajl_status status = yajl_parse(parser, (const unsigned char *)text, strlen(text));
    if (status == yajl_status_error)
        error_set(error, STATUS_FAILED, "it is not valid JSON, near byte %zu",
                  yajl_get_bytes_consumed(parser));
    else if (status == yajl_status_ok &&
             (status = yajl_complete_parse(parser)) == yajl_status_error)
        error_set(error, STATUS_FAILED, "it is not valid JSON; was it cut short?");
    yajl_free(parser);
    Json *holder = reader.open[0];
    Json *root = status == yajl_status_ok ? holder->items[--holder->count] : NULL;
    json_free(holder);
    free(reader.key);
    return root;
}
