// Its functions are now in algebra/polynomial.h.
#include "engine/algebra/polynomial.h"
