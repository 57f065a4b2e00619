#include "mdsforge/design/prime_design.hpp"

#include <fmt/format.h>

#include "mdsforge/base/error.hpp"

namespace mdsforge {

std::vector<AnyMatrix> PrimeSpec::maps() const {
  if (!matrix.square()) {
    throw InputError(fmt::format("a layer needs a square matrix, not {} x {}; optimize takes any shape",
                                 matrix.rows(), matrix.columns()));
  }
  if (direction == Direction::forward) return {matrix};
  const auto inverse = matrix.inverse();
  if (!inverse) throw InputError("the matrix has no inverse, so `direction` must be forward");
  return direction == Direction::inverse ? std::vector{*inverse} : std::vector{matrix, *inverse};
}

}  // namespace mdsforge
