#pragma once

#include "mdsforge/algebra/matrix.hpp"

namespace mdsforge {

/// Proves a matrix MDS at any order: entry (i, j) is c_i d_j / (x_i - y_j), with all points distinct and all
/// factors nonzero.
struct CauchyCertificate {
  AnyRow x;
  AnyRow y;
  AnyRow c;
  AnyRow d;
  /// Where the points outnumber the field, one is infinite, and its entries are c_i d_j. This counts the x
  /// and then the y from 0.
  std::optional<int> infinite{};
};

/// Checked against every entry. Nothing for a single row or column.
template <class F>
std::optional<CauchyCertificate> cauchy_certificate(const BasicMatrix<F>& matrix);

}  // namespace mdsforge
