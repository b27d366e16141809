#include "engine/family/judge.h"
