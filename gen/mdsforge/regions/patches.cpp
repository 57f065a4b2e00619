// A node is dirty if a rebuilt region reaches it along a path without a site, which is a wire that new logic
// can drive. Each dirty site that still matters is driven anew, and after that nothing reads the region's old
// gates. The new value of a node is its region's output, or else a wire that is not dirty, or else a copy of
// its gate.
#include "mdsforge/regions/patches.hpp"

#include <algorithm>
#include <set>

#include "mdsforge/base/error.hpp"
#include "mdsforge/regions/patch_builder.hpp"

namespace mdsforge {
namespace {

// Calls `make` for a node, which must give it an entry in `values`, once all the nodes that `needs` lists for
// it have one. The stack is explicit, since chains of gates are long.
template <class Needs, class Make>
void make_in_order(int first, const std::unordered_map<int, int>& values, Needs needs, Make make) {
  for (std::vector<int> stack{first}; !stack.empty();) {
    const int node = stack.back();
    const std::size_t height = stack.size();
    for (const int needed : values.contains(node) ? std::vector<int>() : needs(node)) {
      if (!values.contains(needed)) stack.push_back(needed);
    }
    if (stack.size() > height) continue;
    if (!values.contains(node)) make(node);
    stack.pop_back();
  }
}

std::vector<int> roots_read_by(const Logic& logic, int node) {
  std::vector<int> roots;
  for (const int operand : logic.operands(node)) roots.push_back(logic.root(operand));
  return roots;
}

// The gates of a patch that stand for the roots of a module's logic.
class NodeValues : public PatchBuilder {
 public:
  NodeValues(const Logic& logic, std::vector<NamedWire> wires)
      : PatchBuilder(std::move(wires)), logic_(logic) {
    of_root[Logic::kZero] = gate(GateKind::zero);
    of_root[Logic::kUndefined] = gate(GateKind::undefined);
  }

  int of_node(int node) { return negated(of_root.at(logic_.root(node)), logic_[node].root.inverted); }

  void copy_gate(int node) {
    std::vector<int> operands;
    for (const int operand : logic_.operands(node)) operands.push_back(of_node(operand));
    of_root[node] = gate(logic_[node].kind, operands);
  }

  std::unordered_map<int, int> of_root;

 private:
  const Logic& logic_;
};

class ModulePatcher {
 public:
  ModulePatcher(const DesignRegions& whole, int module, const std::vector<RebuiltRegion>& regions,
                Rigidity rigidity, int cell_inputs)
      : module_(whole.design.modules[module]),
        logic_(module_.logic),
        reach_(whole.reach[module]),
        rigidity_(rigidity),
        cell_inputs_(cell_inputs),
        values_(logic_, module_.wires),
        dirty_(logic_.size()) {
    for (const RebuiltRegion& each : regions) {
      for (const int output : each.region.outputs) rebuilt_[output] = &each;
    }
    for (int node = 0; node < logic_.size(); ++node) {
      dirty_[node] = rebuilt_.contains(node) || std::ranges::any_of(logic_.operands(node), [&](int operand) {
                       return dirty_[operand] && !reach_.is_site(operand);
                     });
    }
  }

  Patch run() {
    const std::vector<bool> needed = still_needed();
    const auto group_of = [&](int site) -> const std::string& {
      return module_.wires[logic_[site].name.wire].group;
    };
    std::set<std::string> whole_groups;
    for (int node = 0; node < logic_.size(); ++node) {
      if (reach_.is_site(node) && dirty_[node] && needed[node] && module_.is_of_stand_in(node))
        whole_groups.insert(group_of(node));
    }
    for (int node = 0; node < logic_.size(); ++node) {
      if (!reach_.is_site(node) || !((dirty_[node] && needed[node]) || whole_groups.contains(group_of(node))))
        continue;
      make_in_order(
          logic_.root(node), values_.of_root, [&](int root) { return needs_of(root); },
          [&](int root) { make(root); });
      values_.write(logic_[node].name, values_.of_node(node));
    }
    return values_.finished();
  }

 private:
  static std::vector<int> inputs_and_modes(const Region& region) {
    std::vector<int> nodes = region.inputs;
    nodes.insert(nodes.end(), region.modes.begin(), region.modes.end());
    return nodes;
  }

  [[nodiscard]] std::vector<bool> still_needed() const {
    std::vector<bool> needed(logic_.size());
    std::vector<int> pending;
    for (int node = 0; node < logic_.size(); ++node) {
      if (reach_.sink[node]) pending.push_back(node);
    }
    std::set<const RebuiltRegion*> entered;
    while (!pending.empty()) {
      const int node = pending.back();
      pending.pop_back();
      if (needed[node]) continue;
      needed[node] = true;
      if (!rebuilt_.contains(node)) {
        pending.insert(pending.end(), logic_.operands(node).begin(), logic_.operands(node).end());
      } else if (entered.insert(rebuilt_.at(node)).second) {
        std::ranges::copy(inputs_and_modes(rebuilt_.at(node)->region), std::back_inserter(pending));
      }
    }
    return needed;
  }

