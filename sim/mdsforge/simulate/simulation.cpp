#include "mdsforge/simulate/simulation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <mutex>
#include <set>

#include "mdsforge/base/version.hpp"
#include "mdsforge/emit/templates.hpp"
#include "mdsforge/emit/testbench.hpp"
#include "mdsforge/run/workers.hpp"
#include "mdsforge/tools/failure.hpp"

namespace mdsforge {
namespace {

namespace fs = std::filesystem;

// This starts each of a bench's own lines, so that nothing that a design prints is taken for a verdict.
constexpr std::string_view kBenchMark = "mdsforge bench: ";
// The compiler needs about a hundred times the size of a model's source, so a large one goes in parts.
constexpr std::uintmax_t kMostBytesCompiledTogether = 4 << 20;
// With -Og a model compiles a quarter longer and runs five times as fast. A model of more units than this
// gets so few vectors that it is better left unoptimised.
constexpr std::size_t kMostUnitsOptimised = 3;
// Past this much Verilog, three of Verilator's passes take minutes, and only make the model larger.
constexpr std::uintmax_t kMostBytesOptimised = 1 << 20;

// Writes the bench and its vectors, and gives a simulator's arguments for all sources.
std::vector<std::string> with_bench(const Simulation& simulation) {
  simulation.sources.folder.write("bench.v",
                                  with_marked_verdicts(simulation.bench(simulation.vectors.size())));
  simulation.sources.folder.write("vectors.hex", to_vector_file(simulation.vectors));
  std::vector<std::string> arguments = simulation.sources.files;
  arguments.emplace_back("bench.v");
  return arguments;
}

std::string verilator_root(const fs::path& folder, const ToolLimits& limits) {
  const std::string answer = output_of({kVerilator.program, "--getenv", "VERILATOR_ROOT"}, folder, limits);
  std::string root = answer.substr(0, answer.find('\n'));
  if (root.empty()) throw ToolError("verilator does not say where its library is");
  return root;
}

// Compiles C++ that includes Verilator's headers, which are below `root`.
void compile_cxx(const std::string& root, const std::vector<std::string>& arguments, const fs::path& folder,
                 const ToolLimits& limits, const std::string& default_cache = "") {
  std::vector<std::string> command{kCxxCompiler.program, "-std=c++17", "-w", "-I" + root + "/include",
                                   "-I" + root + "/include/vltstd"};
  command.insert(command.end(), arguments.begin(), arguments.end());
  if (!compiles_through_cache(command, folder, limits, default_cache)) output_of(command, folder, limits);
}

// Gives the object file of Verilator's library. Compiling it takes longer than all the rest of a small
// verification, so one process does it once, and ccache keeps it for the next. That cache is used unasked
// only here, where it gets nothing of the user's design.
std::string compile_library(const std::string& root, const ToolLimits& limits) {
  static const ScratchFolder folder;
  static bool compiled = false;
  static std::mutex compiling;
  const std::lock_guard lock(compiling);
  if (!compiled) {
    folder.write("library.cpp", "#include \"verilated.cpp\"\n#include \"verilated_threads.cpp\"\n");
    compile_cxx(root, {"-O0", "-c", "library.cpp", "-o", "library.o"}, folder.path(), limits, "ccache");
    compiled = true;
  }
  return (folder.path() / "library.o").string();
}

// Compiles the C++ in the folder `model` beside Verilator's library, and gives the objects of both.
std::vector<std::string> compile_model(const Simulation& simulation, const std::string& model, bool trace,
                                       const ToolLimits& limits) {
  const ScratchFolder& folder = simulation.sources.folder;
  std::set<fs::path> parts;
  for (const auto& entry : fs::directory_iterator(folder.path() / model)) {
    if (entry.path().extension() == ".cpp") parts.insert(entry.path());
  }
  // Few units compile fastest, because most of the time goes into headers.
  std::vector<std::string> units{(trace ? "#include \"verilated_vcd_c.cpp\"\n" : "") +
                                 to_testbench_main(simulation.name)};
  std::uintmax_t bytes = 0;
  for (const fs::path& part : parts) {
    if (bytes > kMostBytesCompiledTogether) {
      units.emplace_back();
      bytes = 0;
    }
    bytes += fs::file_size(part);
    units.back() += "#include \"" + part.filename().string() + "\"\n";
  }
  // One process asks once, so that every model gets the headers that its one library was compiled from.
  static const std::string root = verilator_root(folder.path(), limits);
  const char* level = units.size() > kMostUnitsOptimised ? "-O0" : "-Og";
  const auto compile_unit = [&](int k) {
    const std::string stem = fmt::format("{}/unit{}", model, k);
    folder.write(stem + ".cc", render("verilator_unit.cpp", {}) + units[k]);
    compile_cxx(root, {level, fmt::format("-DVM_TRACE={:d}", trace), "-c", stem + ".cc", "-o", stem + ".o"},
                folder.path(), limits);
    return stem + ".o";
  };
  std::vector<std::string> objects(1 + units.size());
  Workers{std::min(limits.threads, kMostCompilers)}.run_share(static_cast<int>(objects.size()), [&](int k) {
    objects[k] = k == 0 ? compile_library(root, limits) : compile_unit(k - 1);
  });
  // The linker keeps the first copy of an inline function, and the library's copies are not optimised.
  std::rotate(objects.begin(), objects.begin() + 1, objects.end());
  return objects;
}

ToolRun build_and_run(const Simulation& simulation, bool trace, const ToolLimits& limits) {
  const fs::path& folder = simulation.sources.folder.path();
  const std::string model = trace ? "traced" : "model";
  // Without -fno-const-bit-op-tree, Verilator 5.006 miscompiles some XOR networks.
  std::vector<std::string> command{kVerilator.program,
                                   "--cc",
                                   "-fno-const-bit-op-tree",
                                   "--no-timing",
                                   "--x-assign",
                                   "unique",
                                   "--x-initial",
                                   "unique",
                                   "-Wno-fatal",
                                   "-Wno-lint",
                                   "-Wfuture-ENUMVALUE",
                                   "-Wno-ENUMVALUE",
                                   "--unroll-count",
                                   "5000",
                                   "--output-split",
                                   "20000",
                                   "--output-split-cfuncs",
                                   "2000",
                                   "--Mdir",
                                   model,
                                   "--top-module",
                                   simulation.name + "_tb"};
  if (trace) command.emplace_back("--trace");
  std::uintmax_t bytes = 0;
  for (const std::string& file : simulation.sources.files) bytes += fs::file_size(folder / file);
  if (bytes > kMostBytesOptimised) command.insert(command.end(), {"-fno-dfg", "-fno-expand", "-fno-inline"});
  if (!simulation.sources.system_verilog) command.emplace_back("+1364-2005ext+v");
  for (const std::string& argument : with_bench(simulation)) command.push_back(argument);
  const ToolRun translated = run_program(command, folder, limits);
  if (translated.status != 0) {
    rule_out_tool_failure(translated, {kVerilator.program, "--cc", "control.v"}, limits);
    throw CheckFailure("Verilator refuses it: " + translated.complaint());
  }
  if (!fs::is_directory(folder / model))
    throw ToolError("verilator gave no model: " + translated.complaint());

  std::vector<std::string> link{kCxxCompiler.program, "-pthread", "-o", model + "/run"};
  try {
    for (const std::string& object : compile_model(simulation, model, trace, limits)) link.push_back(object);
  } catch (const ToolRefusal& refusal) {
    throw BeyondTool(std::string("Verilator's model does not compile: ") + refusal.what());
  }
  output_of(link, folder, limits);
  std::vector<std::string> run{(folder / model / "run").string()};
  if (simulation.unknown_is_zero) run.emplace_back("+verilator+rand+reset+0");
  return run_program(run, folder, limits);
}

// The bench's first line that starts with this word; empty when there is none.
std::string verdict_line(const ToolRun& run, std::string_view word) {
  const std::size_t mark = run.output.find(fmt::format("{}{}", kBenchMark, word));
  if (mark == std::string::npos) return "";
  const std::string_view line = std::string_view(run.output).substr(mark + kBenchMark.size());
  return printable(line.substr(0, line.find('\n')), 4000);
}

}  // namespace

bool compiles_through_cache(std::vector<std::string> command, const fs::path& folder,
                            const ToolLimits& limits, const std::string& default_cache) {
  const char* named = std::getenv("OBJCACHE");
  const std::string cache = named != nullptr ? named : default_cache;
  if (cache.empty() || !find_program(cache)) return false;
  command.insert(command.begin(), cache);
  return run_program(command, folder, limits).status == 0;
}

// Only the bench's own word counts: a program that ends quietly has shown nothing.
void expect_pass(const ToolRun& run, const std::string& word) {
  // A bench that cannot read or hold its own vectors says nothing of the design.
  const std::string failure = verdict_line(run, "FAIL");
  if (failure.starts_with("FAIL: vectors.hex") || failure == "FAIL: out of memory") throw ToolError(failure);
  if (!failure.empty()) throw CheckFailure(failure);
  if (run.status != 0 || verdict_line(run, word).empty())
    throw NoVerdict("the test ended without a verdict: " + run.complaint());
}

std::string with_marked_verdicts(std::string bench) {
  for (const char* word : {"FAIL", "PASS"})
    boost::replace_all(bench, fmt::format("(\"{}", word), fmt::format("(\"{}{}", kBenchMark, word));
  return bench;
}

void expect_verdict(const ToolRun& run, std::size_t vectors) {
  expect_pass(run, fmt::format("PASS: {} vectors", vectors));
}

void simulate_two_states(const Simulation& simulation, const ToolLimits& limits, std::string* waveform) {
  constexpr std::size_t kLargestWaveform = std::size_t{1} << 30;
  const ToolRun run = build_and_run(simulation, false, limits);
  if (waveform != nullptr && !verdict_line(run, "FAIL").empty()) {
    build_and_run(simulation, true, limits);
    *waveform = fmt::format("$comment {} $end\n", kGeneratedMark) +
                read_file(simulation.sources.folder.path() / "trace.vcd", kLargestWaveform);
  }
  expect_verdict(run, simulation.vectors.size());
}

void simulate_four_states(const Simulation& simulation, const ToolLimits& limits) {
  const fs::path& folder = simulation.sources.folder.path();
  std::vector<std::string> command{kIcarus.program,
                                   simulation.sources.system_verilog ? "-g2012" : "-g2005",
                                   "-s",
                                   simulation.name + "_tb",
                                   "-o",
                                   "bench.vvp"};
  // Icarus's own types would make a keyword of `logic`, which in plain Verilog is a name.
  if (!simulation.sources.system_verilog) command.emplace_back("-gno-xtypes");
  for (const std::string& argument : with_bench(simulation)) command.push_back(argument);
  const ToolRun compiled = run_program(command, folder, limits);
  if (compiled.status != 0) {
    // Icarus lacks parts of SystemVerilog, so there its refusal says nothing against the design.
    if (simulation.sources.system_verilog) throw BeyondTool("Icarus cannot run it: " + compiled.complaint());
    rule_out_tool_failure(compiled, {kIcarus.program, "control.v"}, limits);
    throw CheckFailure("Icarus refuses it: " + compiled.complaint());
  }
  expect_verdict(run_program({kIcarusRuntime.program, "-n", "bench.vvp"}, folder, limits),
                 simulation.vectors.size());
}

}  // namespace mdsforge
