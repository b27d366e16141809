#include "db/copy.h"

#include <stdlib.h>
#include <string.h>

#include "db/audit.h"
#include "db/read.h"
#include "db/sql.h"
#include "db/write.h"

static void copy_block(const Block *block, void *context) {
    Copy *copy = context;
    Block mapped = *block;
    mapped.claim = block->claim == RESULTS ? RESULTS : copy->claim_in_out[block->claim];
    if (!block_has_its_crc(block))
        fail_on_block(copy->in, block);
    else if (mapped.claim == RESULTS ||
             mapped.first < copy->records->claims[mapped.claim].cutoff[mapped.kind])
        write_block(copy->out, &mapped);
}

void copy_band(Copy *copy, int64_t band, Layers layers) {
    Totals *from = read_totals(copy->in, band), *to = totals_new(band, copy->records->claim_count);
    Entries entries = {0};
    read_entries(copy->in, band, &entries);
    audit_band(copy->in, from, &entries);
    int64_t last = band + BAND_LEVELS - 1;
    if (layers & LAYER(0)) {
        memcpy(to->levels, from->levels, sizeof to->levels);
        memcpy(to->passes, from->passes, sizeof to->passes);
        read_blocks(copy->in, RESULTS, 0, band, last, copy_block, copy);
    }
    for (int claim = 0; claim < from->claim_count; claim++) {
        int mapped = copy->claim_in_out[claim];
        if (!(layers & LAYER(layer_of(mapped))))
            continue;
        memcpy(to->claims[mapped], from->claims[claim], sizeof *to->claims);
        for (ListKind kind = 0; kind < LIST_KINDS; kind++) {
            int64_t cut_at = key_triple(copy->records->claims[mapped].cutoff[kind]).a3;
            read_blocks(copy->in, claim, kind, band, lesser(last, cut_at), copy_block, copy);
        }
    }
    for (size_t i = 0; i < entries.count; i++) {
        entries.items[i].layer = copy->claim_in_out[entries.items[i].layer];
        if (layers & LAYER(entries.items[i].layer))
            write_entry(copy->out, &entries.items[i]);
    }
    write_totals(copy->out, to);
    free(entries.items);
    free(from);
    free(to);
}

Copy copy_begin(Store *out, Store *in) {
    Copy started = {out, in, read_records(out), {0}}, *copy = &started;
    for (int claim = 0; claim < store_header(in)->claim_count; claim++)
        copy->claim_in_out[claim] =
            header_find(store_header(out), store_header(in)->claims[claim].name);
    Records *from = read_records(copy->in), *mapped = records_new(copy->records->claim_count);
    memcpy(mapped->first, from->first, sizeof from->first);
    for (int claim = 0; claim < from->claim_count; claim++)
        mapped->claims[copy->claim_in_out[claim]] = from->claims[claim];
    records_add(copy->records, mapped);
    free(from);
    free(mapped);
    return started;
}

void copy_end(Copy *copy) {
    write_records(copy->out, copy->records);
    copy_runs(copy->out, copy->in);
    free(copy->records);
}

void copy_users_objects(Store *out, const char *from) {
    Query attach = QUERY(out, "ATTACH ? AS old");
    bind_text(&attach, 1, from);
    run_query(attach);
    // Gathered first, since the schema cannot change under a query of it. A virtual table's own
    // tables come with it, and are filled through it.
    Text script;
    text_open(&script);
    for (Query q =
             QUERY(out, "SELECT sql || char(10) || ';' || iif(type = 'table', printf('INSERT INTO"
                        " main.\"%w\" SELECT * FROM old.\"%w\";', name, name), '')"
                        " FROM old.sqlite_schema WHERE name NOT LIKE 'sqlite!_%' ESCAPE '!'"
                        " AND name NOT IN (SELECT name FROM main.sqlite_schema UNION SELECT"
                        " name FROM pragma_table_list WHERE type = 'shadow') ORDER BY rowid");
         next_row(&q);)
        fputs(text_at(&q, 0), script.out);
    char *text = text_close(&script);
    run_script(out, text);
    free(text);
}
