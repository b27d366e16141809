#include "engine/verify/verify.h"
