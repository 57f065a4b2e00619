#pragma once

#include <numeric>

#include "mdsforge/algebra/bit_matrix.hpp"
#include "mdsforge/base/random.hpp"

namespace mdsforge {

inline std::vector<int> random_order(int size, Random& random) {
  std::vector<int> indices(size);
  std::iota(indices.begin(), indices.end(), 0);
  random.shuffle(indices);
  return indices;
}

/// With its rows and its columns in random orders, so that nothing can know it by sight.
inline BitMatrix shuffled(const BitMatrix& matrix, Random& random) {
  const auto rows = random_order(matrix.rows(), random);
  return matrix.submatrix(rows, random_order(matrix.columns(), random));
}

}  // namespace mdsforge
