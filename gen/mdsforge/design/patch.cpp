#include "mdsforge/design/patch.hpp"

#include <algorithm>
#include <bit>

namespace mdsforge {

std::pair<int, int> Patch::gates_and_depth(bool in_cells) const {
  int count = 0;
  std::vector<int> depths{0};
  for (const Gate& gate : gates) {
    int depth = 0;
    for (const int operand : gate.operands) depth = std::max(depth, depths[operand + 1]);
    const unsigned joins = gate.operands.size() < 2                  ? 0
                           : gate.kind == GateKind::sum && !in_cells ? gate.operands.size() - 1
                                                                     : 1;
    count += static_cast<int>(joins);
    depths.push_back(depth + static_cast<int>(std::bit_width(joins)));
  }
  return {count, std::ranges::max(depths)};
}

}  // namespace mdsforge
