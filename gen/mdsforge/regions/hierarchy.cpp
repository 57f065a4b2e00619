// A region lies within one module. But linear logic is often spread over small modules, such as a
// multiplication by x, or a general multiplier with one constant operand. Such an instance is looked through:
// its gates count as its parent's. Its text stays as it is, and synthesis drops it once nothing reads it.
#include "mdsforge/regions/hierarchy.hpp"

#include <algorithm>

#include "mdsforge/regions/hidden_sums.hpp"

namespace mdsforge {
namespace {

// An input of at most this many bits may be a mode.
constexpr int kMostBitsOfNarrowInput = 3;
// An affine module of at most this many gates, such as a product with a constant byte, is only a part of a
// layer. A larger one is rebuilt by itself, so that its instances stay.
constexpr int kMostGatesOfSmallPart = 48;
// A module with one output and at most this many gates is a cell of a library.
constexpr int kMostGatesOfCell = 8;
// Looking through a module with constant inputs costs a pass over its gates for each instance.
constexpr int kMostNodesTriedWithConstants = 20000;

struct GateCensus {
  int sums = 0;
  int others = 0;

  explicit GateCensus(const ModuleLogic& module) {
    const std::vector<bool> live = Liveness(module).live;
    for (int node = 0; node < module.logic.size(); ++node) {
      if (live[node] && module.logic.is_gate(node))
        ++(module.logic[node].kind == GateKind::sum ? sums : others);
    }
  }
};

// Copies the logic of `child` into `parent`, between the inputs and the outputs of an instance.
void look_through(ModuleLogic& parent, const Box& instance, const ModuleLogic& child) {
  std::vector<int> copies{Logic::kZero, Logic::kOne, Logic::kUndefined};
  copies.resize(child.logic.size(), -1);
  for (std::size_t k = 0; k < child.inputs.size(); ++k) copies[child.inputs[k]] = instance.inputs.at(k);
  for (int node = 0; node < child.logic.size(); ++node) {
    if (copies[node] >= 0) continue;
    std::vector<int> operands;
    for (const int operand : child.logic.operands(node)) operands.push_back(copies[operand]);
    const Logic::Node& own = child.logic[node];
    copies[node] = own.kind == GateKind::copy
                       ? operands[0]
                       : parent.logic.add({own.kind, own.place, {}, own.fixed, own.repeats}, operands);
  }
  for (std::size_t k = 0; k < child.outputs.size(); ++k)
    parent.logic.drive(instance.outputs.at(k), copies[child.outputs[k]]);
}

class HierarchySettler {
 public:
  explicit HierarchySettler(DesignLogic& design) : modules_(design.modules) {}

  void run() {
    for (auto module = modules_.rbegin(); module != modules_.rend(); ++module) {
      for (const Box& box : module->boxes) {
        if (box.kind == Box::Kind::instance)
          modules_[box.module].rights.kept |= module->rights.kept || box.marked;
      }
    }
    for (ModuleLogic& module : modules_) {
      absorb_instances(module);
      ModuleLogic with_sums = with_hidden_sums(module);
      const bool open = module.boxes.empty() && !module.rights.kept && !module.rights.keeps_boundary;
      parts_.push_back({open ? std::optional(std::move(module)) : std::nullopt, GateCensus(with_sums),
                        is_affine_with_modes(with_sums)});
      module = std::move(with_sums);
    }
  }

 private:
  struct Part {
    std::optional<ModuleLogic> as_written;  // Only a module that may be looked through has this.
    GateCensus gates;
    bool affine_with_modes;
  };

  void absorb_instances(ModuleLogic& module) const {
    const auto is_affine_instance = [&](const Box& box) {
      return box.kind == Box::Kind::instance && parts_[box.module].as_written &&
             parts_[box.module].affine_with_modes;
    };
    std::vector<Box> boxes = std::exchange(module.boxes, {});
    const bool all_affine = !boxes.empty() && std::ranges::all_of(boxes, is_affine_instance) && [&] {
      ModuleLogic whole = module;
      for (const Box& box : boxes) look_through(whole, box, *parts_[box.module].as_written);
      return is_affine_with_modes(with_hidden_sums(std::move(whole)));
    }();
    bool changed = false;
    for (Box& box : boxes) {
      if (all_affine || is_only_a_part(module, box)) {
        look_through(module, box, *parts_[box.module].as_written);
        changed = true;
      } else {
        module.boxes.push_back(std::move(box));
      }
    }
    if (changed) module = tidied(std::move(module));
  }

  [[nodiscard]] bool is_only_a_part(const ModuleLogic& parent, const Box& box) const {
    if (box.kind != Box::Kind::instance || !parts_[box.module].as_written) return false;
    const auto& [child, gates, affine_with_modes] = parts_[box.module];
    if (gates.others == 0) return gates.sums <= kMostGatesOfSmallPart;
    if (box.outputs.size() == 1 && gates.sums + gates.others <= kMostGatesOfCell) return true;
    const auto is_constant = [&](int node) { return parent.logic.root(node) == Logic::kZero; };
    if (std::ranges::none_of(box.inputs, is_constant) || child->logic.size() > kMostNodesTriedWithConstants)
      return false;
    ModuleLogic alone = *child;
    for (std::size_t k = 0; k < box.inputs.size(); ++k) {
      if (is_constant(box.inputs[k]))
        alone.logic.drive(alone.inputs[k],
                          parent.logic[box.inputs[k]].root.inverted ? Logic::kOne : Logic::kZero);
    }
    return GateCensus(with_hidden_sums(std::move(alone))).others == 0;
  }

  std::vector<ModuleLogic>& modules_;
  std::vector<Part> parts_;
};

}  // namespace

void settle_hierarchy(DesignLogic& design) { HierarchySettler(design).run(); }

bool is_affine_with_modes(const ModuleLogic& module) {
  const Logic& logic = module.logic;
  // A node is data if it depends on a source that is no narrow input.
  std::vector<bool> narrow(logic.size());
  for (const int input : module.inputs) {
    for (const int port : logic.readers(input)) {
      const int wire = logic[port].name.wire;
      narrow[input] = wire >= 0 && module.wires[wire].width <= kMostBitsOfNarrowInput;
    }
  }
  const std::vector<bool> live = Liveness(module).live;
  std::vector<bool> data(logic.size());
  std::vector<bool> gated(logic.size());
  for (int node = 0; node < logic.size(); ++node) {
    const auto count =
        std::ranges::count_if(logic.operands(node), [&](int operand) { return data[operand]; });
    const GateKind kind = logic[node].kind;
    data[node] = kind == GateKind::source ? !narrow[node] : count > 0;
    // A case statement gates each of its values, and then ORs them.
    const bool joins_cases =
        kind == GateKind::either &&
        std::ranges::all_of(logic.operands(node), [&](int operand) { return gated[logic.root(operand)]; });
    gated[node] = joins_cases || (kind == GateKind::both && count < 2);
    const bool multiplies = kind == GateKind::select ? data[logic.operand(node, 0)]
                                                     : kind != GateKind::sum && count > 1 && !joins_cases;
    if (live[node] && multiplies) return false;
  }
  return true;
}

}  // namespace mdsforge
