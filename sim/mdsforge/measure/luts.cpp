#include "mdsforge/measure/luts.hpp"

#include <fmt/format.h>

#include "mdsforge/emit/templates.hpp"
#include "mdsforge/measure/statistics.hpp"

namespace mdsforge {

std::string synthesis_for(Fpga family) {
  return std::array{"synth_ice40", "synth_ecp5", "synth_xilinx -flatten"}.at(static_cast<int>(family));
}

// Xilinx's inverter takes a LUT, and ECP5's carry cell two.
int luts_among(const std::map<std::string, int>& cells) {
  int total = 0;
  for (const auto& [type, count] : cells)
    total += count * (type == "SB_LUT4" || type.starts_with("LUT") || type == "INV" ? 1
                      : type == "CCU2C"                                             ? 2
                                                                                    : 0);
  return total;
}

// Loading a family's cells takes yosys longer than mapping a layer, so one run takes all the modules, each
// kept apart from the others.
std::vector<int> count_luts(const std::vector<VerilogModule>& modules, Fpga family,
                            const ToolLimits& limits) {
  const ScratchFolder folder;
  TemplateLists lists;
  std::string all = "module all_modules;\n";
  for (const auto& [text, top] : modules) {
    folder.write(top + ".v", text);
    lists["modules"].push_back({{"module", top}});
    all += fmt::format("  (* keep *) {0} u_{0} ();\n", top);
  }
  folder.write("all_modules.v", all + "endmodule\n");

  folder.write("luts.ys", render("luts.ys", {{"synthesis", synthesis_for(family)}}, lists));
  output_of({kYosys.program, "-q", "luts.ys"}, folder.path(), limits);

  std::vector<int> totals;
  totals.reserve(modules.size());
  for (const VerilogModule& module : modules)
    totals.push_back(luts_among(read_cell_counts(folder, module.top + ".txt")));
  return totals;
}

GenericLuts map_to_luts(const VerilogModule& module, int inputs, const ToolLimits& limits) {
  const ScratchFolder folder;
  folder.write("design.v", module.text);
  folder.write("luts.ys",
               render("generic_luts.ys", {{"top", module.top}, {"inputs", std::to_string(inputs)}}));
  output_of({kYosys.program, "-q", "luts.ys"}, folder.path(), limits);
  return {read_cell_counts(folder, "cells.txt")["$lut"], read_longest_path(folder, "path.txt")};
}

}  // namespace mdsforge
