#pragma once

#include <optional>
#include <vector>

#include "mdsforge/design/datapath.hpp"
#include "mdsforge/families/serial_plan.hpp"

namespace mdsforge {

/// The networks of the serial module; see SerialPlan for the recurrence.
struct SerialDatapath {
  struct Path {
    SerialPlan::Kind kind;
    std::vector<XorNetwork> updates{};
    std::vector<XorNetwork> twists{};
  };
  std::vector<Path> paths{};  ///< One, or one for each direction when they cannot share it.
  XorNetwork rows{};          ///< From the register to the row of each path in turn.
  /// For a semi-involutory layer run backwards: from one word to that word times each of the m multipliers.
  std::optional<XorNetwork> entry{};
  std::optional<XorNetwork> exit{};

  [[nodiscard]] int xors() const;
};

}  // namespace mdsforge
