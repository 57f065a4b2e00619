// The format is described by yosys's `help write_json`. Each bit of a module is a number there, and becomes a
// node here. All cells are read before any bit gets its driver, since the cells come in no useful order.
#include "mdsforge/regions/netlist_json.hpp"

#include <fmt/format.h>

#include <bitset>
#include <charconv>
#include <nlohmann/json.hpp>
#include <set>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/base/source_text.hpp"
#include "mdsforge/regions/cell_gates.hpp"

namespace mdsforge {
namespace {

using NetlistJson = nlohmann::json;
using WireUse = NamedWire::Use;

const NetlistJson& member_of(const NetlistJson& object, const char* key) {
  static const NetlistJson none = NetlistJson::object();
  return object.contains(key) ? object.at(key) : none;
}

// With -compat-int, yosys writes a small constant as a number.
std::map<std::string, std::string> constants_in(const NetlistJson& object) {
  std::map<std::string, std::string> constants;
  for (const auto& [name, value] : object.items())
    constants[name] =
        value.is_string() ? value.get<std::string>() : std::bitset<32>(value.get<int>()).to_string();
  return constants;
}

bool holds_state(const std::string& type) {
  const std::string name = lowered(type);
  return contains(name, "ff") || contains(name, "latch") || name.starts_with("$mem") ||
         name.starts_with("$sr") || name.starts_with("$_sr") || name == "$fsm";
}

class DesignReader {
 public:
  DesignReader(const NetlistJson& modules, const RightsOf& rights_of)
      : modules_(modules), rights_of_(rights_of) {}

  // Returns the module's index, after reading it if that has not been done.
  int module_named(const std::string& name);

  [[nodiscard]] const NetlistJson* definition_of(const std::string& type) const {
    return modules_.contains(type) ? &modules_.at(type) : nullptr;
  }

  // A cell's `src` is FILE:LINE.COLUMN-LINE.COLUMN, or several of those with bars between them.
  int place_of(const NetlistJson& cell) {
    std::string text = member_of(cell, "attributes").value("src", "");
    text = text.substr(0, text.find('|'));
    const std::size_t colon = text.rfind(':');
    if (colon == std::string::npos) return -1;
    DesignLogic::Place place{text.substr(0, colon), 0};
    std::from_chars(text.data() + colon + 1, text.data() + text.size(), place.line);
    if (place.line == 0) return -1;
    const auto [known, is_new] = places_.try_emplace(place, design.places.size());
    if (is_new) design.places.push_back(place);
    return known->second;
  }

  // The name of a black box may stand for a copy with the parameters in it.
  [[nodiscard]] bool is_probe(const std::string& type) const { return contains(type, kProbeModule); }

  DesignLogic design;

 private:
  [[nodiscard]] Probes probes_in(const NetlistJson& module) const {
    Probes probes;
    for (const auto& [name, cell] : member_of(module, "cells").items()) {
      if (!is_probe(cell.at("type"))) continue;
      probes[name] = constants_in(member_of(cell, "parameters"));
      probes[name].merge(constants_in(member_of(modules_.at(cell.at("type")), "parameter_default_values")));
    }
    return probes;
  }

  static constexpr int kBeingRead = -1;

  const NetlistJson& modules_;
  const RightsOf& rights_of_;
  std::map<std::string, int> by_name_;
  std::map<std::pair<std::string, std::string>, int> by_settings_;
  std::map<DesignLogic::Place, int> places_;
};

class ModuleReader {
 public:
  ModuleReader(DesignReader& design, ModuleLogic& module) : design_(design), module_(module) {}

