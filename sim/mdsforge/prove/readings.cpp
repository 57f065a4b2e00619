#include "mdsforge/prove/readings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "mdsforge/emit/module_ports.hpp"
#include "mdsforge/emit/templates.hpp"
#include "mdsforge/prove/simulated_text.hpp"
#include "mdsforge/prove/slang.hpp"
#include "mdsforge/prove/stale_reads.hpp"

namespace mdsforge {
namespace {

// The RTLIL of a dense layer of 1024 bits takes a tenth of this.
constexpr std::size_t kLargestNetlist = std::size_t{1} << 30;

// Runs a script, and takes the file that it writes.
std::string run_yosys(const std::string& script, const char* result, const ScratchFolder& folder,
                      const ToolLimits& limits) {
  std::filesystem::remove(folder.path() / result);
  folder.write("script.ys", script);
  const ToolRun run = run_program({kYosys.program, "-q", "script.ys"}, folder.path(), limits);
  if (run.status != 0) {
    rule_out_tool_failure(run, {kYosys.program, "-q", "-o", "control.il", "control.v"}, limits);
    if (run.complaint().find("see full log") == std::string::npos)
      throw Unreadable("yosys refuses it: " + run.complaint());
    // read_slang tells its cause only there.
    run_program({kYosys.program, "-q", "-l", "yosys.log", "script.ys"}, folder.path(), limits);
    throw Unreadable("yosys refuses it: " +
                     ToolRun{run.status, read_file(folder.path() / "yosys.log")}.complaint());
  }
  if (!std::filesystem::exists(folder.path() / result))
    throw ToolError("yosys gave no netlist: " + run.complaint());
  return read_file(folder.path() / result, kLargestNetlist);
}

Netlist take_apart(const std::string& reading, const std::string& top, const ScratchFolder& folder,
                   const ToolLimits& limits) {
  folder.write("unknown_select.v", render("unknown_select.v", {{"cell", std::string(kUnknownCell)}}));
  return netlist_of(run_yosys(reading + render("netlist.ys", {{"top", top}}), "netlist.il", folder, limits),
                    top);
}

// A module above the top one gives it its parameters, so that their values mean what they do to a simulator.
std::string elaboration(const VerilogSources& sources, const std::string& top) {
  if (sources.by_slang) return slang_command(sources, top);
  const std::string reading =
      fmt::format("read_verilog -noblackbox {} {}", sources.system_verilog ? "-sv" : "",
                  fmt::join(sources.arguments(), " "));
  if (sources.parameters.empty()) return fmt::format("{}\nhierarchy -check -top {}\n", reading, top);
  sources.folder.write("above.v", fmt::format("module mdsforge_above; {} {}u (); endmodule\n", top,
                                              verilog::overrides(sources.parameters)));
  return fmt::format(
      "{} above.v\nhierarchy -check -top mdsforge_above\ndelete mdsforge_above\nhierarchy -auto-top\nrename "
      "-top {}\n",
      reading, top);
}

// `texts` stand in for the files of `sources`, in a folder of their own but under the same names.
Reading read_as_simulated(const std::string& reader, const VerilogSources& sources,
                          const std::vector<SimulatedText>& texts, const std::string& top,
                          const ToolLimits& limits) {
  VerilogSources rewritten{sources.folder,    {}, {}, sources.system_verilog, sources.by_slang,
                           sources.parameters};
  bool has_blocks = false;
  bool has_lists = false;
  for (std::size_t k = 0; k < texts.size(); ++k) {
    sources.folder.write(rewritten.files.emplace_back("simulated/" + sources.files[k]), texts[k].text);
    has_blocks |= texts[k].has_combinational_blocks;
    has_lists |= texts[k].has_sensitivity_lists;
  }
  std::string reading = elaboration(rewritten, top);
  if (has_blocks) {
    const std::string design =
        run_yosys(reading + "write_rtlil processes.il\n", "processes.il", sources.folder, limits);
    sources.folder.write("marked.il", mark_stale_reads(design, sources.by_slang));
    reading = "read_rtlil marked.il\n";
  }
  return {reader, take_apart(reading, top, sources.folder, limits), has_lists && sources.by_slang};
}

SimulatedText preprocessed(std::vector<std::string> command, const VerilogSources& sources,
                           const ToolLimits& limits) {
  for (const std::string& argument : sources.arguments()) command.push_back(argument);
  return as_simulated(output_of(command, sources.folder.path(), limits));
}

void as_read_by(const std::string& reader, const std::function<void()>& step) {
  if (reader.empty()) return step();
  try {
    step();
  } catch (const Unreadable& failure) {
    throw ToolError(
        fmt::format("the proof cannot read the code that only {} sees: {}", reader, failure.what()));
  } catch (const CheckFailure& failure) {
    throw CheckFailure(fmt::format("as {} reads it, without SYNTHESIS defined or pragmas obeyed: {}", reader,
                                   failure.what()),
                       failure.input());
  }
}

std::vector<Reading> readings_of(const VerilogSources& sources, const std::string& top,
                                 const ToolLimits& limits) {
  std::vector<SimulatedText> texts;
  bool has_macros = false;
  bool has_hints = false;
  for (const std::string& file : sources.files) {
    texts.push_back(as_simulated(read_file(sources.folder.path() / file, kMaxDesignFileBytes)));
    has_macros |= texts.back().has_macros;
    has_hints |= texts.back().has_hints;
  }
  // An unknown stands for every value, synthesis's too, so one reading then serves all tools.
  if (!has_macros && !has_hints) return {read_as_simulated("", sources, texts, top, limits)};

  std::vector<Reading> readings{{"", take_apart(elaboration(sources, top), top, sources.folder, limits)}};
  const auto add = [&](const std::string& reader, const std::vector<SimulatedText>& seen) {
    as_read_by(reader, [&] { readings.push_back(read_as_simulated(reader, sources, seen, top, limits)); });
  };
  if (!has_macros) {
    add("a simulator", texts);
    return readings;
  }
  const SimulatedText by_icarus = preprocessed({kIcarus.program, "-E", "-o", "-"}, sources, limits);
  const SimulatedText by_verilator =
      preprocessed({kVerilator.program, "-E", "-P", "-Wno-fatal", "-Wno-REDEFMACRO"}, sources, limits);
  const auto tokens = [](std::string text) {
    std::erase_if(text, [](char c) { return c == ' ' || c == '\n'; });
    return text;
  };
  const bool alike = tokens(by_icarus.text) == tokens(by_verilator.text);
  add(alike ? "a simulator" : "Icarus", {by_icarus});
  if (!alike) add("Verilator", {by_verilator});
  return readings;
}

}  // namespace

std::vector<std::string> VerilogSources::arguments() const {
  std::vector<std::string> all;
  all.reserve(include_folders.size() + files.size());
  for (const std::string& folder : include_folders) all.push_back("-I" + folder);
  all.insert(all.end(), files.begin(), files.end());
  return all;
}

std::vector<Reading> read_verilog(const VerilogSources& sources, const std::string& top,
                                  const ToolLimits& limits) {
  std::vector<Reading> readings = readings_of(sources, top, limits);
  if (!sources.by_slang) return readings;
  const ModuleInterface declared = declared_to_slang(sources, top, limits);
  for (Reading& reading : readings) adopt_declaration(reading.netlist, declared);
  return readings;
}

std::string translated(const VerilogSources& sources, const std::string& top, const ToolLimits& limits) {
  return run_yosys(elaboration(sources, top) + render("translate.ys", {{"top", top}}), "translated.v",
                   sources.folder, limits);
}

void prove_each(const std::vector<Reading>& readings, const std::function<void(const Netlist&)>& prove) {
  for (const Reading& reading : readings) as_read_by(reading.reader, [&] { prove(reading.netlist); });
}

Netlist read_blif(const std::string& blif, const std::string& top, const ToolLimits& limits) {
  const ScratchFolder folder;
  folder.write("circuit.blif", blif);
  return take_apart(fmt::format("read_blif circuit.blif\nhierarchy -check -top {}\n", top), top, folder,
                    limits);
}

}  // namespace mdsforge
