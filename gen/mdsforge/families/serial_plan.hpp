#pragma once

#include "mdsforge/families/layer.hpp"

namespace mdsforge {

/// How one row of multipliers gives every output word in turn. With s = x at first, step i gives
/// y_i = twist_i(row s) and then moves s on.
struct SerialPlan {
  enum class Kind {
    rotate,       ///< The consta-theta_g-circulant family, or any cyclic symmetry: one update.
    xor_permute,  ///< Update k follows a step that ends in k ones. For Hadamard, it xors places with 2^(k+1)
                  ///< - 1.
    lfsr,         ///< Recursive: the words shift down and y_i enters at the top.
    select,       ///< Anything else: s stands still and the counter selects the row.
  };

  /// What the words go through at the ports, where the register does not hold them as they come. Word i
  /// enters as twist_i(into x_i), by these twists, and y_i leaves through out_of.
  struct Folding {
    BitMatrix into;
    std::vector<BitMatrix> twists;
    BitMatrix out_of;
  };

  Kind kind = Kind::select;
  BitMatrix row;  ///< The first row, n x mn; or several that take turns, as all do for select.
  std::vector<BitMatrix> updates{};  ///< Each mn x mn.
  std::vector<BitMatrix> twists{};   ///< Twist k, n x n, applies when bit k of the step number is set.
  std::optional<Folding> folding{};

  /// Which update follows step i.
  [[nodiscard]] int update_after(int step) const;
  /// The matrix that the recurrence computes.
  [[nodiscard]] BitMatrix matrix(int word_bits) const;
};

/// The product of the twists that apply at a step, on words of that size.
BitMatrix twist_at(const std::vector<BitMatrix>& twists, int step, int word_bits);
/// The twists that make `base` to the power of the step, for so many steps.
std::vector<BitMatrix> twists_for_powers(BitMatrix base, int steps);

std::string to_string(SerialPlan::Kind kind);

/// The simplest plan that computes a square layer, found from the matrix itself.
SerialPlan plan_serial(const Layer& layer);

/// The plan of a known shape, in the polynomial basis or in `basis`, and without that search.
SerialPlan plan_serial(const Field& field, const Shape& shape, const BitMatrix& basis, int copies = 1);

}  // namespace mdsforge
