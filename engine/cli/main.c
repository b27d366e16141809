// From the command line to a command, and from its outcome to the exit status.
#include <errno.h>
#include <malloc.h>
#include <signal.h>
#include <string.h>

#include "engine/cli/arguments.h"
#include "engine/cli/commands.h"
#include "engine/cli/platform.h"
#include "engine/cluster/programs.h"

static bool asks_for_help(const char *word) {
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0;
}

static bool dispatch(int count, char **words, Error *error) {
    if (strcmp(words[1], "--version") == 0)
        return printf("frobscan %s\n", version_text), true;
    if (strcmp(words[1], "--bash-completion") == 0)
        return print_bash_completion(stdout), true;
    bool help = asks_for_help(words[1]) || strcmp(words[1], "help") == 0;
    if (help && count == 2)
        return print_overview(stdout), true;
    const Command *command = find_command(words[help ? 2 : 1], error);
    if (!command)
        return false;
    for (int i = 2; i < count && strcmp(words[i], "--") != 0; i++)
        help |= asks_for_help(words[i]);
    if (help)
        return print_help(stdout, command), true;

    if (!check_platform(error))
        return false;
    Options options = options_new();
    bool done = parse_command_line(&options, command->set, count - 2, words + 2, error);
    words[0] = "frobscan";
    options.command_line = command_text(&(WordList){words, .count = (size_t)count});
    if (done && options.words.count > command->most_words)
        done = FAIL(error, STATUS_USAGE, "'%.60s' is one word too many; usage: frobscan %s %s",
                    options.words.items[command->most_words], command->name, command->usage);
    else if (done && options.words.count < command->least_words)
        done = FAIL(error, STATUS_USAGE, "usage: frobscan %s %s", command->name, command->usage);
    done = done && command->function(&options, error);
    options_free(&options);
    return done;
}

int main(int count, char **words) {
    if (count < 2) {
        print_overview(stderr);
        return STATUS_USAGE;
    }
    signal(SIGXFSZ, SIG_IGN); // a file size limit is then a write error like any other
#ifdef M_MMAP_THRESHOLD
    // Left to adapt, glibc keeps each thread's largest list for good, and memory grows with
    // threads.
    mallopt(M_MMAP_THRESHOLD, 1 << 20);
#endif
    check_gmp_allocations();
    Error error;
    bool done = dispatch(count, words, &error);
    if (fflush(stdout) != 0 || ferror(stdout))
        done = FAIL(&error, STATUS_FAILED, "cannot write the output: %s", strerror(errno));
    if (!done)
        fprintf(stderr, "frobscan: %s\n", error.message);
    return done ? STATUS_DONE : (int)error.status;
}
