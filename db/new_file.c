#include "db/new_file.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "db/file.h"
#include "db/sql.h"
#include "engine/base/paths.h"

#define BUILDING ".merging-"

Store *new_file_open(const char *path, Error *error) {
    char *name = format_text("%s" BUILDING "%d", path, (int)getpid());
    Store *store = NULL;
    if (access(name, F_OK) == 0)
        error_set(error, STATUS_FAILED, "%s is in the way; merge again", name);
    else
        store = store_open(name, STORE_WRITE, error);
    free(name);
    return store;
}

bool new_file_finish(const Store *store, const char *path, Error *error) {
    if (access(path, F_OK) == 0)
        return FAIL(error, STATUS_FAILED, "%s appeared during the merge; merge again", path);
    file_remove_companions(path); // left by a deleted file, they would be played into the new
    if (rename(store->path, path) != 0)
        return FAIL(error, STATUS_FAILED, "cannot create %s: %s", path, strerror(errno));
    char *copy = copy_text(path);
    int folder = open(dirname(copy), O_RDONLY | O_CLOEXEC);
    if (folder >= 0) {
        fsync(folder); // some file systems refuse; the file is whole under one name or the other
        close(folder);
    }
    free(copy);
    return true;
}

void new_file_close(Store *store) {
    if (!store)
        return;
    char *name = copy_text(store->path);
    store_close(store);
    file_remove_if_idle(name);
    free(name);
}

// A merge that is still going holds the writer's lock on its file, so that one stays.
void remove_leftovers(const char *target, char *const *wanted, size_t count) {
    WordList paths = paths_matching(target, BUILDING "[0-9]*");
    for (size_t found = 0; found < paths.count; found++) {
        char *path = paths.items[found], *ending = path + strlen(target) + strlen(BUILDING);
        ending += strspn(ending, "0123456789");
        bool stays = *ending && strcmp(ending, "-journal") != 0;
        *ending = '\0';
        for (size_t i = 0; i < count; i++)
            stays |= is_same_file(path, wanted[i]);
        if (!stays)
            file_remove_if_idle(path);
    }
    words_free(&paths);
}
