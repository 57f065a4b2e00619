// Both circuits get symbolic values from one table, in which rearranged XORs and untouched logic come out
// equal by themselves. Two values that differ there but agree on random inputs are compared by binary
// decision diagrams. That is done first at each wire that both circuits have under one name. The second
// circuit then goes on with the first one's value, so each diagram covers only the logic that has changed.
//
// This shares no code with the search for regions, and gets no hint from it.
#include "mdsforge/prove/equivalence.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "mdsforge/base/source_text.hpp"
#include "mdsforge/prove/buddy_session.hpp"
#include "mdsforge/prove/symbolic_values.hpp"
#include "mdsforge/run/budget.hpp"
#include "mdsforge/tools/failure.hpp"

namespace mdsforge {
namespace {

using SymbolicValue = SymbolicValues::Value;

enum class Sameness { same, different, unknown };

// Compares two values as functions. An atom that only one of them reaches is replaced by its table, and an
// atom that both reach is a variable. Equality for all values of those variables is a proof. Otherwise the
// atoms may depend on each other, so more of them are replaced, until only true variables are left.
class DiagramComparison {
 public:
  DiagramComparison(const SymbolicValues& values, SymbolicValue a, SymbolicValue b)
      : values_(values), ends_{a, b} {
    std::map<int, unsigned> sides;
    for (const unsigned side : {0U, 1U}) {
      for (const int atom : values.atoms_of(ends_[side])) sides[atom] |= 1U << side;
    }
    while (!sides.empty()) {
      const auto [atom, reached_by] = *sides.rbegin();
      sides.erase(atom);
      if (reached_by == kBothSides || !has_table(atom)) continue;
      opened_.insert(atom);
      for_each_below(atom, [&, mark = reached_by](int below) { sides[below] |= mark; });
    }
  }

  Sameness run(const ToolLimits& limits, const Meter& meter) {
    for (int round = 0; round < kMostRounds && !meter.spent(); ++round) {
      limits.heed_stop();
      const std::optional<std::vector<int>> support = support_of_difference(meter);
      if (!support) return Sameness::unknown;
      if (same_) return Sameness::same;
      if (!open_more(*support)) return Sameness::different;
    }
    return Sameness::unknown;
  }

 private:
  static constexpr unsigned kBothSides = 3;
  // A node takes 20 bytes.
  static constexpr int kMostNodes = 10'000'000;
  static constexpr int kMostRounds = 200;

  [[nodiscard]] bool has_table(int atom) const { return !values_.atom(atom).operands.empty(); }

  template <class Visit>
  void for_each_below(int atom, Visit visit) const {
    for (const SymbolicValue operand : values_.atom(atom).operands)
      std::ranges::for_each(values_.atoms_of(operand), visit);
  }

  // The variables, in the order of the diagram. Those with the most paths to them come first, which puts the
  // signals that choose among sums above the terms of the sums.
  [[nodiscard]] std::vector<int> variables() const {
    std::map<int, double> paths;
    for (const SymbolicValue end : ends_) {
      for (const int atom : values_.atoms_of(end)) paths[atom] += 1;
    }
    for (auto atom = opened_.rbegin(); atom != opened_.rend(); ++atom)
      for_each_below(*atom, [&](int below) { paths[below] += paths[*atom]; });
    std::vector<int> order;
    for (const auto& [atom, count] : paths) {
      if (!opened_.contains(atom)) order.push_back(atom);
    }
    std::ranges::stable_sort(order, std::greater(), [&](int atom) { return paths.at(atom); });
    return order;
  }

  // The variables on which the difference depends. There is no result if the diagrams pass their limits.
  std::optional<std::vector<int>> support_of_difference(const Meter& meter) {
    variables_ = variables();
    const BuddySession session(static_cast<int>(variables_.size()) + 1, kMostNodes);
    std::unordered_map<int, bdd> diagrams;
    for (int k = 0; k < std::ssize(variables_); ++k) diagrams[variables_[k]] = bdd_ithvar(k);
    const auto diagram_of = [&](SymbolicValue value) {
      std::vector<bdd> terms{(value & 1) != 0 ? bddtrue : bddfalse};
      for (const int atom : values_.atoms_of(value)) terms.push_back(diagrams.at(atom));
      for (std::size_t k = 0; k + 1 < terms.size(); k += 2) terms.push_back(terms[k] ^ terms[k + 1]);
      return terms.back();
    };
    for (const int atom : opened_) {
      const auto& [operands, table] = values_.atom(atom);
      std::vector<bdd> rows(std::size_t{1} << operands.size());
      for (std::size_t row = 0; row < rows.size(); ++row) rows[row] = table[row] ? bddtrue : bddfalse;
      for (const SymbolicValue operand : operands) {
        const bdd pick = diagram_of(operand);
        for (std::size_t k = 0; 2 * k < rows.size(); ++k)
          rows[k] = bdd_ite(pick, rows[2 * k + 1], rows[2 * k]);
        rows.resize(rows.size() / 2);
      }
      diagrams[atom] = rows[0];
      if (BuddySession::failed || meter.spent()) return std::nullopt;
    }
    const bdd difference = diagram_of(ends_[0]) ^ diagram_of(ends_[1]);
    if (BuddySession::failed) return std::nullopt;
    same_ = difference.id() == bddfalse.id();
    std::set<int> seen{bddfalse.id(), bddtrue.id()};
    std::set<int> support;
    for (std::vector<bdd> pending{difference}; !pending.empty();) {
      const bdd node = pending.back();
      pending.pop_back();
      if (!seen.insert(node.id()).second) continue;
      support.insert(variables_[bdd_var(node)]);
      pending.insert(pending.end(), {bdd_low(node), bdd_high(node)});
    }
    return std::vector(support.begin(), support.end());
  }

