#include "mdsforge/emit/mapped_verilog.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "mdsforge/emit/templates.hpp"
#include "mdsforge/emit/verilog_body.hpp"

namespace mdsforge {

std::string to_mapped_verilog(const CellNetlist& netlist, const DesignSpec& spec) {
  std::string wires;
  std::string instances;
  std::string copies;
  const auto count = static_cast<int>(netlist.instances.size());
  for (int column = 0; column < spec.params().columns; ++column) {
    std::vector<verilog::Expression> nets(netlist.nets());
    for (int j = 0; j < netlist.inputs; ++j) nets[j] = verilog::bit("x_i", column * netlist.inputs + j);
    nets[netlist.select_net()] = "inverse_i";
    // A cell drives its port itself where it can.
    for (int i = 0; i < std::ssize(netlist.outputs); ++i) {
      const int net = netlist.outputs[i];
      const verilog::Expression port = verilog::bit("y_o", column * netlist.inputs + i);
      if (net >= 0 && nets[net].empty()) {
        nets[net] = port;
      } else {
        copies += fmt::format("  assign {} = {};\n", port, net < 0 ? verilog::kZero : nets[net]);
      }
    }
    for (int k = 0; k < count; ++k) {
      const auto& [cell, pins, reads] = netlist.instances[k];
      verilog::Expression& result = nets[netlist.select_net() + 1 + k];
      if (result.empty())
        wires += fmt::format("  wire {};\n", result = fmt::format("n{}", column * count + k));
      std::vector<std::string> connections;
      for (std::size_t pin = 0; pin < pins.size(); ++pin)
        connections.push_back(
            fmt::format(".{}({})", pins[pin], pin < reads.size() ? nets[reads[pin]] : result));
      instances += fmt::format("  {} u{} ({});\n", cell, column * count + k, fmt::join(connections, ", "));
    }
  }
  TemplateFields fields = spec_fields(spec);
  fields["body"] = wires + "\n" + instances + copies;
  return render("mapped.v", fields);
}

}  // namespace mdsforge