  [[nodiscard]] bool is_read_by_name(int root) const { return !dirty_[root] && reach_.alias(root) >= 0; }

  [[nodiscard]] std::vector<int> needs_of(int root) const {
    if (rebuilt_.contains(root)) return inputs_and_modes(rebuilt_.at(root)->region);
    return is_read_by_name(root) ? std::vector<int>() : roots_read_by(logic_, root);
  }

  void make(int root) {
    if (rebuilt_.contains(root)) return add_region(*rebuilt_.at(root));
    if (is_read_by_name(root)) {
      const Logic::Node& alias = logic_[reach_.alias(root)];
      values_.of_root[root] = values_.negated(values_.read(alias.name), alias.root.inverted);
      return;
    }
    ensure(logic_.is_gate(root), "new logic needs a signal that has no name");
    values_.remark("These gates are the original's. They lie between its names and a rebuilt region.");
    values_.copy_gate(root);
  }

  void add_region(const RebuiltRegion& rebuilt) {
    const auto values_of = [&](std::vector<int> nodes) {
      for (int& node : nodes) node = values_.of_root.at(node);
      return nodes;
    };
    const Region& region = rebuilt.region;
    values_.remark(rebuilt.remark);
    const std::vector<int> outputs = values_.add(rebuilt.logic, values_of(region.inputs),
                                                 values_of(region.modes), rigidity_, cell_inputs_);
    for (std::size_t i = 0; i < outputs.size(); ++i) values_.of_root[region.outputs[i]] = outputs[i];
  }

  const ModuleLogic& module_;
  const Logic& logic_;
  const Reachability& reach_;
  Rigidity rigidity_;
  int cell_inputs_;
  NodeValues values_;
  std::vector<bool> dirty_;
  std::unordered_map<int, const RebuiltRegion*> rebuilt_;  // The region of each output that is rebuilt.
};

constexpr int kInputWire = 0;
constexpr int kOutputWire = 1;

std::vector<NamedWire> wires_of_region(std::size_t inputs, std::size_t outputs) {
  return {{"x", static_cast<int>(inputs)}, {"y", static_cast<int>(outputs)}};
}

}  // namespace

Patch patch_of(const DesignRegions& whole, int module, const std::vector<RebuiltRegion>& regions,
               Rigidity rigidity, int cell_inputs) {
  return ModulePatcher(whole, module, regions, rigidity, cell_inputs).run();
}

// A sum that was found by its function is given as the source has it. That may read a signal which makes no
// difference and so is no input, and then gets a zero.
Patch original_alone(const DesignRegions& whole, const Region& region) {
  const Logic& logic = whole.design.modules[region.module].logic;
  NodeValues values(logic,
                    wires_of_region(region.inputs.size() + region.modes.size(), region.outputs.size()));
  int bit = 0;
  for (const std::vector<int>* nodes : {&region.inputs, &region.modes}) {
    for (const int node : *nodes) values.of_root[node] = values.read({kInputWire, bit++});
  }
  const auto needs = [&](int root) {
    return logic[root].written >= 0 ? std::vector{logic.root(logic[root].written)}
                                    : roots_read_by(logic, root);
  };
  const auto make = [&](int root) {
    if (logic.is_gate(root) && logic[root].written < 0) return values.copy_gate(root);
    const int value = logic.is_gate(root) ? values.of_node(logic[root].written) : values.gate(GateKind::zero);
    values.of_root[root] = value;
  };
  for (int i = 0; i < std::ssize(region.outputs); ++i) {
    make_in_order(region.outputs[i], values.of_root, needs, make);
    values.write({kOutputWire, i}, values.of_root.at(region.outputs[i]));
  }
  return values.finished();
}

Patch rebuilt_alone(const AffineLogic& logic, Rigidity rigidity, int cell_inputs) {
  std::vector<int> inputs(logic.datapath.inputs() - logic.constants.size());
  std::vector<int> modes(std::bit_width(logic.ways.size() - 1));
  PatchBuilder builder(wires_of_region(inputs.size() + modes.size(), logic.inverted.size()));
  int bit = 0;
  for (std::vector<int>* values : {&inputs, &modes}) {
    for (int& value : *values) value = builder.read({kInputWire, bit++});
  }
  for (int i = 0; const int value : builder.add(logic, inputs, modes, rigidity, cell_inputs))
    builder.write({kOutputWire, i++}, value);
  return builder.finished();
}

std::optional<XorNetwork> network_of(const DesignRegions& whole, const Region& region) {
  if (!region.modes.empty()) return std::nullopt;
  const Logic& logic = whole.design.modules[region.module].logic;
  XorNetwork network(static_cast<int>(region.inputs.size()));
  std::unordered_map<int, int> signals;
  for (int j = 0; j < network.inputs(); ++j) signals[region.inputs[j]] = j;
  for (const int gate : region.gates) {
    const std::vector<int> terms = roots_read_by(logic, gate);
    signals[gate] = network.add_xor(signals.at(terms[0]), signals.at(terms[1]));
  }
  for (const int output : region.outputs) network.add_output(signals.at(output));
  return network;
}

}  // namespace mdsforge
