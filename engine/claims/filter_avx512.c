#define FILTER filter_avx512
#include "engine/claims/filter_body.h"
