#include "engine/search/progress.h"

#include <math.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "engine/base/clock.h"
#include "engine/base/units.h"

enum { BAR_WIDTH = 16 };

Progress progress_start(bool quiet) {
    double now = clock_now();
    return (Progress){quiet, isatty(STDERR_FILENO), now, now};
}

void progress_show(Progress *progress, double share, int64_t triples, int64_t a3) {
    double now = clock_now(), elapsed = now - progress->started;
    double interval = progress->terminal ? 0.1 : fmin(600, fmax(10, elapsed / 2));
    if (progress->quiet || share <= 0 || now - progress->shown < interval)
        return;
    progress->shown = now;
    share = fmin(share, 1);
    char line[400];
    snprintf(line, sizeof line, "%.1f%%, a3 = %ld, %s triples/s, %s left", 100 * share, a3,
             in_words((double)triples / elapsed).text, in_time(elapsed * (1 - share) / share).text);
    if (!progress->terminal) {
        fprintf(stderr, "frobscan: %s\n", line);
        return;
    }
    // A line that wraps cannot be drawn over.
    struct winsize size = {0};
    int columns = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col ? size.ws_col : 80;
    int full = (int)(share * BAR_WIDTH);
    fprintf(stderr, "\r[%.*s%*s] %.*s\033[K", full, "################", BAR_WIDTH - full, "",
            (int)greater(0, columns - BAR_WIDTH - 4), line);
}

void progress_clear(const Progress *progress) {
    if (!progress->quiet && progress->terminal)
        fputs("\r\033[K", stderr);
}
