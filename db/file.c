#include "db/file.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "db/sql.h"

enum {
    WRITER_BYTE = 0x40000400, // past the bytes that SQLite locks
    LONGEST_PATH = 504,       // SQLite takes 512 bytes, and needs room for "-journal"
};

// The lock belongs to the open file, not to the process, and the system drops it when the writer
// dies. It is on a byte of its own, because flock() would collide with SQLite's locks on NFS.
static bool take_writers_lock(int file) {
    struct flock lock = {.l_type = F_WRLCK, .l_start = WRITER_BYTE, .l_len = 1};
    return fcntl(file, F_OFD_SETLK, &lock) == 0;
}

static void lock_for_writing(Store *store) {
    struct stat held, named;
    bool locked = take_writers_lock(store->file);
    if (!locked && errno != EAGAIN && errno != EACCES)
        STORE_FAIL(store, STATUS_FAILED, "cannot lock %s: %s", store->path, strerror(errno));
    // It may have been deleted as a leftover since it was opened.
    if (!locked || fstat(store->file, &held) != 0 || stat(store->path, &named) != 0 ||
        held.st_ino != named.st_ino)
        STORE_FAIL(store, STATUS_FAILED,
                   "another frobscan is writing to %s; a file takes one writer at a time",
                   store->path);
}

static int64_t big_endian(const unsigned char *bytes) {
    return (int64_t)bytes[0] << 24 | bytes[1] << 16 | bytes[2] << 8 | bytes[3];
}

// In a large first commit SQLite writes the first page last. A kill then leaves a file that starts
// with zeros, and a journal which says that the file was empty before.
static bool first_commit_was_killed(const Store *store, const unsigned char start[100]) {
    static const unsigned char zeros[100], mark[] = {0xd9, 0xd5, 5, 0xf9, 0x20, 0xa1, 0x63, 0xd7};
    char *real = memcmp(start, zeros, sizeof zeros) == 0 ? realpath(store->path, NULL) : NULL;
    if (!real)
        return false;
    char *name = format_text("%s-journal", real);
    int journal = open(name, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    free(name), free(real);
    if (journal < 0)
        return false;
    unsigned char head[20];
    bool killed = read(journal, head, sizeof head) == sizeof head &&
                  memcmp(head, mark, sizeof mark) == 0 && big_endian(head + 16) == 0;
    close(journal);
    return killed;
}

// Read by hand, because SQLite would first replay a foreign file's journal.
static void check_marks(Store *store) {
    unsigned char start[100] = {0};
    ssize_t length = pread(store->file, start, sizeof start, 0);
    if (length < 0)
        STORE_FAIL(store, STATUS_USAGE, "cannot read %s: %s", store->path, strerror(errno));
    else if (length == 0 || first_commit_was_killed(store, start))
        return;
    else if (memcmp(start, "SQLite format 3", (size_t)lesser(length, 16)) != 0)
        STORE_FAIL(store, STATUS_USAGE, "%s is not a frobscan database", store->path);
    else if (length < (ssize_t)sizeof start)
        STORE_FAIL(store, STATUS_USAGE, "%s is truncated", store->path);
    else if (big_endian(start + 68) != APPLICATION_ID || big_endian(start + 60) == 0)
        STORE_FAIL(store, STATUS_USAGE, "%s is an SQLite file, but not a frobscan database",
                   store->path);
}

// SQLite measures the path from the root, with symbolic links followed.
static void check_path_length(Store *store) {
    char *copy = copy_text(store->path), *real = realpath(copy, NULL);
    size_t length = real ? 0 : 1 + strlen(basename(copy));
    real = real ? real : realpath(dirname(copy), NULL);
    length += real ? strlen(real) : 0;
    if (length > LONGEST_PATH)
        STORE_FAIL(store, STATUS_USAGE,
                   "the full path of %s is too long: it has %zu bytes, and SQLite takes at most %d "
                   "(512 with its journal's ending). Use a folder nearer to the root",
                   store->path, length, LONGEST_PATH);
    free(real), free(copy);
}

void file_open(Store *store, bool writer) {
    check_path_length(store);
    if (store->failed)
        return;
    int flags = O_CLOEXEC | O_NONBLOCK | (writer ? O_RDWR | O_CREAT : O_RDONLY);
    store->file = open(store->path, flags, 0666);
    if (store->file < 0)
        STORE_FAIL(store, errno == ENOSPC || errno == EDQUOT ? STATUS_FAILED : STATUS_USAGE,
                   "cannot open %s: %s", store->path, strerror(errno));
    else
        check_marks(store);
    if (!store->failed && writer)
        lock_for_writing(store);
}

int64_t file_sqlite_version(const Store *store) {
    unsigned char bytes[4];
    return pread(store->file, bytes, sizeof bytes, 96) == sizeof bytes ? big_endian(bytes) : 0;
}

bool file_has_log(const Store *store) {
    const char *name = store->db ? sqlite3_db_filename(store->db, "main") : NULL;
    if (!name)
        return false;
    char *log = format_text("%s-wal", name);
    struct stat status;
    bool found = stat(log, &status) == 0 && status.st_size > 0;
    free(log);
    return found;
}

void file_remove_companions(const char *path) {
    static const char *const endings[] = {"-journal", "-wal", "-shm"};
    for (size_t i = 0; i < LENGTH(endings); i++) {
        char *companion = format_text("%s%s", path, endings[i]);
        unlink(companion); // there is usually none
        free(companion);
    }
}

void file_remove_if_idle(const char *path) {
    int file = open(path, O_RDWR | O_CLOEXEC | O_NONBLOCK | O_NOFOLLOW);
    if (file < 0 ? errno == ENOENT : take_writers_lock(file)) {
        file_remove_companions(path);
        unlink(path);
    }
    if (file >= 0)
        close(file);
}
