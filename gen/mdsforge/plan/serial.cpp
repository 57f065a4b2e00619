// Turns each direction's SerialPlan into networks. Directions share one path where the inverse is the layer
// itself, or the layer between word multipliers.
#include "mdsforge/plan/datapaths.hpp"

#include "mdsforge/base/error.hpp"

namespace mdsforge {
namespace {

// Shares of the budget. The row is nearly all of the module's gates.
constexpr double kShareOfRow = 0.1;
constexpr double kShareOfSmallPart = 0.01;
constexpr double kShareOfTwist = 0.005;

// The diagonal blocks one below another, unless all are the identity.
std::optional<XorNetwork> word_multipliers(const BitMatrix& diagonal, int word_bits,
                                           const Synthesis& synthesis) {
  if (diagonal == BitMatrix::identity(diagonal.rows())) return std::nullopt;
  std::vector<BitMatrix> blocks;
  for (int k = 0; k < diagonal.rows(); k += word_bits)
    blocks.push_back(diagonal.block(k, k, word_bits, word_bits));
  return synthesis(stacked(blocks), kShareOfSmallPart);
}

}  // namespace

SerialDatapath serial_datapath(const DesignSpec& spec, const std::vector<XorNetwork>& networks,
                               const Synthesis& synthesis, const std::optional<XorNetwork>& row,
                               const Price& price) {
  const int n = spec.layer().word_bits;
  SerialDatapath datapath;
  std::size_t paths = spec.maps().size();
  if (!spec.maps_differ()) {
    paths = 1;
  } else if (const auto factors = semi_involutory_factors(spec.layer(), price)) {
    paths = 1;
    datapath.entry = word_multipliers(factors->before, n, synthesis);
    datapath.exit = word_multipliers(factors->after, n, synthesis);
  }
  std::vector<BitMatrix> rows;
  for (std::size_t k = 0; k < paths; ++k) {
    const SerialPlan plan = plan_serial(spec.maps()[k]);
    ensure(plan.matrix(n) == spec.maps()[k].bits, "the serial plan does not compute the layer");
    auto& path = datapath.paths.emplace_back(SerialDatapath::Path{plan.kind});
    for (const BitMatrix& update : plan.updates) path.updates.push_back(synthesis(update, kShareOfSmallPart));
    for (const BitMatrix& twist : plan.twists) path.twists.push_back(synthesis(twist, kShareOfTwist));
    rows.push_back(plan.row);
  }
  const BitMatrix wanted = stacked(rows);
  datapath.rows = synthesis(wanted, kShareOfRow);
  // A row selected by the counter is the whole layer, on which far more work has been spent already.
  for (const XorNetwork& known :
       {row.value_or(networks[0]), networks[0], beside(networks[0], networks.back())}) {
    if (price.of(known) < price.of(datapath.rows) && known.computes(wanted)) datapath.rows = known;
  }
  return datapath;
}

}  // namespace mdsforge
