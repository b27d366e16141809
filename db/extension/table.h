// The virtual tables of the extension, and what they share.
#ifndef FROBSCAN_DB_EXTENSION_TABLE_H
#define FROBSCAN_DB_EXTENSION_TABLE_H

#include "db/extension/api.h"

typedef struct {
    sqlite3_vtab base;
    sqlite3 *db;
} Table;

// The methods xConnect and xDisconnect. The module's client data is its CREATE TABLE statement.
int connect_table(sqlite3 *db, void *definition, int count, const char *const *arguments,
                  sqlite3_vtab **table, char **message);
int disconnect_table(sqlite3_vtab *table);

int register_triples(sqlite3 *db);
int register_case_details(sqlite3 *db);

#endif
