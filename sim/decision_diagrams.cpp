#include "sim/decision_diagrams.hpp"

#include <bdd.h>

#include <mutex>

#include "mdsforge/base/budget.hpp"

namespace mdsforge {
namespace {

// BuDDy keeps its state in globals, and reports errors to a hook.
class BuddySession {
 public:
  explicit BuddySession(int variables) : lock_(mutex()) {
    constexpr int kMostNodes = 20'000'000;
    bdd_init(100'000, 100'000);
    bdd_error_hook([](int /*code*/) { failed() = true; });
    bdd_gbc_hook(nullptr);
    bdd_setmaxincrease(kMostNodes / 4);
    bdd_setmaxnodenum(kMostNodes);
    bdd_setvarnum(variables);
    failed() = false;
  }
  BuddySession(const BuddySession&) = delete;
  BuddySession& operator=(const BuddySession&) = delete;
  ~BuddySession() { bdd_done(); }

  static bool& failed() {
    static bool flag = false;
    return flag;
  }

 private:
  static std::mutex& mutex() {
    static std::mutex one;
    return one;
  }
  std::lock_guard<std::mutex> lock_;
};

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

}  // namespace

std::optional<BitVector> find_difference(const Netlist& netlist, const CombPorts& ports,
                                         const BitMatrix& matrix, const ToolLimits& limits) {
  const BuddySession session(matrix.columns());
  const Meter meter(Budget::seconds(limits.seconds));
  const auto check_limits = [&] {
    if (limits.stop != nullptr && *limits.stop) throw Interrupted{};
    if (BuddySession::failed() || meter.spent())
      throw ToolError("the logic is not affine, and too large to decide within the limits");
  };
  std::vector<Levels> nets(netlist.nets);
  nets[Netlist::kLow].low = nets[Netlist::kHigh].high = bddtrue;
  for (const auto& [net, level] : ports.held) nets[net] = nets[level ? Netlist::kHigh : Netlist::kLow];
  for (int j = 0; j < matrix.columns(); ++j) nets[ports.inputs[j]] = {bdd_ithvar(j), bdd_nithvar(j)};
  for (const Netlist::Gate& gate : netlist.gates) {
    nets[gate.output] = gate_levels(gate, nets);
    check_limits();
  }
  for (int i = 0; i < matrix.rows(); ++i) {
    bdd wanted = bddfalse;
    for (const int j : ones(matrix[i])) wanted ^= bdd_ithvar(j);
    const Levels& output = nets[ports.outputs[i]];
    const bdd wrong = !bdd_ite(wanted, output.high, output.low);
    check_limits();
    if (wrong.id() == bddfalse.id()) continue;
    BitVector x(matrix.columns());
    for (bdd path = wrong; path.id() != bddtrue.id();) {
      const bool high = bdd_low(path).id() == bddfalse.id();
      x[bdd_var(path)] = high;
      path = high ? bdd_high(path) : bdd_low(path);
    }
    return x;
  }
  return std::nullopt;
}

}  // namespace mdsforge
