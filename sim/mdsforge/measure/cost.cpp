#include "mdsforge/measure/cost.hpp"

#include <fmt/format.h>

#include <sstream>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/base/workers.hpp"
#include "mdsforge/emit/templates.hpp"
#include "mdsforge/emit/verilog.hpp"
#include "mdsforge/store/files.hpp"

namespace mdsforge {
namespace {

// The one number on each line that has `mark`, as a word of its own.
std::vector<double> numbers_beside(const std::string& text, std::string_view mark) {
  std::vector<double> numbers;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    std::istringstream words(line.find(mark) == std::string::npos ? "" : line);
    for (std::string word; words >> word;) {
      double value = 0;
      if (std::from_chars(word.data(), word.data() + word.size(), value).ptr == word.data() + word.size())
        numbers.push_back(value);
    }
  }
  return numbers;
}

int cells_named(const std::string& statistics, std::string_view mark) {
  if (statistics.find("Number of cells") == std::string::npos &&
      statistics.find(" wires") == std::string::npos)
    throw ToolError("yosys gave no statistics");
  double total = 0;
  for (const double count : numbers_beside(statistics, mark)) total += count;
  return static_cast<int>(total);
}

std::string written_by_yosys(const ScratchFolder& folder, const char* name) {
  if (!std::filesystem::exists(folder.path() / name)) throw ToolError("yosys gave no statistics");
  return read_file(folder.path() / name);
}

int ice40_luts(const std::string& verilog, const std::string& top, const ToolLimits& limits) {
  const ScratchFolder folder;
  folder.write("design.v", verilog);
  output_of({kYosys.program, "-q", "-p",
             fmt::format("read_verilog design.v; synth_ice40 -top {}; tee -q -o luts.txt stat", top)},
            folder.path(), limits);
  return cells_named(written_by_yosys(folder, "luts.txt"), "SB_LUT4");
}

}  // namespace

std::filesystem::path default_liberty() {
  for (const char* root : {"/usr/share", "/usr/local/share"}) {
    auto path = std::filesystem::path(root) / "qflow/tech/osu018/osu018_stdcells.lib";
    if (std::filesystem::exists(path)) return path;
  }
  throw MissingTool(
      "cannot find the OSU 0.18 cells; on Debian: apt-get install qflow-tech-osu018; or give `liberty` or "
      "`no_cost`");
}

CellLibrary::CellLibrary(const std::filesystem::path& path, const ToolLimits& limits)
    : path_(std::filesystem::absolute(path)), limits_(limits) {
  const std::string name = printable(path.string(), 400);
  if (!std::filesystem::is_regular_file(path_))
    throw InputError(fmt::format("cannot read the library {}: it is no file", name));
  require_tools(kCostTools);
  try {
    // Whatever the library calls its NAND2, this is the cell that it maps to.
    unit_area_ =
        on_cells("module unit(input a, input b, output y); assign y = ~(a & b); endmodule", "unit", false)
            .area_ge;
  } catch (const ToolRefusal& error) {
    throw InputError(fmt::format("{} is no Liberty library that yosys can map to: {}", name, error.what()));
  }
  if (unit_area_ <= 0) throw InputError(name + " gives no cell areas");
}

ModuleCost CellLibrary::on_cells(const std::string& verilog, const std::string& top, bool timed) const {
  constexpr double kPeriod = 10;
  const ScratchFolder folder;
  std::filesystem::create_symlink(path_, folder.path() / "cells.lib");
  const TemplateFields fields{{"top", top},
                              {"clocked", flag(verilog.find("posedge clk_i") != std::string::npos)},
                              {"period", std::to_string(kPeriod)}};
  folder.write("design.v", verilog);
  folder.write("area.ys", render("area.ys", fields));
  output_of({kYosys.program, "-q", "area.ys"}, folder.path(), limits_);
  const std::string statistics = written_by_yosys(folder, "area.txt");
  if (statistics.find("is unknown") != std::string::npos)
    throw ToolError("the library lacks a cell that " + top + " needs, so its area is unknown");
  const auto areas = numbers_beside(statistics, "Chip area");
  ModuleCost cost{areas.empty() ? 0 : areas.back() / unit_area_,
                  cells_named(written_by_yosys(folder, "generic.txt"), "DFF")};
  if (!timed || areas.empty()) return cost;

  folder.write("timing.tcl", render("timing.tcl", fields));
  const ToolRun run{
      0, output_of({kSta.program, "-no_init", "-no_splash", "-exit", "timing.tcl"}, folder.path(), limits_)};
  const auto slacks = numbers_beside(run.output, "slack (");
  if (slacks.empty() || run.output.find("Error") != std::string::npos)
    throw ToolError("sta found no path: " + run.complaint());
  cost.critical_path_ns = kPeriod - *std::min_element(slacks.begin(), slacks.end());
  return cost;
}

CostTable CellLibrary::measure(const Design& design, const Design& plain) const {
  std::string name = path_.stem().string();
  std::replace_if(
      name.begin(), name.end(), [](char c) { return !is_name_character(c) && c != '-' && c != '.'; }, '_');
  CostTable table{name};
  Workers{limits_.threads}.run_share(2 * kArchitectures.size(), [&](int task) {
    const bool is_plain = task % 2 == 0;
    const Architecture architecture = kArchitectures[task / 2];
    const std::string verilog = to_verilog(is_plain ? plain : design, architecture);
    ModuleCost& cost = (is_plain ? table.plain : table.optimised)[task / 2];
    cost = on_cells(verilog, design.spec.module_name(architecture), true);
    cost.ice40_luts = ice40_luts(verilog, design.spec.module_name(architecture), limits_);
  });
  return table;
}

}  // namespace mdsforge
