// A control is a signal that switches a whole word, by multiplexers or by AND gates. With the controls held,
// those gates are wires, so the sums around them are one affine map. That helps only where such a gate lies
// between sums or chooses among them. At the edge of the sums it is better left alone, since it is then often
// a register's enable or reset, which synthesis gets for free.
#include "mdsforge/regions/mode_gates.hpp"

#include <algorithm>
#include <set>

namespace mdsforge {
namespace {

// A signal is a control if it switches at least this many gates.
constexpr int kLeastGatesSwitched = 4;
// The logic that decodes a few mode bits has no more gates than this.
constexpr int kMostGatesOfDecoder = 256;

std::vector<bool> controls_of(const Logic& logic, const Reachability& reach) {
  std::vector<int> switched(logic.size());
  for (int node = 0; node < logic.size(); ++node) {
    if (!reach.live[node] || !logic.is_gate(node) || logic[node].kind == GateKind::sum) continue;
    for (int k = 0; k < (logic[node].kind == GateKind::select ? 1 : 2); ++k)
      ++switched[logic.root(logic.operand(node, k))];
  }
  std::vector<bool> control(logic.size());
  for (int node = 0; node < logic.size(); ++node) control[node] = switched[node] >= kLeastGatesSwitched;
  return control;
}

}  // namespace

RegionGates sum_gates(const ModuleLogic& module, const Reachability& reach) {
  RegionGates gates{reach.live, std::vector<bool>(reach.live.size())};
  for (int node = 0; node < module.logic.size(); ++node)
    gates.member[node] = reach.live[node] && module.logic[node].kind == GateKind::sum;
  return gates;
}

RegionGates sum_and_mode_gates(const ModuleLogic& module, const Reachability& reach) {
  const Logic& logic = module.logic;
  RegionGates gates{std::vector<bool>(logic.size()), controls_of(logic, reach)};
  const auto is_sum = [&](int node) { return logic[node].kind == GateKind::sum; };
  const auto data_of = [&](int gate) {
    std::vector<int> data;
    for (int k = 0; k < std::ssize(logic.operands(gate)); ++k) {
      if (gates.is_data(logic, gate, k)) data.push_back(logic.root(logic.operand(gate, k)));
    }
    return data;
  };
  // For each member, the number of its data operands that a sum reaches.
  std::vector<int> sums_in(logic.size());
  for (int node = 0; node < logic.size(); ++node) {
    if (!reach.live[node] || !logic.is_gate(node) || reach.standing(node) != Reachability::Standing::free)
      continue;
    const std::vector<int> data = data_of(node);
    const bool joins_cases =
        logic[node].kind == GateKind::either && data.size() == 2 &&
        std::ranges::all_of(data, [&](int each) { return gates.member[each] && !is_sum(each); });
    const bool switched = logic[node].kind == GateKind::select
                              ? gates.control[logic.root(logic.operand(node, 0))]
                              : data.size() == 1;
    gates.member[node] = is_sum(node) || joins_cases || switched;
    for (const int each : data)
      sums_in[node] += gates.member[each] && (is_sum(each) || sums_in[each] > 0) ? 1 : 0;
  }
  std::vector<bool> needed(logic.size());
  for (int node = logic.size(); node-- > 0;) {
    gates.member[node] = gates.member[node] && (is_sum(node) || sums_in[node] > 1 || needed[node]);
    if (!gates.member[node]) continue;
    for (const int each : data_of(node)) needed[each] = needed[each] || !is_sum(node) || sums_in[each] > 0;
  }
  return gates;
}

std::vector<int> deciding_nodes(const Logic& logic, const std::vector<int>& controls,
                                std::vector<int>& between) {
  std::set<int> frontier(controls.begin(), controls.end());
  std::vector<int> best(frontier.begin(), frontier.end());
  between.clear();
  for (std::vector<int> passed; passed.size() < kMostGatesOfDecoder;) {
    const auto latest =
        std::find_if(frontier.rbegin(), frontier.rend(), [&](int node) { return logic.is_gate(node); });
    if (latest == frontier.rend()) break;
    passed.push_back(frontier.extract(*latest).value());
    for (const int operand : logic.operands(passed.back())) frontier.insert(logic.root(operand));
    if (frontier.size() >= best.size() || frontier.contains(Logic::kUndefined)) continue;
    best.assign(frontier.begin(), frontier.end());
    between.assign(passed.rbegin(), passed.rend());
  }
  return best;
}

}  // namespace mdsforge
