#define FILTER filter_portable
#include "engine/claims/filter_body.h"
