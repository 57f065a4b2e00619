#pragma once

#include <numeric>

#include "mdsforge/algebra/bit_matrix.hpp"
#include "mdsforge/base/random.hpp"

namespace mdsforge {

/// With its rows and its columns in random orders, so that nothing can know it by sight.
inline BitMatrix shuffled(const BitMatrix& matrix, Random& random) {
  const auto order = [&](int size) {
    std::vector<int> indices(size);
    std::iota(indices.begin(), indices.end(), 0);
    random.shuffle(indices);
    return indices;
  };
  const auto rows = order(matrix.rows());
  return matrix.submatrix(rows, order(matrix.columns()));
}

}  // namespace mdsforge
