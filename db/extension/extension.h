// The loadable SQLite extension. It calls SQLite through the table of the program that loads it.
#ifndef FROBSCAN_DB_EXTENSION_H
#define FROBSCAN_DB_EXTENSION_H

#include <sqlite3ext.h>
#include <stdint.h>

SQLITE_EXTENSION_INIT3

typedef enum { QUANTITY_G, QUANTITY_K, QUANTITY_GENUS } Quantity;

// Sets the result for three positive integers in any order: exact, or an error.
void result_of_triple(sqlite3_context *context, const int64_t *numbers, Quantity quantity);

// Adds the table `triples`.
int register_triples(sqlite3 *db);

#endif
