#include "mdsforge/regions/reachability.hpp"

#include <algorithm>
#include <set>

namespace mdsforge {

Reachability::Reachability(const DesignLogic& design, const ModuleLogic& module)
    : Liveness(module),
      module_(module),
      alias_(live.size(), -1),
      site_(live.size()),
      can_copy_(live.size()),
      kept_(live.size()),
      standing_(live.size(), Standing::free) {
  find_names();
  find_stuck_gates();
  find_guarded_gates(design);
}

void Reachability::find_names() {
  using Use = NamedWire::Use;
  const Logic& logic = module_.logic;
  // The first name is the one that is nearest to the driver.
  for (int node = logic.size(); node-- > 0;) {
    if (module_.use_of(node) == Use::readable || module_.use_of(node) == Use::writable)
      alias_[logic.root(node)] = node;
  }
  const auto can_have = [&](int node) {
    const int root = logic.root(node);
    return root <= Logic::kUndefined || alias_[root] >= 0 || can_copy_[root];
  };
  const auto group_of = [&](int node) -> const std::string& {
    return module_.wires[logic[node].name.wire].group;
  };
  std::set<std::string> incomplete;
  for (int node = 0; node < logic.size(); ++node) {
    can_copy_[node] = logic.is_wiring(node) || (logic.is_gate(node) && !logic[node].fixed &&
                                                std::ranges::all_of(logic.operands(node), can_have));
    if (logic.is_wiring(node) && module_.use_of(node) == Use::stand_in && !can_have(node))
      incomplete.insert(group_of(node));
  }
  for (int node = 0; node < logic.size(); ++node) {
    const Use use = module_.use_of(node);
    site_[node] = logic[node].kind == GateKind::copy &&
                  (use == Use::writable || (use == Use::stand_in && !incomplete.contains(group_of(node))));
  }
}

void Reachability::find_stuck_gates() {
  const Logic& logic = module_.logic;
  const auto holds_back = [&](int reader) { return live[reader] && standing_[reader] == Standing::stuck; };
  for (int node = logic.size(); node-- > 0;) {
    if (!site_[node] &&
        (sink[node] || !can_copy_[node] || std::ranges::any_of(logic.readers(node), holds_back)))
      standing_[node] = Standing::stuck;
  }
}

bool Reachability::copies_at_most(const std::vector<int>& inputs, const std::vector<int>& gates,
                                  std::size_t most) const {
  const Logic& logic = module_.logic;
  std::set<int> seen(gates.begin(), gates.end());
  std::size_t copies = 0;
  std::vector<int> needed = inputs;
  for (std::vector<int> pending = gates; !pending.empty() && copies <= most;) {
    const int node = pending.back();
    pending.pop_back();
    for (const int reader : logic.readers(node)) {
      if (!live[reader] || site_[reader] || !seen.insert(reader).second) continue;
      pending.push_back(reader);
      copies += logic.is_gate(reader) ? 1 : 0;
      for (const int operand : logic.operands(reader)) needed.push_back(logic.root(operand));
    }
  }
  while (!needed.empty() && copies <= most) {
    const int root = needed.back();
    needed.pop_back();
    if (alias_[root] >= 0 || !logic.is_gate(root) || !seen.insert(root).second) continue;
    ++copies;
    for (const int operand : logic.operands(root)) needed.push_back(logic.root(operand));
  }
  return copies <= most;
}

void Reachability::find_guarded_gates(const DesignLogic& design) {
  const Logic& logic = module_.logic;
  std::vector<const Box*> register_of(live.size());
  for (const Box& box : module_.boxes) {
    for (const int node : box.outputs) register_of[node] = box.kind == Box::Kind::state ? &box : nullptr;
  }
  std::set<const Box*> guarded;
  for (const Box& box : module_.boxes) {
    const bool kept_instance = box.kind == Box::Kind::instance && design.modules[box.module].rights.kept;
    if (box.kind != Box::Kind::kept && !kept_instance) continue;
    guarded.insert(&box);
    for (const int node : box.outputs) kept_[node] = true;
    // A mark on a register's output is a mark on the register.
    for (const int node : box.inputs) {
      if (!kept_instance && register_of[logic.root(node)] != nullptr)
        guarded.insert(register_of[logic.root(node)]);
    }
  }
  for (const Box* box : guarded) {
    for (const int node : box->inputs) standing_[node] = Standing::guarded;
  }
  for (int node = logic.size(); node-- > 0;) {
    if (module_.rights.kept) standing_[node] = Standing::guarded;
    if (standing_[node] != Standing::guarded) continue;
    for (const int operand : logic.operands(node)) standing_[operand] = Standing::guarded;
  }
}

}  // namespace mdsforge
