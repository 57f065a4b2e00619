#pragma once

#include "mdsforge/families/layer.hpp"

namespace mdsforge {

/// How one row of multipliers gives every output word in turn. With s = x at first, step i gives
/// y_i = twist_i(row s) and then moves s on.
struct SerialPlan {
  enum class Kind {
    rotate,       ///< The consta-theta_g-circulant family: one update.
    xor_permute,  ///< Hadamard: update k exchanges the words by xor with 2^(k+1) - 1.
    lfsr,         ///< Recursive: the words shift down and y_i enters at the top.
    select,       ///< Anything else: s stands still and the counter selects the row.
  };

  Kind kind = Kind::select;
  BitMatrix row;                     ///< The first row, n x mn; for select, the whole matrix.
  std::vector<BitMatrix> updates{};  ///< Each mn x mn.
  std::vector<BitMatrix> twists{};   ///< Twist k, n x n, applies when bit k of the step number is set.

  /// Which update follows step i.
  [[nodiscard]] int update_after(int step) const;
  /// The matrix that the recurrence computes.
  [[nodiscard]] BitMatrix matrix(int word_bits) const;
};

std::string to_string(SerialPlan::Kind kind);

/// The simplest plan that computes a square layer, found from the matrix itself.
SerialPlan plan_serial(const Layer& layer);

/// The plan of a known shape, in the polynomial basis or in `basis`, and without that search.
SerialPlan plan_serial(const Field& field, const Shape& shape, const BitMatrix& basis, int copies = 1);

}  // namespace mdsforge
