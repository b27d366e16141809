#if defined __clang__ ? __clang_major__ < 10 : __GNUC__ < 9
#error "the compiler is too old: frobscan needs gcc 9 or clang 10"
#endif

#include "engine/cli/platform.h"

#include <fenv.h>
#include <float.h>
#include <glpk.h>
#include <mpfi.h>
#include <sqlite3.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "engine/base/memory.h"
#include "engine/base/strict_math.h"

#if SQLITE_VERSION_NUMBER < 3026000
#error "SQLite is too old: frobscan needs 3.26"
#endif
#if ZLIB_VERNUM < 0x1290
#error "zlib is too old: frobscan needs 1.2.9"
#endif
#if __GNU_MP_VERSION * 100 + __GNU_MP_VERSION_MINOR < 601
#error "GMP is too old: frobscan needs 6.1"
#endif
#if MPFR_VERSION < MPFR_VERSION_NUM(4, 0, 0)
#error "MPFR is too old: frobscan needs 4.0"
#endif
#if MPFI_VERSION_MAJOR * 100 + MPFI_VERSION_MINOR < 105
#error "MPFI is too old: frobscan needs 1.5"
#endif
#if GLP_MAJOR_VERSION * 100 + GLP_MINOR_VERSION < 465
#error "GLPK is too old: frobscan needs 4.65"
#endif

static bool check_libraries(Error *error) {
    const struct {
        const char *name, *found, *needed;
    } libraries[] = {
        {"SQLite", sqlite3_libversion(), "3.26"},
        {"zlib", zlibVersion(), "1.2.9"},
        {"GMP", gmp_version, "6.1"},
        {"MPFR", mpfr_get_version(), "4.0"},
        {"MPFI", mpfi_get_version(), "1.5"},
        {"GLPK", glp_version(), "4.65"},
    };
    for (size_t i = 0; i < LENGTH(libraries); i++)
        if (strverscmp(libraries[i].found, libraries[i].needed) < 0)
            return FAIL(error, STATUS_FAILED,
                        "this system's %s %s is too old: frobscan needs %s or later; 'make "
                        "static' on another machine gives a program that needs no library",
                        libraries[i].name, libraries[i].found, libraries[i].needed);
    // The JSON functions had to be asked for before 3.38, and have to be left out since.
    bool has_json = sqlite3_libversion_number() < 3038000
                        ? sqlite3_compileoption_used("ENABLE_JSON1")
                        : !sqlite3_compileoption_used("OMIT_JSON");
    return has_json || FAIL(error, STATUS_FAILED,
                            "this system's SQLite %s was built without its JSON functions, which "
                            "frobscan needs; 'make static' on another machine gives a program "
                            "that needs no library",
                            sqlite3_libversion());
}

// By trial as well as by asking, since x86-64 has two rounding modes and fegetround() reads one.
static bool check_arithmetic(Error *error) {
    volatile double one = 1, nudge = DBL_EPSILON / 8, least_normal = DBL_MIN;
    if (fegetround() != FE_TONEAREST || one + nudge != 1 || one - nudge != 1)
        return FAIL(error, STATUS_FAILED,
                    "the processor's rounding mode is not 'to nearest', so verdicts could be "
                    "wrong; a library has changed it, perhaps one in LD_PRELOAD");
    volatile double subnormal = least_normal / 2;
    return subnormal * 2 == least_normal ||
           FAIL(error, STATUS_FAILED,
                "the processor is set to flush tiny numbers to zero, so verdicts could be wrong; "
                "a library built with -ffast-math does that, perhaps one in LD_PRELOAD");
}

bool check_platform(Error *error) {
    return check_arithmetic(error) && check_libraries(error);
}

void *load_no_library(const char *path, int mode) {
    (void)path, (void)mode;
    return NULL;
}

// Under these variables OpenMP ties the first thread of every process to the same CPU, and shards
// that run side by side then share it. OpenMP reads them as it is loaded, so they are overwritten
// before that.
static void unbind_threads(int count, char **words, char **environment) {
    static const char *const binding[] = {
        "OMP_PROC_BIND=", "OMP_PLACES=", "GOMP_CPU_AFFINITY=", "KMP_AFFINITY="};
    (void)count, (void)words;
    for (; *environment; environment++)
        for (size_t i = 0; i < LENGTH(binding); i++)
            if (strncmp(*environment, binding[i], strlen(binding[i])) == 0)
                *environment = "OMP_PROC_BIND=false";
}

__attribute__((section(".preinit_array"),
               used)) static void (*const before_libraries)(int, char **, char **) = unbind_threads;

// GMP starts a number with one limb and soon asks for two or three, so each block has room for
// those.
enum { LEAST_BLOCK = 3 * sizeof(mp_limb_t) };

static void *gmp_reallocate(void *memory, size_t old_size, size_t size) {
    (void)old_size;
    if (size > LEAST_BLOCK && !(memory = realloc(memory, size)))
        out_of_memory();
    return memory;
}

static void *gmp_allocate(size_t size) {
    void *memory = malloc(size < LEAST_BLOCK ? LEAST_BLOCK : size);
    if (!memory)
        out_of_memory();
    return memory;
}

void check_gmp_allocations(void) {
    mp_set_memory_functions(gmp_allocate, gmp_reallocate, NULL);
}
