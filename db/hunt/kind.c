#include "db/kind.h"

#include "db/hunt/hooks.h"
#include "db/hunt/read.h"
#include "db/record_hashes.h"
#include "db/summary.h"

static void audit(Store *store) {
    check_record_hashes(store);
    hunt_check_cases(store);
}

static void read_cases(Store *store, int claim, ListKind kind, size_t most, CaseList *cases) {
    hunt_read_cases(store, claim, kind, 0, most > INT64_MAX ? INT64_MAX : (int64_t)most, cases);
}

const FileKind hunt_file = {.name = "hunt",
                            .schema = "DROP VIEW listed_cases; CREATE VIEW listed_cases AS"
                                      " SELECT claim, kind, a1, a2, a3, g, k FROM hunt_listed",
                            .audit_on_opening = true,
                            .audit = audit,
                            .copy = hunt_merge,
                            .read_cases = read_cases,
                            .summarise = summarise_hunt,
                            .conclude = conclude_hunt};
