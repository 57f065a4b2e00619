#include "mdsforge/regions/equal_regions.hpp"

#include <algorithm>

#include "mdsforge/optimize/symmetry.hpp"

namespace mdsforge {
namespace {

Region in_canonical_order(Region region) {
  AffineMap& map = region.maps[0];
  const MatrixSymmetry order = find_symmetry(map.matrix);
  BitVector constant;
  for (const int i : order.canonical_rows) constant.push_back(map.constant[i]);
  map = {map.matrix.submatrix(order.canonical_rows, order.canonical_columns), constant};
  for (std::vector<int>* each : {&region.inputs, &region.timing.arrival})
    *each = composed(order.canonical_columns, *each);
  for (std::vector<int>* each : {&region.outputs, &region.timing.lead})
    *each = composed(order.canonical_rows, *each);
  return region;
}

// Without modes the constants are only inverters at the outputs, so they may differ.
bool share_datapath(const Region& a, const Region& b) {
  return a.modes.empty() ? a.maps[0].matrix == b.maps[0].matrix : a.maps == b.maps;
}

void tighten(RegionTiming& timing, const RegionTiming& other) {
  const auto larger = [](int a, int b) { return std::max(a, b); };
  std::ranges::transform(timing.arrival, other.arrival, timing.arrival.begin(), larger);
  std::ranges::transform(timing.lead, other.lead, timing.lead.begin(), larger);
  timing.slack = std::min(timing.slack, other.slack);
}

}  // namespace

std::vector<EqualRegions> equal_regions(const DesignRegions& whole) {
  // Only regions that agree in these counts are compared.
  std::map<std::array<std::size_t, 5>, std::vector<int>> alike;
  for (int k = 0; k < std::ssize(whole.regions); ++k) {
    const Region& region = whole.regions[k];
    if (!region.obstacle.empty()) continue;
    const auto direct = static_cast<std::size_t>(region.maps[0].matrix.direct_xors());
    alike[{region.gates.size(), region.inputs.size(), region.outputs.size(), region.modes.size(), direct}]
        .push_back(k);
  }
  std::vector<EqualRegions> groups;
  for (const auto& [counts, indices] : alike) {
    const auto first_group = std::ssize(groups);
    for (const int k : indices) {
      Region region = whole.regions[k];
      if (indices.size() > 1 && region.modes.empty()) region = in_canonical_order(std::move(region));
      auto group = std::find_if(groups.begin() + first_group, groups.end(), [&](const EqualRegions& each) {
        return share_datapath(each.regions[0], region);
      });
      if (group == groups.end()) group = groups.insert(group, EqualRegions());
      group->indices.push_back(k);
      group->regions.push_back(std::move(region));
      tighten(group->regions[0].timing, group->regions.back().timing);
    }
  }
  return groups;
}

}  // namespace mdsforge
