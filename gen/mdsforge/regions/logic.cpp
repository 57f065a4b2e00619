#include "mdsforge/regions/logic.hpp"

#include <algorithm>
#include <set>

namespace mdsforge {

Logic::Logic() {
  append({GateKind::zero}, {});
  append({GateKind::one}, {});
  append({GateKind::undefined}, {});
}

int Logic::append(Node node, std::span<const int> operands) {
  const int added = size();
  node.root = node.kind == GateKind::one ? Literal{kZero, true} : Literal{added, false};
  if (node.kind == GateKind::copy || node.kind == GateKind::invert) {
    node.root = graph_[operands[0]].root;
    node.root.inverted ^= node.kind == GateKind::invert;
  }
  boost::add_vertex(node, graph_);
  for (const int operand : operands) boost::add_edge(operand, added, graph_);
  return added;
}

// Returns -1 for a gate that is needed as it is.
int Logic::folded(const Node& node, std::span<const int> operands) {
  const auto gate = [&](GateKind kind, std::initializer_list<int> terms) {
    return add({kind, node.place, {}, node.fixed, node.repeats}, terms);
  };
  const auto negated = [&](int operand) { return gate(GateKind::invert, {operand}); };
  const Literal a = graph_[operands.end()[-2]].root;
  const Literal b = graph_[operands.back()].root;
  if (node.kind == GateKind::select) {
    const int pick = operands[0];
    if (root(pick) == kZero) return operands[graph_[pick].root.inverted ? 2 : 1];
    if (a.node == b.node) return a == b ? operands[1] : gate(GateKind::sum, {pick, operands[1]});
    if (a.node == kZero)
      return a.inverted ? gate(GateKind::either, {negated(pick), operands[2]})
                        : gate(GateKind::both, {pick, operands[2]});
    if (b.node == kZero)
      return b.inverted ? gate(GateKind::either, {pick, operands[1]})
                        : gate(GateKind::both, {negated(pick), operands[1]});
    return -1;
  }
  const bool sums = node.kind == GateKind::sum;
  const int deciding = node.kind == GateKind::both ? kZero : kOne;
  if (a.node == b.node) return sums ? (a == b ? kZero : kOne) : a == b ? operands[0] : deciding;
  if (a.node != kZero && b.node != kZero) return -1;
  const bool high = (a.node == kZero ? a : b).inverted;
  const int other = operands[a.node == kZero ? 1 : 0];
  if (sums) return high ? negated(other) : other;
  return high == (deciding == kOne) ? deciding : other;
}

int Logic::add(const Node& node, std::span<const int> operands) {
  if (node.kind == GateKind::invert && root(operands[0]) == kZero)
    return graph_[operands[0]].root.inverted ? kZero : kOne;
  if (node.kind < GateKind::sum) return append(node, operands);
  if (const int simpler = folded(node, operands); simpler >= 0) return simpler;
  std::array<int, 4> key{static_cast<int>(node.kind)};
  for (std::size_t k = 0; k < operands.size(); ++k)
    key.at(k + 1) = 2 * root(operands[k]) + (graph_[operands[k]].root.inverted ? 1 : 0);
  if (operands.size() == 2 && key[1] > key[2]) std::swap(key[1], key[2]);
  const auto [known, is_new] = gates_.try_emplace(key, size());
  if (is_new) return append(node, operands);
  graph_[known->second].repeats += 1 + node.repeats;
  return known->second;
}

void Logic::drive(int source, int driver) {
  graph_[source].kind = GateKind::copy;
  boost::add_edge(driver, source, graph_);
}

namespace {

class Tidier {
 public:
  Tidier(ModuleLogic& module, const GateRewrite& rewrite)
      : module_(module),
        old_(std::exchange(module.logic, {})),
        rewrite_(rewrite),
        new_(old_.size(), kUnseen) {
    for (const int constant : {Logic::kZero, Logic::kOne, Logic::kUndefined}) new_[constant] = constant;
  }

  void run() {
    for (int node = 0; node < old_.size(); ++node) visit(node);
    const auto rename = [&](std::vector<int>& nodes) {
      for (int& node : nodes) node = new_[node];
    };
    rename(module_.inputs);
    rename(module_.outputs);
    for (Box& box : module_.boxes) {
      rename(box.inputs);
      rename(box.outputs);
    }
    for (const auto& [node, source] : cuts_)
      module_.boxes.push_back({Box::Kind::opaque, {new_[node]}, {source}});
    for (NamedWire& wire : module_.wires) {
      if (spoilt_.contains(wire.group)) wire.use = NamedWire::Use::hidden;
    }
  }