  void read(const NetlistJson& json) {
    for (const auto& [name, net] : member_of(json, "netnames").items()) add_wire(name, net);
    for (const auto& [name, port] : member_of(json, "ports").items()) {
      for (const NetlistJson& bit : port.at("bits")) {
        if (port.at("direction") != "output") module_.inputs.push_back(new_driver(bit));
        if (port.at("direction") != "input") module_.outputs.push_back(node_of(bit));
      }
    }
    for (const auto& [name, cell] : member_of(json, "cells").items()) add_cell(name, cell);
    for (const auto& [number, net] : nets_) connect(net);
    // Giving such a variable another driver would rename its register or latch.
    for (NamedWire& wire : module_.wires) {
      if (wire.use == WireUse::writable && with_state_.contains(wire.group)) wire.use = WireUse::readable;
    }
  }

 private:
  struct Net {
    int node;
    std::vector<int> drivers{};
    bool kept = false;
  };

  Net& net_of(int number) {
    const auto found = nets_.find(number);
    return found != nets_.end()
               ? found->second
               : nets_.emplace(number, Net{module_.logic.add({GateKind::source})}).first->second;
  }

  int node_of(const NetlistJson& bit) {
    if (bit.is_number()) return net_of(bit).node;
    if (bit == "z") return module_.logic.add({GateKind::source});
    return bit == "0" ? Logic::kZero : bit == "1" ? Logic::kOne : Logic::kUndefined;
  }

  std::vector<int> nodes_of(const NetlistJson& bits) {
    std::vector<int> nodes;
    for (const NetlistJson& bit : bits) nodes.push_back(node_of(bit));
    return nodes;
  }

  int new_driver(const NetlistJson& bit) {
    const int source = module_.logic.add({GateKind::source});
    if (bit.is_number()) net_of(bit).drivers.push_back(source);
    return source;
  }

  // A bit with several names takes one that the source gave it.
  void add_wire(const std::string& name, const NetlistJson& net) {
    NamedWire wire{name, static_cast<int>(net.at("bits").size())};
    module_.rights.classify(wire);
    if (wire.use == WireUse::hidden && wire.label.empty() && !wire.kept) return;
    for (int k = 0; k < wire.width; ++k) {
      if (!net.at("bits")[k].is_number()) continue;
      Net& bit = net_of(net.at("bits")[k]);
      bit.kept |= wire.kept;
      WireBit& own = module_.logic[bit.node].name;
      if (own.wire < 0 || (own.wire < std::ssize(module_.wires) && module_.wires[own.wire].label.empty()))
        own = {static_cast<int>(module_.wires.size()), k};
    }
    module_.wires.push_back(std::move(wire));
  }

  void add_cell(const std::string& name, const NetlistJson& cell) {
    const std::string type = cell.at("type");
    if (design_.is_probe(type)) return;
    const NetlistJson* definition = design_.definition_of(type);
    const bool marked = module_.rights.keeps_instance(name);
    if (definition != nullptr && !is_black_box(*definition)) return add_instance(cell, *definition, marked);
    const bool is_yosys_cell = definition == nullptr && type.starts_with('$');
    if (is_yosys_cell && !marked && add_gates(cell)) return;

    Box box{marked                                ? Box::Kind::kept
            : !is_yosys_cell || holds_state(type) ? Box::Kind::state
                                                  : Box::Kind::opaque};
    for (const auto& [port, bits] : cell.at("connections").items()) {
      const std::string direction = member_of(cell, "port_directions").value(port, "inout");
      if (is_yosys_cell && is_one_of(port, {"CLK", "C", "WR_CLK"}) && box.kind == Box::Kind::state &&
          !bits.empty())
        box.clock = static_cast<int>(box.inputs.size());
      for (const NetlistJson& bit : bits) {
        if (direction != "output") box.inputs.push_back(node_of(bit));
        if (direction != "input") box.outputs.push_back(new_driver(bit));
        const int wire = port == "Q" ? module_.logic[node_of(bit)].name.wire : -1;
        if (wire >= 0 && module_.rights.renames_drivers) with_state_.insert(module_.wires[wire].group);
      }
    }
    module_.boxes.push_back(std::move(box));
  }

