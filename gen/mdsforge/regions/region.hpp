#pragma once

#include "mdsforge/design/replacement.hpp"
#include "mdsforge/regions/logic.hpp"

namespace mdsforge {

/// When a region's inputs arrive and its outputs are needed, in levels of cells. These are estimates.
struct RegionTiming {
  std::vector<int> arrival{};  ///< The levels by which each input comes after the earliest.
  std::vector<int> lead{};     ///< The levels by which each output is needed before the last.
  int slack = 0;  ///< The levels beyond its least that the region may take without slowing the design.
};

/// Gates of one module that together compute an affine map, or one of several that a few mode signals choose.
struct Region {
  int module = 0;
  std::vector<int> gates{};  ///< In topological order.
  std::vector<int> inputs{};
  std::vector<int> modes{};
  std::vector<int> outputs{};  ///< The gates that something outside the region reads.
  std::vector<AffineMap>
      maps{};              ///< One map for each value of the modes. A region that is too wide has none.
  std::string obstacle{};  ///< Why it must stay as it is, or an empty string.
  RegionTiming timing{};
};

/// The gates of a module that may belong to regions.
struct RegionGates {
  std::vector<bool> member;
  /// The nodes that members treat as modes. Without any, all members are sums.
  std::vector<bool> control;
  /// For each member, the lowest member that is connected with it by the signals that they share.
  std::vector<int> part{};

  /// Whether operand k of a member is data, and not a mode.
  [[nodiscard]] bool is_data(const Logic& logic, int gate, int k) const {
    const GateKind kind = logic[gate].kind;
    return kind == GateKind::sum ||
           (kind == GateKind::select ? k > 0 : !control[logic.root(logic.operand(gate, k))]);
  }
};

}  // namespace mdsforge
