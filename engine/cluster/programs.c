#include "engine/cluster/programs.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>
#include <sys/wait.h>
#include <unistd.h>

#include "engine/base/escape.h"

// A chroot may have no /proc. The path by which the program was started then serves.
char *own_path(void) {
    char *path = realpath("/proc/self/exe", NULL);
    // NOLINTNEXTLINE(performance-no-int-to-ptr): getauxval gives every address as a number
    return path ? path : realpath((const char *)getauxval(AT_EXECFN), NULL);
}

char *folder_of_program(const char *name) {
    char *found = NULL;
    for (const char *at = getenv("PATH"); at && *at && !found; at += *at == ':') {
        int length = (int)strcspn(at, ":");
        char *path = format_text("%.*s/%s", length, at, name);
        if (*at == '/' && access(path, X_OK) == 0)
            found = format_text("%.*s", length, at);
        free(path);
        at += length;
    }
    return found;
}

static char *read_all(int file) {
    char *text = copy_text(""), part[4096];
    for (ssize_t count; (count = read(file, part, sizeof part)) > 0;)
        append_text(&text, "%.*s", (int)count, part);
    return text;
}

static int start(const WordList *words, int output, pid_t *child) {
    char **arguments = allocate(words->count + 1, sizeof *arguments); // ends with NULL
    memcpy(arguments, words->items, words->count * sizeof *arguments);
    posix_spawn_file_actions_t actions;
    if (posix_spawn_file_actions_init(&actions) != 0 ||
        posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO) != 0)
        out_of_memory();
    int cause = posix_spawnp(child, words->items[0], &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    free(arguments);
    return cause;
}

bool run_program(const WordList *words, ProgramResult *result, Error *error) {
    *result = (ProgramResult){0};
    int ends[2], status = 0;
    if (pipe2(ends, O_CLOEXEC) != 0)
        return FAIL(error, STATUS_FAILED, "cannot make a pipe: %s", strerror(errno));
    fflush(stdout); // so that its errors follow what we have said
    pid_t child;
    int cause = start(words, ends[1], &child);
    close(ends[1]);
    if (cause == 0)
        result->output = read_all(ends[0]);
    close(ends[0]);
    if (cause != 0)
        return FAIL(error, STATUS_FAILED, "cannot run %s: %s", words->items[0], strerror(cause));
    result->status = waitpid(child, &status, 0) != child ? STATUS_FAILED
                     : WIFEXITED(status)                 ? WEXITSTATUS(status)
                                                         : 128 + WTERMSIG(status);
    return true;
}

char *command_text(const WordList *words) {
    Text text;
    text_open(&text);
    for (size_t i = 0; i < words->count; i++)
        print_shell(text.out, i ? " %s" : "%s", words->items[i]);
    return text_close(&text);
}
