#include "engine/proof/certificate.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "engine/base/memory.h"
#include "engine/proof/explanation.h"

char *certificate_of(const Json *entries) {
    Text text;
    text_open(&text);
    JsonWriter json = {text.out, .compact = true};
    json_open_object(&json, NULL);
    json_put_integer(&json, "frobscan_certificate", CERTIFICATE_FORMAT);
    json_put_tree(&json, "claims", entries, 6);
    json_close(&json);
    return text_close(&text);
}

// An entry's kind is told by the first of these keys that it has.
static const struct {
    const char *key;
    bool (*check)(const Json *entry, Checking *checking);
} kinds[] = {
    {"explanation", check_explanation},
    {"regions", check_region_entry},
    {"family", check_family_entry},
    {"proof", check_claim_entry},
};

static bool check_entry(const Json *entry, Checking *checking) {
    for (size_t i = 0; i < LENGTH(kinds); i++)
        if (json_find(entry, kinds[i].key))
            return kinds[i].check(entry, checking);
    return FAIL(checking->error, STATUS_FAILED, "an entry has no proof of any known kind");
}

static bool check_entries(const Json *root, FILE *out, Error *error) {
    const Json *format = json_member(root, "frobscan_certificate", JSON_INTEGER);
    const Json *claims = json_member(root, "claims", JSON_ARRAY);
    if (!format || !claims)
        return FAIL(
            error, STATUS_FAILED,
            "it is JSON, but no certificate; 'frobscan prove --certificate FILE' writes one");
    if (format->integer != CERTIFICATE_FORMAT)
        return FAIL(error, STATUS_FAILED, "it has format %lld, and this version reads format %d",
                    (long long)format->integer, CERTIFICATE_FORMAT);
    if (claims->count == 0 || claims->count > ENTRY_LIMIT)
        return FAIL(error, STATUS_FAILED, "it holds %zu proofs, and must hold from 1 to %d",
                    claims->count, ENTRY_LIMIT);
    Checking checking = {out, CERTIFICATE_WORK_LIMIT, error, check_entry};
    for (size_t i = 0; i < claims->count; i++)
        if (!check_entry(claims->items[i], &checking)) {
            error->status = STATUS_FAILED;
            return false;
        }
    return true;
}

static const char *after_byte_order_mark(const char *text) {
    return strncmp(text, "\xef\xbb\xbf", 3) == 0 ? text + 3 : text;
}

bool check_certificate(const char *text, FILE *out, Error *error) {
    Json *root = json_parse(after_byte_order_mark(text), error);
    bool sound = root && check_entries(root, out, error);
    json_free(root);
    return sound;
}

bool is_certificate(const char *path) {
    char start[256] = "";
    struct stat status;
    FILE *file = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "rb") : NULL;
    if (!file)
        return false;
    start[fread(start, 1, sizeof start - 1, file)] = 0;
    fclose(file);
    // With the marks of UTF-16, so that such a file is refused for what it is.
    const char *first = after_byte_order_mark(start);
    first += strspn(first, " \t\r\n\xff\xfe");
    return *first == '{' || *first == '[' ||
           (first == start + 2 && first[0] == 0 && first[1] == '{');
}

static bool read_file(const char *path, Bytes *bytes, Error *error) {
    FILE *file = fopen(path, "rb");
    char block[BUFSIZ];
    while (file && !feof(file) && !ferror(file) && bytes->count <= CERTIFICATE_BYTE_LIMIT)
        bytes_add(bytes, block, fread(block, 1, sizeof block, file));
    bool read = (file && !ferror(file)) ||
                FAIL(error, STATUS_FAILED, "cannot read it: %s", strerror(errno));
    if (file)
        fclose(file);
    if (read && bytes->count > CERTIFICATE_BYTE_LIMIT)
        return FAIL(error, STATUS_FAILED, "it is larger than the limit of %d MiB",
                    CERTIFICATE_BYTE_LIMIT >> 20);
    return read &&
           (strlen(bytes_add(bytes, "", 0)) == bytes->count ||
            FAIL(error, STATUS_FAILED, "it has a null byte; a certificate is UTF-8, not UTF-16"));
}

bool verify_certificate(const char *path, FILE *out, Error *error) {
    Bytes text = {0};
    bool sound = read_file(path, &text, error) && check_certificate(text.items, out, error);
    if (!sound)
        error_prefix(error, "%s: ", path);
    free(text.items);
    return sound;
}
