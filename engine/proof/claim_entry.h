// Its function is now in entry.h.
#include "engine/proof/entry.h"
