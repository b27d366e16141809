#include "db/run/blocks.h"

#include <assert.h>
#include <endian.h>
#include <stdlib.h>
#include <string.h>
#define ZLIB_CONST
#include <zlib.h>

enum {
    BLOCK_CASES = 8192,
    BLOCK_CELLS = 32768,
    ENTRY_TEXT = 40, // room for any one entry with its punctuation
    SHORT_TEXT = 40, // has no room for a table of codes
    TEXT_LIMIT = BLOCK_CELLS * ENTRY_TEXT,
};

// Writes up to 7 bytes beyond the number. Its eight digits are made side by side in one word.
static inline char *put_digits(char *text, uint32_t number, bool padded) {
    uint64_t fours = number / 10000 | (uint64_t)(number % 10000) << 32;
    uint64_t high = fours * 10486 >> 20 & 0x7f0000007f;
    uint64_t twos = high | (fours - 100 * high) << 16;
    high = twos * 103 >> 10 & 0xf000f000f000f;
    uint64_t digits = high | (twos - 10 * high) << 8;
    int zeros = padded ? 0 : __builtin_ctzll(digits | (uint64_t)1 << 56) / 8;
    uint64_t bytes = htole64((digits | 0x3030303030303030) >> 8 * zeros);
    memcpy(text, &bytes, sizeof bytes);
    return text + 8 - zeros;
}

static inline char *put_number(char *text, int64_t number) {
    const int64_t eight = 100000000;
    assert(0 <= number && number < eight * eight);
    if (number < eight)
        return put_digits(text, (uint32_t)number, false);
    text = put_digits(text, (uint32_t)(number / eight), false);
    return put_digits(text, (uint32_t)(number % eight), true);
}

// One for many blocks, since zlib takes longer to set up than to pack a small block.
typedef struct {
    z_stream stream;
    char *text; // the block's text, and behind it the same text packed
} Packer;

// Digits of g repeat too rarely for string matching to pay, so zlib only codes the characters.
static void packer_open(Packer *packer, size_t entries) {
    *packer = (Packer){.text = malloc(2 * (entries + 1) * ENTRY_TEXT)};
    if (!packer->text ||
        deflateInit2(&packer->stream, 1, Z_DEFLATED, 14, 6, Z_HUFFMAN_ONLY) != Z_OK)
        out_of_memory();
}

static void packer_close(Packer *packer) {
    int status = deflateEnd(&packer->stream);
    assert(status == Z_OK); // add_block leaves the stream reset
    (void)status;
    free(packer->text);
}

// Text that does not shrink is stored as it is: that is how sqlar_uncompress reads equal sizes.
static void add_block(Blocks *blocks, Block block, Packer *packer, char *end) {
    z_stream *stream = &packer->stream;
    size_t size = (size_t)(end - packer->text);
    stream->next_in = (const Bytef *)packer->text, stream->avail_in = (uInt)size;
    stream->next_out = (Bytef *)end, stream->avail_out = (uInt)size - 1;
    bool shrank = size > SHORT_TEXT && deflate(stream, Z_FINISH) == Z_STREAM_END;
    block.length = shrank ? stream->total_out : size;
    if (deflateReset(stream) != Z_OK || !(block.data = malloc(block.length)))
        out_of_memory();
    memcpy(block.data, shrank ? end : packer->text, block.length);
    block.size = (int64_t)size;
    block.crc = (int64_t)crc32_z(0, block.data, block.length);
    APPEND(blocks, block);
}

void pack_cases(Blocks *blocks, int claim, ListKind kind, const Case *cases, size_t count) {
    if (count == 0)
        return;
    Packer packer;
    packer_open(&packer, count < BLOCK_CASES ? count : BLOCK_CASES);
    for (size_t from = 0, to = 0; from < count; from = to) {
        Block block = {.claim = claim, .kind = kind, .first = cases[from].key};
        int64_t a3 = key_triple(block.first).a3;
        for (; to < count && to < from + BLOCK_CASES && key_triple(cases[to].key).a3 == a3; to++)
            block.radix = greater(block.radix, cases[to].k + 1);
        block.last = cases[to - 1].key;
        block.count = (int64_t)(to - from);
        char *end = packer.text;
        for (size_t i = from; i < to; i++) {
            assert(i == 0 || cases[i - 1].key < cases[i].key);
            Triple t = key_triple(cases[i].key);
            end = put_number(stpcpy(end, ",\""), t.a2 * a3 + t.a1);
            end = put_number(stpcpy(end, "\":"), (cases[i].g + 2) * block.radix + cases[i].k);
        }
        *packer.text = '{', *end++ = '}';
        add_block(blocks, block, &packer, end);
    }
    packer_close(&packer);
}

static int64_t row_length(const Grid *grid, int64_t row) {
    return greater(0, lesser(grid->width, grid->first.a2 + row - grid->first.a1));
}

