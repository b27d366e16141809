// Triples of one level as zlib-compressed JSON, which the stock sqlite3 shell can open.
// schema.sql gives the two layouts. Packing needs no database, so the workers do it.
#ifndef FROBSCAN_DB_RUN_BLOCKS_H
#define FROBSCAN_DB_RUN_BLOCKS_H

#include "engine/base/memory.h"
#include "engine/results/findings.h"

// Stands in place of a claim's index in a block of the `results` view.
#define RESULTS (-1)

typedef struct {
    int claim;
    ListKind kind;
    Key first, last;      // its first and last triple; in RESULTS, `first` is the grid's corner
    int64_t count, radix; // its number of triples, and a number above each of their k
    int64_t size, crc;    // the length of the text, and the CRC-32 of `data`
    size_t length;        // of `data`
    unsigned char *data;
} Block;

typedef LIST(Block) Blocks;

// One place of a grid of results. Zero stands for no triple.
typedef int64_t Cell;

static inline Cell cell_of(int64_t g, int k) {
    return (g + 2) * PASS_LIMIT + k;
}

// Results on one level. Row i has a2 = first.a2 + i, and its place j has a1 = first.a1 + j. Places
// with a1 >= a2 are unused.
typedef struct {
    Triple first;
    int64_t rows, width;
    Cell *cells;
} Grid;

// Both append as many blocks as it takes. The cases must be sorted.
void pack_cases(Blocks *blocks, int claim, ListKind kind, const Case *cases, size_t count);
void pack_results(Blocks *blocks, const Grid *grid);

bool block_has_its_crc(const Block *block);

// Replaces the items of `cases` by the block's, in order. False if the block is damaged.
bool unpack_block(const Block *block, CaseList *cases);

void blocks_free(Blocks *blocks);

#endif
