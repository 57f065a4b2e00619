#include "sim/simulation.hpp"

#include <fmt/core.h>

#include <mutex>
#include <set>

#include "mdsforge/base/version.hpp"
#include "mdsforge/emit/testbench.hpp"
#include "sim/failure.hpp"

namespace mdsforge {
namespace {

namespace fs = std::filesystem;

// OBJCACHE names a compiler cache, as it does for Verilator's own makefiles.
std::vector<std::string> compile_command(const std::string& root, const std::vector<std::string>& arguments) {
  std::vector<std::string> command{
      kCxxCompiler.program,           "-std=c++17", "-O0", "-w", "-I" + root + "/include",
      "-I" + root + "/include/vltstd"};
  if (const char* cache = std::getenv("OBJCACHE"); cache != nullptr && find_program(cache))
    command.insert(command.begin(), cache);
  command.insert(command.end(), arguments.begin(), arguments.end());
  return command;
}

struct Runtime {
  ScratchFolder folder;
  std::string root;
};

// It takes longer than any small model, so one process builds it once.
const Runtime& runtime(const ToolLimits& limits) {
  static Runtime built;
  static std::mutex building;
  const std::lock_guard lock(building);
  if (!built.root.empty()) return built;
  const std::string answer =
      output_of({kVerilator.program, "--getenv", "VERILATOR_ROOT"}, built.folder.path(), limits);
  const std::string root = answer.substr(0, answer.find('\n'));
  if (root.empty()) throw ToolError("verilator does not say where its library is");
  built.folder.write("runtime.cpp", "#include \"verilated.cpp\"\n#include \"verilated_threads.cpp\"\n");
  output_of(compile_command(root, {"-c", "runtime.cpp", "-o", "runtime.o"}), built.folder.path(), limits);
  built.root = root;
  return built;
}

ToolRun build_and_run(const Simulation& simulation, bool trace, const ToolLimits& limits) {
  const fs::path& folder = simulation.folder.path();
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
                                   "--unroll-count",
                                   "5000",
                                   "--Mdir",
                                   model,
                                   "--top-module",
                                   simulation.name + "_tb"};
  if (trace) command.emplace_back("--trace");
  command.insert(command.end(), simulation.arguments.begin(), simulation.arguments.end());
  const ToolRun translated = run_program(command, folder, limits);
  if (translated.status != 0 && translated.output.find("%Error") != std::string::npos)
    throw CheckFailure("Verilator refuses it: " + translated.complaint());
  if (translated.status != 0 || !fs::is_directory(folder / model))
    throw ToolError("verilator gave no model: " + translated.complaint());

  // One unit compiles fastest, because most of the time goes into headers.
  std::set<std::string> parts;
  for (const auto& entry : fs::directory_iterator(folder / model)) {
    if (entry.path().extension() == ".cpp") parts.insert(entry.path().filename().string());
  }
  std::string unit = (trace ? "#include \"verilated_vcd_c.cpp\"\n" : "") + to_testbench_main(simulation.name);
  for (const std::string& part : parts) unit += "#include \"" + part + "\"\n";
  simulation.folder.write(model + "/all.cc", unit);
  const Runtime& library = runtime(limits);
  output_of(compile_command(library.root, {fmt::format("-DVM_TRACE={:d}", trace), "-c", model + "/all.cc",
                                           "-o", model + "/all.o"}),
            folder, limits);
  output_of({kCxxCompiler.program, model + "/all.o", (library.folder.path() / "runtime.o").string(),
             "-pthread", "-o", model + "/run"},
            folder, limits);
  return run_program({(folder / model / "run").string()}, folder, limits);
}

// Only the bench's own word counts: a program that ends quietly has shown nothing.
void expect_pass(const ToolRun& run, const std::string& word) {
  if (run.output.find("FAIL") != std::string::npos) throw CheckFailure(run.complaint());
  if (run.status != 0 || run.output.find(word) == std::string::npos)
    throw ToolError("the test ended without a verdict: " + run.complaint());
}

}  // namespace

void simulate(const Simulation& simulation, const ToolLimits& limits, std::string* waveform) {
  constexpr std::size_t kLargestWaveform = std::size_t{1} << 30;
  const ToolRun run = build_and_run(simulation, false, limits);
  if (waveform != nullptr && run.output.find("FAIL") != std::string::npos) {
    build_and_run(simulation, true, limits);
    *waveform = fmt::format("$comment {} $end\n", kGeneratedMark) +
                read_file(simulation.folder.path() / "trace.vcd", kLargestWaveform);
  }
  expect_pass(run, fmt::format("PASS: {} vectors", simulation.vectors));
}

void run_c_check(const ScratchFolder& folder, const std::string& name, int gates, const ToolLimits& limits) {
  // Optimising one huge basic block takes a compiler minutes.
  constexpr int kMostGatesOptimised = 3000;
  output_of({kCCompiler.program, "-std=c99", "-O1", "-c", "tb/check.c", "-o", "tb/check.o"}, folder.path(),
            limits);
  const ToolRun built =
      run_program({kCCompiler.program, "-std=c99", gates > kMostGatesOptimised ? "-O0" : "-O1", name + ".c",
                   "tb/check.o", "-o", "tb/check"},
                  folder.path(), limits);
  if (built.status != 0) throw CheckFailure("it does not compile: " + built.complaint());
  expect_pass(run_program({(folder.path() / "tb/check").string()}, folder.path(), limits), "PASS: ");
}

}  // namespace mdsforge
