#include <fmt/format.h>

#include "cli/cluster.hpp"
#include "cli/command.hpp"
#include "mdsforge/base/version.hpp"
#include "mdsforge/measure/cell_library.hpp"
#include "mdsforge/measure/whole_cost.hpp"
#include "mdsforge/prove/slang.hpp"
#include "mdsforge/report/table.hpp"
#include "mdsforge/search/kernel/mds_kernel.hpp"
#include "mdsforge/store/files.hpp"

namespace mdsforge::cli {
namespace {

// A tool's version, or nothing if it is missing or does not run.
std::optional<std::string> tool_version(const Tool& tool, const ToolLimits& limits) try {
  const ScratchFolder folder;
  const std::string output = output_of({tool.program, tool.version_option}, folder.path(), limits);
  return printable(output.substr(0, output.find('\n')), 44);
} catch (const MissingTool&) {
  return std::nullopt;
} catch (const ToolError&) {
  return std::nullopt;
}

std::optional<std::string> default_cells() try {
  return default_liberty().filename().string();
} catch (const MissingTool&) {
  return std::nullopt;
}

std::optional<std::string> slang_version(const ToolLimits& limits) {
  return tool_version(kYosys, limits) && yosys_has_slang(limits) ? std::optional<std::string>("in yosys")
                                                                 : std::nullopt;
}

Exit examine(const Invocation& invocation) {
  const ToolLimits limits{.seconds = 20, .stop = invocation.console.stop_flag()};
  const std::string kernel = to_string(kernel_paths(Field::of_degree(2, 8)).back());
  Table table{{"Tool", "Found", "For"}};
  Json json{{"version", version()}, {"kernel", kernel}, {"mpi", built_with_mpi()}, {"tools", Json::array()}};
  bool ready = true;
  std::string remedies;
  const auto list = [&](const Tool& tool, const std::optional<std::string>& found, bool needed) {
    const std::string absent =
        needed ? fmt::format("MISSING: apt-get install {}", tool.package) : "not found";
    table.push_back({tool.program, found.value_or(absent), tool.purpose});
    json["tools"].push_back({{"name", tool.program},
                             {"found", found.has_value()},
                             {"version", found.value_or("")},
                             {"package", tool.package},
                             {"needed", needed}});
    ready &= found || !needed;
  };
  for (const Tool& tool : {kVerilator, kCxxCompiler, kCCompiler, kYosys, kIcarus, kSta})
    list(tool, tool_version(tool, limits), true);
  list({"OSU 0.18 cells", "qflow-tech-osu018", "area, unless --liberty is given", ""}, default_cells(), true);

  // Only some jobs need these.
  const auto add_optional = [&](const Tool& tool, const std::optional<std::string>& found,
                                const std::string& remedy) {
    list(tool, found, false);
    json["tools"].back()["how"] = remedy;
    if (!found) remedies += fmt::format("For {}, {}\n", tool.program, remedy);
  };
  add_optional(kGhdl, tool_version(kGhdl, limits),
               fmt::format("on Debian: apt-get install {}", kGhdl.package));
  add_optional(kRustCompiler, tool_version(kRustCompiler, limits),
               fmt::format("on Debian: apt-get install {}", kRustCompiler.package));
  add_optional({"read_slang", "yosys", "SystemVerilog with packages or array ports", ""},
               slang_version(limits), kHowToGetSlang);
  add_optional(kNextpnr, tool_version(kNextpnr, limits),
               fmt::format("on Debian: apt-get install {}", kNextpnr.package));
  // Verification works without it, only more slowly.
  const Tool cache{"ccache", "ccache", "keeping Verilator's library between runs", "--version"};
  add_optional(cache, tool_version(cache, limits), "on Debian: apt-get install ccache");

  json["ready"] = ready;
  invocation.answer(fmt::format("mdsforge {}; MDS kernel: {}; MPI: {}\n{}{}", version(), kernel,
                                built_with_mpi() ? "built in" : "not built in",
                                format_table(table, TableFormat::text), remedies),
                    json);
  return ready ? Exit::done : Exit::missing_tool;
}

}  // namespace

Action declare_doctor(CLI::App& /*command*/) { return examine; }

}  // namespace mdsforge::cli
