#include "engine/base/paths.h"

#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

bool is_same_file(const char *a, const char *b) {
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_ino == second.st_ino &&
           first.st_dev == second.st_dev;
}

WordList paths_matching(const char *start, const char *pattern) {
    char *wanted = NULL;
    for (const char *c = start; *c; c++)
        append_text(&wanted, "%s%c", strchr("\\*?[", *c) ? "\\" : "", *c);
    append_text(&wanted, "%s", pattern);
    WordList paths = {0};
    glob_t found = {0};
    if (glob(wanted, 0, NULL, &found) == GLOB_NOSPACE)
        out_of_memory();
    for (size_t i = 0; i < found.gl_pathc; i++)
        APPEND(&paths, copy_text(found.gl_pathv[i]));
    globfree(&found);
    free(wanted);
    return paths;
}