 private:
  static constexpr int kUnseen = -1;
  static constexpr int kOpen = -2;  // Its operands are being visited.

  // The stack is explicit, because a chain of gates may be too long for recursion.
  void visit(int first) {
    for (std::vector<int> stack{first}; !stack.empty();) {
      const int node = stack.back();
      if (new_[node] == kUnseen) {
        new_[node] = kOpen;
        for (const int operand : old_.operands(node)) {
          if (new_[operand] == kUnseen) stack.push_back(operand);
        }
        continue;
      }
      if (new_[node] == kOpen) new_[node] = copied(node);
      stack.pop_back();
    }
  }

  int copied(int node) {
    Logic& logic = module_.logic;
    std::vector<int> operands;
    for (const int operand : old_.operands(node)) {
      const bool closes_loop = new_[operand] < 0;
      if (closes_loop && !cuts_.contains(operand)) cuts_[operand] = logic.add({GateKind::source});
      operands.push_back(closes_loop ? cuts_.at(operand) : new_[operand]);
    }
    if (old_[node].kind == GateKind::select &&
        module_.use_of(logic.root(operands[0])) == NamedWire::Use::stand_in_switch)
      return assignment(old_[node], operands);
    for (const int operand : operands) {
      if (module_.is_of_stand_in(logic.root(operand)) && old_.is_gate(node)) spoil(logic.root(operand));
    }
    const int before = logic.size();
    const int added = logic.add(old_[node], operands);
    if (!rewrite_ || !logic.is_gate(added)) return added;
    if (added >= before) rewritten_[added] = rewrite_(logic, added);
    return rewritten_.contains(added) ? rewritten_.at(added) : added;
  }

  // A multiplexer on a switch shows the value that one assignment gives to one bit. It becomes a copy that is
  // named after the stand-in. An assignment that gives one bit several values, as in a loop, has no stand-in.
  int assignment(const Logic::Node& select, const std::vector<int>& operands) {
    Logic& logic = module_.logic;
    const int stand_in = logic.root(operands[2]);
    const WireBit name = logic[stand_in].name;
    // The variables of a function that the assignment calls get such multiplexers too.
    if (module_.use_of(stand_in) != NamedWire::Use::stand_in) return operands[1];
    if (!assigned_.insert(name).second) spoil(stand_in);
    return logic.add({GateKind::copy, select.place, name}, {operands[1]});
  }

  void spoil(int node) { spoilt_.insert(module_.wires[module_.logic[node].name.wire].group); }

  ModuleLogic& module_;
  const Logic old_;
  const GateRewrite& rewrite_;
  std::vector<int> new_;
  std::map<int, int> cuts_;  // For each old node at which a loop is cut, the source that its readers get.
  std::unordered_map<int, int> rewritten_;
  std::set<WireBit> assigned_;
  std::set<std::string> spoilt_;
};

}  // namespace

ModuleLogic tidied(ModuleLogic module, const GateRewrite& rewrite) {
  Tidier(module, rewrite).run();
  return module;
}

Liveness::Liveness(const ModuleLogic& module) : live(module.logic.size()), sink(live) {
  std::vector<int> pending;
  const auto end_at = [&](const std::vector<int>& nodes) {
    for (const int node : nodes) sink[node] = true;
    pending.insert(pending.end(), nodes.begin(), nodes.end());
  };
  std::vector<const Box*> box_of(live.size());
  std::set<const Box*> reached;
  const auto reach = [&](const Box* box) {
    if (reached.insert(box).second) end_at(box->inputs);
  };
  end_at(module.outputs);
  for (const Box& box : module.boxes) {
    for (const int node : box.outputs) box_of[node] = &box;
    // A box without a clock may be a black box, which matters even if nothing reads it.
    if (box.kind != Box::Kind::opaque && box.clock < 0) reach(&box);
  }
  while (!pending.empty()) {
    const int node = pending.back();
    pending.pop_back();
    if (live[node]) continue;
    live[node] = true;
    for (const int operand : module.logic.operands(node)) pending.push_back(operand);
    if (box_of[node] != nullptr) reach(box_of[node]);
  }
}

}  // namespace mdsforge
