#pragma once

namespace mdsforge {

/// Close to e^-x for x >= 0, by arithmetic alone. The standard function differs in its last bits between
/// libraries and processors, and a seed must repeat anywhere.
inline double falloff(double x) {
  double power = 1 + x / 64;
  for (int k = 0; k < 6; ++k) power *= power;
  return 1 / power;
}

}  // namespace mdsforge
