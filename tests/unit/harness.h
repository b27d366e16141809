// cmocka, with the headers that must come before it.
#ifndef FROBSCAN_TESTS_HARNESS_H
#define FROBSCAN_TESTS_HARNESS_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "tests/unit/support.h"

#endif