// Packs the rows from `top` to before `bottom`, and at most BLOCK_CELLS places from `left` on.
static void pack_rows(Blocks *blocks, const Grid *grid, int64_t top, int64_t bottom, int64_t left,
                      Packer *packer) {
    Triple corner = {grid->first.a1 + left, grid->first.a2 + top, grid->first.a3};
    Block block = {.claim = RESULTS, .first = triple_key(corner)};
    for (int64_t row = top; row < bottom; row++)
        for (int64_t i = left; i < lesser(row_length(grid, row), left + BLOCK_CELLS); i++) {
            Cell cell = grid->cells[row * grid->width + i];
            if (!cell)
                continue;
            block.radix = greater(block.radix, cell % PASS_LIMIT + 1);
            block.last = triple_key((Triple){grid->first.a1 + i, grid->first.a2 + row, corner.a3});
            block.count++;
        }
    if (block.count == 0)
        return;
    char *end = packer->text;
    for (int64_t row = top; row < bottom; row++) {
        *end++ = row == top ? '[' : ',';
        for (int64_t i = left; i < lesser(row_length(grid, row), left + BLOCK_CELLS); i++) {
            Cell cell = grid->cells[row * grid->width + i];
            *end++ = i == left ? '[' : ',';
            end = put_number(end, cell / PASS_LIMIT * block.radix + cell % PASS_LIMIT);
        }
        *end++ = ']';
    }
    *end++ = ']';
    add_block(blocks, block, packer, end);
}

void pack_results(Blocks *blocks, const Grid *grid) {
    Packer packer;
    packer_open(&packer, (size_t)lesser(grid->rows * grid->width, BLOCK_CELLS));
    for (int64_t top = greater(0, grid->first.a1 + 1 - grid->first.a2); top < grid->rows;) {
        int64_t bottom = top + 1, cells = row_length(grid, top);
        while (bottom < grid->rows && cells + row_length(grid, bottom) <= BLOCK_CELLS)
            cells += row_length(grid, bottom++);
        for (int64_t left = 0; left < cells; left += BLOCK_CELLS)
            pack_rows(blocks, grid, top, bottom, left, &packer);
        top = bottom;
    }
    packer_close(&packer);
}

static bool skip(const char **text, const char *word) {
    size_t length = strlen(word);
    if (strncmp(*text, word, length) != 0)
        return false;
    *text += length;
    return true;
}

static bool take_number(const char **text, int64_t *number) {
    const char *start = *text;
    for (*number = 0; **text >= '0' && **text <= '9' && *text - start < 18; ++*text)
        *number = *number * 10 + (**text - '0');
    return *text > start;
}

static bool add_case(CaseList *cases, const Block *block, Triple t, int64_t value) {
    if (t.a1 < 1 || t.a1 >= t.a2 || t.a2 >= t.a3)
        return false;
    Case found = {triple_key(t), value / block->radix - 2, (int)(value % block->radix)};
    if (cases->count > 0 && cases->items[cases->count - 1].key >= found.key)
        return false;
    APPEND(cases, found);
    return true;
}

static bool parse_cases(const char *text, const Block *block, CaseList *cases) {
    int64_t a3 = key_triple(block->first).a3, place, value;
    if (!skip(&text, "{"))
        return false;
    do
        if (!skip(&text, "\"") || !take_number(&text, &place) || !skip(&text, "\":") ||
            !take_number(&text, &value) ||
            !add_case(cases, block, (Triple){place % a3, place / a3, a3}, value))
            return false;
    while (skip(&text, ","));
    return strcmp(text, "}") == 0 && cases->items[0].key == block->first;
}

static bool parse_results(const char *text, const Block *block, CaseList *cases) {
    Triple t = key_triple(block->first);
    for (const char *opening = "[["; skip(&text, opening); opening = "],[", t.a2++) {
        int64_t value;
        t.a1 = key_triple(block->first).a1;
        do {
            if (!take_number(&text, &value) || (value && !add_case(cases, block, t, value)))
                return false;
            t.a1++;
        } while (skip(&text, ","));
    }
    return strcmp(text, "]]") == 0;
}

bool block_has_its_crc(const Block *block) {
    return block->length > 0 && block->crc == (int64_t)crc32_z(0, block->data, block->length);
}

bool unpack_block(const Block *block, CaseList *cases) {
    cases->count = 0;
    if (block->size < 1 || block->size > TEXT_LIMIT || block->radix < 1 ||
        block->radix > PASS_LIMIT || block->count < 1 || key_triple(block->first).a3 < 3 ||
        !block_has_its_crc(block))
        return false;
    uLongf size = (uLongf)block->size;
    char *text = allocate(size + 1, 1);
    bool sound = true;
    if (block->length == size)
        memcpy(text, block->data, size);
    else
        sound = uncompress((Bytef *)text, &size, block->data, block->length) == Z_OK &&
                (int64_t)size == block->size;
    sound = sound && (block->claim == RESULTS ? parse_results : parse_cases)(text, block, cases);
    free(text);
    return sound && (int64_t)cases->count == block->count &&
           cases->items[cases->count - 1].key == block->last;
}

void blocks_free(Blocks *blocks) {
    for (size_t i = 0; i < blocks->count; i++)
        free(blocks->items[i].data);
    free(blocks->items);
    *blocks = (Blocks){0};
}