  // Opens the atoms that bring the fewest new variables, and returns whether there were any.
  bool open_more(const std::vector<int>& support) {
    const std::set<int> known(variables_.begin(), variables_.end());
    std::map<std::size_t, std::vector<int>> by_cost;
    for (const int atom : support) {
      std::set<int> added;
      for_each_below(atom, [&](int below) {
        if (!known.contains(below) && !opened_.contains(below)) added.insert(below);
      });
      if (has_table(atom)) by_cost[added.size()].push_back(atom);
    }
    if (!by_cost.empty()) opened_.insert(by_cost.begin()->second.begin(), by_cost.begin()->second.end());
    return !by_cost.empty();
  }

  const SymbolicValues& values_;
  std::array<SymbolicValue, 2> ends_;
  std::set<int> opened_;
  std::vector<int> variables_;
  bool same_ = false;
};

class EquivalenceProof {
 public:
  EquivalenceProof(const CutCircuit& original, const CutCircuit& other, const ToolLimits& limits)
      : original_(original), other_(other), limits_(limits), meter_({limits.seconds, false, limits.stop}) {}

  void run() {
    compare_kinds();
    std::unordered_multimap<int, int> namesakes;
    for (const auto& [name, nodes] : other_.wires) {
      const auto same = original_.wires.find(name);
      for (std::size_t k = 0;
           same != original_.wires.end() && k < std::min(nodes.size(), same->second.size()); ++k) {
        if (nodes[k] >= 0 && same->second[k] >= 0) namesakes.emplace(nodes[k], same->second[k]);
      }
    }
    const std::vector<SymbolicValue> before =
        values_of(original_, [](int, SymbolicValue value) { return value; });
    const std::vector<SymbolicValue> after = values_of(other_, [&](int node, SymbolicValue value) {
      for (auto [each, end] = namesakes.equal_range(node); each != end; ++each) {
        if (compare(before[each->second], value) == Sameness::same) return before[each->second];
      }
      return value;
    });
    for (const auto& [name, end] : original_.ends) compare_pins(name, before, after);
  }

 private:
  void compare_kinds() const {
    for (const auto& [name, end] : original_.ends) {
      const auto same = other_.ends.find(name);
      if (same == other_.ends.end()) throw CheckFailure(fmt::format("{} is missing", printable(name, 200)));
      if (same->second.kind != end.kind || same->second.pins.size() != end.pins.size())
        throw CheckFailure(fmt::format("{} is not of the original's kind", printable(name, 200)));
    }
    for (const auto& [name, end] : other_.ends) {
      if (!original_.ends.contains(name))
        throw CheckFailure(fmt::format("{} is not in the original", printable(name, 200)));
    }
  }

  template <class Settle>
  std::vector<SymbolicValue> values_of(const CutCircuit& circuit, Settle settle) {
    std::vector<SymbolicValue> all{SymbolicValues::kZero, SymbolicValues::kOne};
    std::vector<SymbolicValue> operands;
    for (int node = CutCircuit::kHigh + 1; node < std::ssize(circuit.nodes); ++node) {
      limits_.heed_stop();
      operands.clear();
      for (const int operand : circuit.nodes[node].operands) operands.push_back(all[operand]);
      all.push_back(settle(node, values_.of(circuit.nodes[node], operands)));
    }
    return all;
  }

  Sameness compare(SymbolicValue a, SymbolicValue b) {
    if (a == b) return Sameness::same;
    if (values_.sample(a) != values_.sample(b)) return Sameness::different;
    const auto [known, is_new] = compared_.try_emplace({a, b});
    if (is_new) known->second = DiagramComparison(values_, a, b).run(limits_, meter_);
    return known->second;
  }

  // Each pin of the original takes one pin of its name, since the drivers of a net come in no fixed order.
  void compare_pins(const std::string& name, const std::vector<SymbolicValue>& before,
                    const std::vector<SymbolicValue>& after) {
    std::multimap<std::string, int> left = other_.ends.at(name).pins;
    for (const auto& [pin, node] : original_.ends.at(name).pins) {
      Sameness found = Sameness::different;
      auto [each, end] = left.equal_range(pin);
      while (each != end && (found = compare(before[node], after[each->second])) != Sameness::same) ++each;
      const std::string place =
          printable(pin.empty() || pin == "value" ? name : fmt::format("pin {} of {}", pin, name), 200);
      if (found == Sameness::unknown)
        throw ToolError(fmt::format("the function of {} is too large to decide within the limits", place));
      if (found == Sameness::different)
        throw CheckFailure(fmt::format("{} has another function than in the original", place));
      left.erase(each);
    }
  }

  const CutCircuit& original_;
  const CutCircuit& other_;
  const ToolLimits& limits_;
  Meter meter_;
  SymbolicValues values_;
  std::map<std::pair<SymbolicValue, SymbolicValue>, Sameness> compared_;
};

}  // namespace

void prove_equivalent(const CutCircuit& original, const CutCircuit& other, const ToolLimits& limits) {
  EquivalenceProof(original, other, limits).run();
}

}  // namespace mdsforge
