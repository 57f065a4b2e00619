// This is three-valued simulation on binary decision diagrams (R. E. Bryant, "Graph-Based Algorithms for
// Boolean Function Manipulation", IEEE Transactions on Computers C-35(8), 1986), with the BuDDy library. Each
// net has two disjoint sets of inputs: those for which it is surely 1, and those for which it is surely 0.
#include "mdsforge/prove/decision_diagrams.hpp"

#include <algorithm>

#include "mdsforge/prove/buddy_session.hpp"
#include "mdsforge/run/budget.hpp"

namespace mdsforge {
namespace {

// A node takes 20 bytes. The search for rare inputs proves nothing, so it may give up much sooner.
constexpr int kMostNodesOfProof = 20'000'000;
constexpr int kMostNodesOfSearch = 2'000'000;
// A level of a net is rare when none of this many random inputs gives it.
constexpr std::size_t kInputsToTellRarity = 32;
// This is enough for every entry of a few look-up tables.
constexpr std::size_t kMostRareInputs = 4096;

// The inputs for which a net is surely 1, and surely 0. For the rest it is undefined.
struct Levels {
  bdd high = bddfalse;
  bdd low = bddfalse;
};

Levels gate_levels(const Netlist::Gate& gate, const std::vector<Levels>& nets) {
  const Levels& a = nets[gate.a];
  const Levels& b = nets[gate.b];
  const Levels& s = nets[gate.select];
  switch (gate.kind) {
    case Netlist::Gate::Kind::exclusive_or:
      return {(a.high & b.low) | (a.low & b.high), (a.high & b.high) | (a.low & b.low)};
    case Netlist::Gate::Kind::both:
      return {a.high & b.high, a.low | b.low};
    case Netlist::Gate::Kind::either:
      return {a.high | b.high, a.low & b.low};
    case Netlist::Gate::Kind::select:
      break;
  }
  return {(s.low & a.high) | (s.high & b.high) | (a.high & b.high),
          (s.low & a.low) | (s.high & b.low) | (a.low & b.low)};
}

std::vector<Levels> levels_of_inputs(const CombLogic& logic) {
  std::vector<Levels> nets(logic.netlist.nets);
  nets[Netlist::kLow].low = nets[Netlist::kHigh].high = bddtrue;
  for (int j = 0; j < std::ssize(logic.inputs); ++j) nets[logic.inputs[j]] = {bdd_ithvar(j), bdd_nithvar(j)};
  return nets;
}

// Changes `x` so that it lies in `set`, which must not be empty. A bit is flipped only where the path through
// the diagram would otherwise end in false.
BitVector moved_into(bdd set, BitVector x) {
  while (set.id() != bddtrue.id()) {
    const int variable = bdd_var(set);
    if ((x[variable] ? bdd_high(set) : bdd_low(set)).id() == bddfalse.id()) x.flip(variable);
    set = x[variable] ? bdd_high(set) : bdd_low(set);
  }
  return x;
}

}  // namespace

std::vector<BitVector> find_rare_inputs(const CombLogic& logic, const ToolLimits& limits) {
  const auto width = static_cast<int>(logic.inputs.size());
  const BuddySession session(width, kMostNodesOfSearch);
  const Meter meter(Budget::seconds(limits.seconds));
  std::vector<Levels> nets = levels_of_inputs(logic);

  Random random(width);
  std::vector<BitVector> inputs;
  while (inputs.size() < kInputsToTellRarity) inputs.push_back(random_bits(width, random));
  for (const auto* gates : {&logic.netlist.gates, &logic.netlist.idle_gates}) {
    for (const Netlist::Gate& gate : *gates) {
      nets[gate.output] = gate_levels(gate, nets);
      limits.heed_stop();
      if (BuddySession::failed || meter.spent() || inputs.size() >= kMostRareInputs) return inputs;
      for (const bdd& set : {nets[gate.output].high, nets[gate.output].low}) {
        const auto inside = [&](const BitVector& x) { return moved_into(set, x) == x; };
        if (set.id() != bddfalse.id() && std::ranges::none_of(inputs, inside))
          inputs.push_back(moved_into(set, random_bits(width, random)));
      }
    }
  }
  return inputs;
}

std::optional<BitVector> find_difference(const CombLogic& logic, const BitMatrix& matrix,
                                         const ToolLimits& limits) {
  const BuddySession session(matrix.columns(), kMostNodesOfProof);
  const Meter meter(Budget::seconds(limits.seconds));
  const auto check_limits = [&] {
    limits.heed_stop();
    if (BuddySession::failed || meter.spent())
      throw ToolError("the logic is not affine, and too large to decide within the limits");
  };

  std::vector<Levels> nets = levels_of_inputs(logic);
  for (const Netlist::Gate& gate : logic.netlist.gates) {
    nets[gate.output] = gate_levels(gate, nets);
    check_limits();
  }
  for (int i = 0; i < matrix.rows(); ++i) {
    bdd wanted = bddfalse;
    for (const int j : ones(matrix[i])) wanted ^= bdd_ithvar(j);
    const Levels& output = nets[logic.outputs[i]];
    const bdd wrong = !bdd_ite(wanted, output.high, output.low);
    check_limits();
    if (wrong.id() != bddfalse.id()) return moved_into(wrong, BitVector(matrix.columns()));
  }
  return std::nullopt;
}

}  // namespace mdsforge
