#pragma once

#include "mdsforge/families/serial_plan.hpp"

namespace mdsforge {

/// How one column of multipliers takes every input word in turn. With s = 0 at first, step k moves s on and
/// adds column twist_k(x_k). After the last, s is the result.
struct HornerPlan {
  BitMatrix column;                ///< mn x n.
  std::vector<BitMatrix> updates;  ///< Each mn x mn. Of several, update k follows a step that ends in k ones.
  std::vector<BitMatrix> twists{};  ///< As in a SerialPlan.

  /// The matrix that the recurrence computes.
  [[nodiscard]] BitMatrix matrix() const;
};

/// A plan in which each word of s comes from one other; nothing when the layer has none.
std::optional<HornerPlan> plan_horner(const Layer& layer);

}  // namespace mdsforge
