#include "mdsforge/emit/mapped_verilog.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "mdsforge/emit/templates.hpp"
#include "mdsforge/emit/verilog_body.hpp"

namespace mdsforge {
namespace {

std::string mapped_module(const CellNetlist& netlist, const std::string& name, bool two_way,
                          const NetlistEnds& ends) {
  return render("mapped.v", {{"module", name},
                             {"two_way", flag(two_way)},
                             {"inputs_top", std::to_string(ends.inputs.size() - 1)},
                             {"outputs_top", std::to_string(ends.outputs.size() - 1)},
                             {"body", cells_in_verilog(netlist, ends)}});
}

}  // namespace

std::string cells_in_verilog(const CellNetlist& netlist, const NetlistEnds& ends) {
  std::string wires;
  std::string instances;
  std::string assignments;
  const std::size_t count = netlist.instances.size();
  for (std::size_t copy = 0; copy * netlist.outputs.size() < ends.outputs.size(); ++copy) {
    std::vector<verilog::Expression> nets(netlist.nets());
    for (int j = 0; j < netlist.inputs; ++j) nets[j] = ends.inputs[copy * netlist.inputs + j];
    nets[netlist.select_net()] = ends.select;
    // A cell drives its port itself where it can.
    for (std::size_t i = 0; i < netlist.outputs.size(); ++i) {
      const int net = netlist.outputs[i];
      const verilog::Expression& port = ends.outputs[copy * netlist.outputs.size() + i];
      if (net >= 0 && nets[net].empty()) {
        nets[net] = port;
      } else {
        assignments += fmt::format("  assign {} = {};\n", port,
                                   net >= 0                    ? nets[net]
                                   : net == CellNetlist::kHigh ? verilog::kOne
                                                               : verilog::kZero);
      }
    }
    for (std::size_t k = 0; k < count; ++k) {
      const auto& [cell, pins, reads] = netlist.instances[k];
      verilog::Expression& result = nets[netlist.select_net() + 1 + k];
      if (result.empty())
        wires += fmt::format("  wire {};\n", result = fmt::format("{}n{}", ends.prefix, copy * count + k));
      std::vector<std::string> connections;
      connections.reserve(pins.size());
      for (std::size_t pin = 0; pin < pins.size(); ++pin)
        connections.push_back(
            fmt::format(".{}({})", pins[pin], pin < reads.size() ? nets[reads[pin]] : result));
      instances += fmt::format("  {} {}u{} ({});\n", cell, ends.prefix, copy * count + k,
                               fmt::join(connections, ", "));
    }
  }
  return wires + "\n" + instances + assignments;
}

std::string to_mapped_verilog(const CellNetlist& netlist, const DesignSpec& spec) {
  const int bits = spec.layer().width() * spec.all_columns();
  return mapped_module(
      netlist, spec.module_name(Architecture::comb), spec.two_way(),
      {spec.in_word_order(verilog::bits("x_i", bits)), spec.in_word_order(verilog::bits("y_o", bits))});
}

std::string to_mapped_verilog(const CellNetlist& netlist, const std::string& name, int copies) {
  return mapped_module(netlist, name, true,
                       {verilog::bits("x_i", netlist.inputs * copies),
                        verilog::bits("y_o", static_cast<int>(netlist.outputs.size()) * copies)});
}

}  // namespace mdsforge
