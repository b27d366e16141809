// Allocation that never returns NULL. Without memory the program says so and exits with status 1,
// which is safe: a database changes only by whole transactions. Release everything with free().
#ifndef FROBSCAN_BASE_MEMORY_H
#define FROBSCAN_BASE_MEMORY_H

#include <stdio.h>

_Noreturn void out_of_memory(void);

// Zeroed, and aligned for any vector.
void *allocate(size_t count, size_t size) __attribute__((returns_nonnull));

// Returns `items`, moved if need be so that it has room for `needed` of them.
void *reserve(void *items, size_t *capacity, size_t needed, size_t size)
    __attribute__((returns_nonnull));

char *format_text(const char *format, ...) __attribute__((format(printf, 1, 2), returns_nonnull));
char *copy_text(const char *text); // NULL for NULL
char *copy_prefix(const char *text, size_t length) __attribute__((returns_nonnull));

// Each frees what `*text` was, which may be NULL, and which the other arguments may point into.
void replace_text(char **text, char *by);
void append_text(char **text, const char *format, ...) __attribute__((format(printf, 2, 3)));

// Text that is printed into memory. It must stay in place while it is open.
typedef struct {
    FILE *out;
    char *text;
    size_t length;
} Text;

void text_open(Text *text);
char *text_close(Text *text) __attribute__((returns_nonnull));

// The type of an array that grows by APPEND. It starts as {0}, and ends with free(items).
#define LIST(Item)                                                                                 \
    struct {                                                                                       \
        __typeof__(Item) *items;                                                                   \
        size_t count, capacity;                                                                    \
    }

#define APPEND(list, item)                                                                         \
    ((list)->items = reserve((list)->items, &(list)->capacity, (list)->count + 1,                  \
                             sizeof(__typeof__(*(list)->items))),                                  \
     (list)->items[(list)->count++] = (item))

typedef LIST(char) Bytes;

// Returns all the bytes so far. A zero follows them, which is not counted.
char *bytes_add(Bytes *bytes, const char *more, size_t length) __attribute__((returns_nonnull));

typedef LIST(char *) WordList;

char *words_joined(const WordList *words, const char *between) __attribute__((returns_nonnull));

// The place of `word`, or -1.
int words_find(const WordList *words, const char *word);

// Frees a list that owns its words.
void words_free(WordList *words);

#define LENGTH(array) (sizeof(array) / sizeof *(array))

#endif
