#include "engine/cli/commands.h"

#include "version.h"

const char version_text[] = VERSION;
