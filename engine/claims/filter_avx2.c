#define FILTER filter_avx2
#include "engine/claims/filter_body.h"
