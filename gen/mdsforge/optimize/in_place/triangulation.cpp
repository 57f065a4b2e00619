// Gaussian elimination in layers, which ends on any invertible matrix. Two lines whose first ones are in the
// same place can be added, and the sum starts the later the longer they agree. So each layer sorts the lines,
// and pairs the neighbours that agree longest (after de Brugiere et al., "Gaussian elimination versus greedy
// methods", 2021).
#include "mdsforge/optimize/in_place/triangulation.hpp"

#include <algorithm>

#include "mdsforge/optimize/symmetry.hpp"

namespace mdsforge::in_place {
namespace {

// Sorting one line into its place takes about so much work.
constexpr double kWorkOfLine = 3;

// Returns layers of additions after which no two lines start in the same place. Of two lines, the one with
// the lower number stays, so that a triangular matrix stays triangular.
std::vector<Factorisation::Step> separate_starts(BitMatrix lines, Meter* meter) {
  std::vector<Factorisation::Step> steps;
  BitVector difference;
  const auto agreement = [&](int a, int b) { return ((difference = lines[a]) ^= lines[b]).find_first(); };
  Permutation order = identity_permutation(lines.rows());
  for (;;) {
    spend(meter, kWorkOfLine * lines.rows());
    std::ranges::sort(order, [&](int a, int b) { return a != b && lines[b][agreement(a, b)]; });
    std::vector<std::pair<std::size_t, int>> neighbours;
    for (int k = 1; k < lines.rows(); ++k) {
      const std::size_t agreed = agreement(order[k - 1], order[k]);
      if (agreed > lines[order[k]].find_first()) neighbours.emplace_back(agreed, k);
    }
    if (neighbours.empty()) return steps;
    std::sort(neighbours.rbegin(), neighbours.rend());
    std::vector<bool> busy(order.size());
    for (const auto& [agreed, k] : neighbours) {
      if (busy[k - 1] || busy[k]) continue;
      busy[k - 1] = busy[k] = true;
      const auto [source, target] = std::minmax(order[k - 1], order[k]);
      lines[target] ^= lines[source];
      steps.push_back({target, source});
    }
  }
}

}  // namespace

void triangulate(Factorisation& parts) { parts.add(kRows, separate_starts(parts.core, nullptr)); }

void eliminate_in_layers(Factorisation& parts, Meter* meter) {
  parts.add(kRows, separate_starts(parts.core, meter));
  // With the rows in the order of their starts, column j ends in row j. So it can start there only as a unit
  // vector.
  BitMatrix upper = parts.core;
  for (const BitVector& row : parts.core) upper[static_cast<int>(row.find_first())] = row;
  parts.add(kColumns, separate_starts(upper.transposed(), meter));
}

}  // namespace mdsforge::in_place
