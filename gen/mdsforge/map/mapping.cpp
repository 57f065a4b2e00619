#include "mdsforge/map/mapping.hpp"

#include <map>
#include <tuple>

namespace mdsforge {

Mapping Mapping::of(const Datapath& path, const RecipeBook& book, Random& random) {
  using Kind = MappedGate::Kind;
  Mapping mapping{path.inputs, static_cast<int>(path.outputs.size())};
  std::vector<MappedGate>& gates = mapping.gates;
  for (int j = 0; j <= path.inputs; ++j)
    gates.push_back({Kind::input, false, {}, &book.driver(), random.next()});
  gates.resize(gates.size() + path.outputs.size());
  const auto gate_of = [&, first = static_cast<int>(gates.size())](int signal) {
    return signal < path.inputs ? signal : first + signal - path.inputs;
  };
  // A port needs its value as it is, and so does the one multiplexer that every library has.
  std::vector<bool> upright(path.inputs + path.nodes.size());
  for (const Datapath::Node& node : path.nodes) {
    if (node.selects) upright[node.left] = upright[node.right] = true;
  }
  for (const int s : path.outputs) {
    if (s != XorNetwork::kZero) upright[s] = true;
  }
  for (std::size_t k = 0; k < path.nodes.size(); ++k) {
    const Datapath::Node& node = path.nodes[k];
    MappedGate gate{node.selects ? Kind::select : Kind::sum,
                    false,
                    {gate_of(node.left), gate_of(node.right), path.inputs}};
    gate.value = node.selects ? random.next() : gates[gate.reads[0]].value ^ gates[gate.reads[1]].value;
    const TruthTable function = mapping.function_of(gate);
    const auto& opposite = book.recipes(static_cast<TruthTable>(~function));
    gate.recipe = book.recipes(function).data();
    gate.inverted = !upright[path.inputs + k] && !opposite.empty() && opposite[0].area < gate.recipe->area;
    if (gate.inverted) gate.recipe = opposite.data();
    gates.push_back(gate);
  }
  for (int i = 0; i < mapping.outputs; ++i) {
    if (path.outputs[i] != XorNetwork::kZero)
      gates[mapping.first_port() + i] = {Kind::port, false, {gate_of(path.outputs[i])}, &book.port()};
  }
  return mapping;
}

TruthTable Mapping::function_of(const MappedGate& gate) const {
  const auto pin = [&](int k) { return kPinTables[k] ^ (gates[gate.reads[k]].inverted ? ~0U : 0); };
  const unsigned value = gate.kind == MappedGate::Kind::sum      ? pin(0) ^ pin(1)
                         : gate.kind == MappedGate::Kind::select ? (pin(0) & ~pin(2)) | (pin(1) & pin(2))
                                                                 : pin(0);
  return static_cast<TruthTable>(gate.inverted ? ~value : value);
}

std::vector<int> Mapping::in_order() const {
  std::vector<int> order;
  std::vector<bool> listed(gates.size());
  std::fill_n(listed.begin(), first_port(), true);
  std::vector<int> stack;
  for (int port = first_port(); port < first_port() + outputs; ++port) {
    if (gates[port].pins() > 0) stack.push_back(gates[port].reads[0]);
    while (!stack.empty()) {
      const int id = stack.back();
      const auto* const reads = gates[id].reads.data();
      const auto* const end = reads + gates[id].pins();
      if (const auto* next = std::find_if(reads, end, [&](int other) { return !listed[other]; });
          next != end) {
        stack.push_back(*next);
        continue;
      }
      if (!listed[id]) order.push_back(id);
      listed[id] = true;
      stack.pop_back();
    }
  }
  return order;
}

// Copies of one gate, made to share its load, become one again.
Datapath Mapping::datapath() const {
  Datapath path{inputs};
  std::vector<int> signal(gates.size());
  for (int j = 0; j < inputs; ++j) signal[j] = j;
  std::map<std::tuple<int, int, bool>, int> made;
  for (const int id : in_order()) {
    const MappedGate& gate = gates[id];
    signal[id] = signal[gate.reads[0]];
    if (gate.kind == MappedGate::Kind::repeater) continue;
    Datapath::Node node{signal[id], signal[gate.reads[1]], gate.kind == MappedGate::Kind::select};
    if (!node.selects && node.right < node.left) std::swap(node.left, node.right);
    const auto [place, fresh] =
        made.try_emplace({node.left, node.right, node.selects}, inputs + static_cast<int>(path.nodes.size()));
    if (fresh) path.nodes.push_back(node);
    signal[id] = place->second;
  }
  for (int port = first_port(); port < first_port() + outputs; ++port)
    path.outputs.push_back(gates[port].pins() > 0 ? signal[gates[port].reads[0]] : XorNetwork::kZero);
  return path;
}

CellNetlist Mapping::netlist() const {
  CellNetlist result{inputs};
  std::vector<int> net(gates.size());
  for (int j = 0; j < first_port(); ++j) net[j] = j;
  for (const int id : in_order()) {
    const int first_step = result.nets();
    for (const auto& [cell, operands] : gates[id].recipe->steps) {
      CellNetlist::Instance instance{cell->name, {}, {}};
      for (std::size_t k = 0; k < operands.size(); ++k) {
        instance.pins.push_back(cell->inputs[k].name);
        instance.reads.push_back(operands[k] < GateRecipe::kMostPins
                                     ? net[gates[id].reads[operands[k]]]
                                     : first_step + operands[k] - GateRecipe::kMostPins);
      }
      instance.pins.push_back(cell->output);
      net[id] = result.nets();
      result.instances.push_back(std::move(instance));
    }
  }
  for (int port = first_port(); port < first_port() + outputs; ++port)
    result.outputs.push_back(gates[port].pins() > 0 ? net[gates[port].reads[0]] : CellNetlist::kLow);
  return result;
}

}  // namespace mdsforge
