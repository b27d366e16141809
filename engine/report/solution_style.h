#include "engine/report/printer.h"
