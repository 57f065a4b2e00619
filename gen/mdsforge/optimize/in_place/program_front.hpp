#pragma once

#include <algorithm>
#include <limits>
#include <map>

#include "mdsforge/circuit/in_place_program.hpp"

namespace mdsforge::in_place {

/// As bounds on the layers, these ask for the fewest layers and for the fewest steps.
inline constexpr int kShallowest = 0;
inline constexpr int kUnbounded = std::numeric_limits<int>::max();

/// Of the programs offered for one matrix, those that no other beats in both steps and layers.
class ProgramFront {
 public:
  void offer(InPlaceProgram program) {
    const int layers = program.layers();
    const std::size_t steps = program.steps.size();
    if (const InPlaceProgram* rival = within(layers); rival != nullptr && rival->steps.size() <= steps)
      return;
    std::erase_if(by_layers_, [&](const auto& entry) {
      return entry.first >= layers && entry.second.steps.size() >= steps;
    });
    by_layers_.emplace(layers, std::move(program));
  }

  /// The shortest program of at most so many layers, or null.
  [[nodiscard]] const InPlaceProgram* within(int layers) const {
    const auto deeper = by_layers_.upper_bound(layers);
    return deeper == by_layers_.begin() ? nullptr : &std::prev(deeper)->second;
  }
  /// The shallowest program of more layers, or null.
  [[nodiscard]] const InPlaceProgram* beyond(int layers) const {
    const auto deeper = by_layers_.upper_bound(layers);
    return deeper == by_layers_.end() ? nullptr : &deeper->second;
  }
  /// The best for a bound, which is the shallowest if none meets it. This and the next two need a program.
  [[nodiscard]] const InPlaceProgram& best_for(int layers) const {
    return *within(std::max(layers, fewest_layers()));
  }
  [[nodiscard]] int fewest_layers() const { return by_layers_.begin()->first; }
  [[nodiscard]] int most_layers() const { return by_layers_.rbegin()->first; }
  [[nodiscard]] const std::map<int, InPlaceProgram>& by_layers() const { return by_layers_; }

 private:
  std::map<int, InPlaceProgram> by_layers_;  // The steps fall as the layers rise.
};

}  // namespace mdsforge::in_place