  bool add_gates(const NetlistJson& json) {
    const NetlistJson& connections = json.at("connections");
    const NetlistJson& output = member_of(connections, connections.contains("Y") ? "Y" : "RD_DATA");
    if (output.empty()) return false;
    YosysCell cell{json.at("type"),
                   constants_in(member_of(json, "parameters")),
                   {},
                   static_cast<int>(output.size()),
                   design_.place_of(json)};
    for (const auto& [port, bits] : connections.items()) cell.inputs[port] = nodes_of(bits);
    // A multiplexer may be that of a stand-in, so it must not be simplified before its select is known.
    for (int& node : cell.type == "$mux" ? std::span(cell.inputs.at("A")) : std::span<int>()) {
      if (node > Logic::kOne) continue;
      const int constant = std::exchange(node, module_.logic.add({GateKind::source}));
      module_.logic.drive(node, constant);
    }
    const auto bits = add_cell_gates(module_.logic, cell);
    for (int k = 0; bits && k < cell.width; ++k) {
      if (output[k].is_number()) net_of(output[k]).drivers.push_back(bits->at(k));
    }
    return bits.has_value();
  }

  void add_instance(const NetlistJson& cell, const NetlistJson& definition, bool marked) {
    Box box{.kind = Box::Kind::instance, .module = design_.module_named(cell.at("type")), .marked = marked};
    for (const auto& [name, port] : member_of(definition, "ports").items()) {
      const NetlistJson& bits = member_of(cell.at("connections"), name.c_str());
      for (std::size_t k = 0; k < port.at("bits").size(); ++k) {
        const NetlistJson bit = k < bits.size() ? bits[k] : "z";
        if (port.at("direction") != "output") box.inputs.push_back(node_of(bit));
        if (port.at("direction") != "input") box.outputs.push_back(new_driver(bit));
      }
    }
    module_.boxes.push_back(std::move(box));
  }

  // A net that is not simply a copy of one driver stays a source.
  void connect(const Net& net) {
    if (module_.is_of_stand_in(net.node)) return;
    if (net.drivers.size() == 1 && !net.kept) return module_.logic.drive(net.node, net.drivers[0]);
    if (!net.drivers.empty())
      module_.boxes.push_back({net.kept ? Box::Kind::kept : Box::Kind::opaque, net.drivers, {net.node}});
  }

  DesignReader& design_;
  ModuleLogic& module_;
  std::map<int, Net> nets_;
  std::set<std::string> with_state_;
};

int DesignReader::module_named(const std::string& name) {
  const auto [known, is_new] = by_name_.try_emplace(name, kBeingRead);
  if (!is_new && known->second == kBeingRead)
    throw InputError(fmt::format("the module {} instantiates itself", printable(name)));
  if (!is_new) return known->second;
  ModuleLogic module{name, rights_of_(name, probes_in(modules_.at(name)))};
  const std::pair settings{module.rights.source_name, module.rights.settings};
  if (!by_settings_.contains(settings)) {
    ModuleReader(*this, module).read(modules_.at(name));
    by_settings_[settings] = static_cast<int>(design.modules.size());
    design.modules.push_back(tidied(std::move(module)));
  }
  return known->second = by_settings_.at(settings);
}

}  // namespace

bool is_black_box(const nlohmann::json& module) {
  const auto attributes = constants_in(member_of(module, "attributes"));
  return std::ranges::any_of(attributes, [](const auto& attribute) {
    return is_one_of(attribute.first, {"blackbox", "whitebox"}) && contains(attribute.second, "1");
  });
}

DesignLogic read_design_logic(const nlohmann::json& netlist, const std::string& top,
                              const RightsOf& rights_of) try {
  DesignReader reader(netlist.at("modules"), rights_of);
  reader.module_named(top);
  return std::move(reader.design);
} catch (const nlohmann::json::exception& error) {
  throw InputError("it is not a netlist as yosys's write_json writes it: " + printable(error.what(), 200));
}

}  // namespace mdsforge
