#include "mdsforge/prove/readings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/emit/module_ports.hpp"
#include "mdsforge/emit/templates.hpp"
#include "mdsforge/prove/simulated_text.hpp"
#include "mdsforge/prove/slang.hpp"
#include "mdsforge/prove/stale_reads.hpp"

namespace mdsforge {
namespace {

// A technology map for yosys that makes the whole result of an arithmetic cell unknown if an operand has an
// unknown bit, as in a simulator. A & ~A is 0 unless A has such a bit.
std::string unknown_arithmetic() {
  TemplateLists lists;
  const auto add = [&](std::initializer_list<const char*> types, bool binary, const char* spoilt) {
    for (const char* type : types)
      lists["operations"].push_back({{"type", type},
                                     {"binary", flag(binary)},
                                     {"spoilt", spoilt},
                                     {"divides", flag(is_one_of(type, {"div", "mod"}))}});
  };
  add({"neg"}, false, "|(A & ~A)");
  add({"add", "sub", "mul", "lt", "le", "gt", "ge", "div", "mod"}, true, "|(A & ~A) | |(B & ~B)");
  add({"shl", "shr", "sshl", "sshr", "shiftx"}, true, "|(B & ~B)");
  return render("unknown_arithmetic.v", {{"cell", std::string(kUnknownCell)}}, lists);
}

// Maps the design that the script `reading` loads to single-bit cells, and reads the result.
Netlist take_apart(const std::string& reading, const std::string& top, const ScratchFolder& folder,
                   const ToolLimits& limits, const InnerNets& inner = {}) {
  folder.write("unknown_select.v", render("unknown_select.v", {{"cell", std::string(kUnknownCell)}}));
  folder.write("unknown_arithmetic.v", unknown_arithmetic());
  return netlist_of(run_yosys(reading + render("netlist.ys", {{"top", top}}), "netlist.il", folder, limits),
                    top, inner);
}

// With -defer, yosys elaborates only the modules that are used, and only with the parameters that they get.
// Overrides are passed by instantiating the top module, so that their values mean the same as to a simulator.
std::string elaboration(const VerilogSources& sources, const std::string& top) {
  if (sources.by_slang) return slang_script(sources, top);
  const std::string reading = fmt::format("read_verilog -defer {} {} {}", sources.whole ? "" : "-noblackbox",
                                          sources.system_verilog ? "-sv" : "", fmt::join(sources.files, " "));
  if (sources.parameters.empty()) return fmt::format("{}\nhierarchy -check -top {}\n", reading, top);
  sources.folder.write("above.v", fmt::format("module mdsforge_above; {} {}u (); endmodule\n", top,
                                              verilog::overrides(sources.parameters)));
  return fmt::format(
      "{} above.v\nhierarchy -check -top mdsforge_above\ndelete mdsforge_above\nhierarchy -auto-top\nrename "
      "-top {}\n",
      reading, top);
}

// Returns the RTLIL too.
std::pair<std::filesystem::path, std::string> elaborated_text(const VerilogSources& sources,
                                                              const std::string& top,
                                                              const ToolLimits& limits) {
  static std::atomic<int> readings = 0;
  const std::string file = fmt::format("elaborated{}.il", readings++);
  ToolLimits patience = limits;
  patience.seconds = std::min(limits.seconds, sources.seconds_to_elaborate.value_or(limits.seconds));
  try {
    return {sources.folder.path() / file,
            run_yosys(fmt::format("{}write_rtlil {}\n", elaboration(sources, top), file), file,
                      sources.folder, patience, sources.by_slang)};
  } catch (const ToolTimeout& timeout) {
    if (sources.by_slang) throw;
    throw SlowElaboration(timeout.what());
  }
}

// With `marks_stale_reads`, the sources must be those of as_simulated().
Reading read_one(const std::string& reader, const VerilogSources& sources, const std::string& top,
                 bool marks_stale_reads, const ToolLimits& limits) {
  auto [file, design] = elaborated_text(sources, top, limits);
  if (sources.check_ports) sources.check_ports(interface_of(design, top));
  if (marks_stale_reads) sources.folder.write("marked.il", mark_stale_reads(design, sources.by_slang));
  design = {};
  const std::string reading =
      fmt::format("read_rtlil {}\n", marks_stale_reads ? "marked.il" : file.filename().string());
  return {reader, take_apart(reading, top, sources.folder, limits, sources.inner), false, file};
}

// `texts` stand in for the files of `sources`, in a folder of their own but under the same names.
Reading read_as_simulated(const std::string& reader, VerilogSources sources,
                          const std::vector<SimulatedText>& texts, const std::string& top,
                          const ToolLimits& limits) {
  sources.files.resize(texts.size());
  for (std::size_t k = 0; k < texts.size(); ++k)
    sources.folder.write(sources.files[k].insert(0, "simulated/"), texts[k].text);
  Reading reading = read_one(reader, sources, top,
                             std::ranges::any_of(texts, &SimulatedText::has_combinational_blocks), limits);
  reading.trusts_sensitivity_lists =
      sources.by_slang && std::ranges::any_of(texts, &SimulatedText::has_sensitivity_lists);
  return reading;
}

// The text that each simulator's preprocessor gives, or one text if they agree.
std::vector<std::pair<std::string, SimulatedText>> as_preprocessed(const VerilogSources& sources,
                                                                   const ToolLimits& limits) {
  const auto preprocessed = [&](std::vector<std::string> command) {
    command.insert(command.end(), sources.files.begin(), sources.files.end());
    return as_simulated(output_of(command, sources.folder.path(), limits), sources.by_slang || sources.whole);
  };
  const SimulatedText by_icarus = preprocessed({kIcarus.program, "-E", "-o", "-"});
  const SimulatedText by_verilator =
      preprocessed({kVerilator.program, "-E", "-P", "-Wno-fatal", "-Wno-REDEFMACRO"});
  const auto tokens = [](std::string text) {
    std::erase_if(text, [](char c) { return c == ' ' || c == '\n'; });
    return text;
  };
  if (tokens(by_icarus.text) == tokens(by_verilator.text)) return {{"a simulator", by_icarus}};
  return {{"Icarus", by_icarus}, {"Verilator", by_verilator}};
}

std::vector<Reading> readings_of(const VerilogSources& sources, const std::string& top,
                                 const ToolLimits& limits) {
  std::vector<SimulatedText> texts;
  texts.reserve(sources.files.size());
  for (const std::string& file : sources.files)
    texts.push_back(
        as_simulated(read_file(sources.folder.path() / file, kMaxDesignFileBytes), sources.by_slang));
  const bool has_macros = std::ranges::any_of(texts, &SimulatedText::has_macros);
  const bool has_hints = std::ranges::any_of(texts, &SimulatedText::has_hints);
  // An unknown value covers whatever value synthesis would choose, so one reading then serves all tools.
  if (!has_macros && !has_hints) return {read_as_simulated("", sources, texts, top, limits)};

  std::vector<Reading> readings{read_one("", sources, top, false, limits)};
  const auto add = [&](const std::string& reader, const std::vector<SimulatedText>& seen) {
    as_read_by(reader, [&] { readings.push_back(read_as_simulated(reader, sources, seen, top, limits)); });
  };
  if (!has_macros) {
    add("a simulator", texts);
    return readings;
  }
  for (const auto& [reader, text] : as_preprocessed(sources, limits)) add(reader, {text});
  return readings;
}

}  // namespace

std::string run_yosys(const std::string& script, const std::string& result, const ScratchFolder& folder,
                      const ToolLimits& limits, bool with_log) {
  std::filesystem::remove(folder.path() / result);
  folder.write("script.ys", script);
  std::vector<std::string> command{kYosys.program, "-q", "script.ys"};
  if (with_log) command.insert(command.begin() + 1, {"-l", "yosys.log"});
  const ToolRun run = run_program(command, folder.path(), limits);
  if (run.status != 0) {
    rule_out_tool_failure(run, {kYosys.program, "-q", "-o", "control.il", "control.v"}, limits);
    const bool in_log = with_log && run.complaint().ends_with("see full log for details");
    throw Unreadable("yosys refuses it: " +
                     first_diagnostic(in_log ? read_file(folder.path() / "yosys.log") : run.output).line);
  }
  if (!std::filesystem::exists(folder.path() / result))
    throw ToolError("yosys gave no netlist: " + run.complaint());
  std::string text = read_file(folder.path() / result, kLargestNetlist);
  // yosys does not report a write that fails, and the next step would blame the design for what is missing.
  if (result.ends_with(".il") && contains(text, "\nmodule ") && !text.ends_with("\nend\n"))
    throw ToolError("yosys wrote only a part of its netlist; the disk may be full");
  return text;
}

std::vector<Reading> read_verilog(const VerilogSources& sources, const std::string& top,
                                  const ToolLimits& limits) {
  std::vector<Reading> readings = readings_of(sources, top, limits);
  if (!sources.by_slang || readings[0].netlist.has_inner_ports) return readings;
  const ModuleInterface declared = declared_to_slang(sources, top, limits);
  for (Reading& reading : readings) adopt_declaration(reading.netlist, declared);
  return readings;
}

Reading read_with_pragmas_obeyed(const VerilogSources& sources, const std::string& top,
                                 const ToolLimits& limits) {
  Reading reading;
  as_read_by(kReaderWithPragmas,
             [&] { reading = read_one(kReaderWithPragmas, sources, top, false, limits); });
  return reading;
}

std::filesystem::path elaborate(const VerilogSources& sources, const std::string& top,
                                const ToolLimits& limits) {
  return elaborated_text(sources, top, limits).first;
}

std::vector<std::pair<std::string, VerilogSources>> as_simulators_read(const VerilogSources& sources,
                                                                       const ToolLimits& limits) {
  std::vector<std::pair<std::string, VerilogSources>> views;
  for (const auto& [reader, seen] : as_preprocessed(sources, limits)) {
    VerilogSources& view = views.emplace_back(reader, sources).second;
    view.files = {fmt::format("simulated/{}.v", views.size())};
    sources.folder.write(view.files[0], seen.text);
  }
  return views;
}

std::string run_on_elaborated(const std::filesystem::path& elaborated, const std::string& script,
                              const std::string& top, const std::string& result, const ToolLimits& limits,
                              const std::string& above) {
  const ScratchFolder folder;
  std::filesystem::create_symlink(elaborated, folder.path() / "elaborated.il");
  folder.write("above.v", above);
  return run_yosys(render(script, {{"top", top}}), result, folder, limits);
}

void as_read_by(const std::string& reader, const std::function<void()>& step) {
  if (reader.empty()) return step();
  try {
    step();
  } catch (const Unreadable& failure) {
    throw ToolError(
        fmt::format("the proof cannot read the code that only {} sees: {}", reader, failure.what()));
  } catch (const CheckFailure& failure) {
    const char* how = reader == kReaderWithPragmas ? "" : ", without SYNTHESIS defined or pragmas obeyed";
    throw CheckFailure(fmt::format("as {} reads it{}: {}", reader, how, failure.what()), failure.input());
  }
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
