// SPDX-License-Identifier: ISC

#include "companion/analyze/duration.h"

#include <math.h>
#include <stdio.h>

Duration duration_text(const double seconds, const int decimals)
{
  const double units = pow(10, decimals);
  const double rounded = round(seconds * units) / units;
  const int minutes = (int)(rounded / 60);
  const double rest = rounded - 60.0 * minutes;
  const int width = decimals ? 3 + decimals : 2;

  Duration duration;
  if (minutes < 60) {
    snprintf(duration.text, sizeof duration.text, "%d:%0*.*f", minutes, width, decimals, rest);
  } else {
    snprintf(duration.text, sizeof duration.text, "%d:%02d:%0*.*f", minutes / 60, minutes % 60,
             width, decimals, rest);
  }
  return duration;
}
