#include "mdsforge/simulate/c_check.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/base/limits.hpp"
#include "mdsforge/emit/templates.hpp"
#include "mdsforge/emit/testbench.hpp"
#include "mdsforge/run/workers.hpp"
#include "mdsforge/simulate/simulation.hpp"
#include "mdsforge/tools/failure.hpp"

namespace mdsforge {
namespace {

// The time to optimise a basic block grows faster than its gates, and every path pays it.
constexpr int kMostGatesOptimised = 1000;
// A low threshold makes the check's longer arrays use the streaming stores that are meant for huge ones.
constexpr const char* kEarlyStreaming = "-DMDSFORGE_STREAMING_BYTES=400";
constexpr const char* kModelFile = "tb/model.h";

void compile_c(const ScratchFolder& folder, std::vector<std::string> command, const ToolLimits& limits) {
  command.insert(command.begin(), {kCCompiler.program, "-std=c99"});
  if (compiles_through_cache(command, folder.path(), limits)) return;
  const ToolRun built = run_program(command, folder.path(), limits);
  if (built.status == 0) return;
  rule_out_tool_failure(built, {kCCompiler.program, "control.c"}, limits);
  throw CheckFailure("it does not compile: " + built.complaint());
}

// The compiler's predefined macros show what this processor has and the compiler supports. A compiler that
// lacks -march=native gives those of its default target.
std::string macros_of_this_machine(const ScratchFolder& folder, const ToolLimits& limits) {
  folder.write("empty.c", "");
  const ToolRun native =
      run_program({kCCompiler.program, "-march=native", "-dM", "-E", "empty.c"}, folder.path(), limits);
  return native.status == 0 ? native.output
                            : output_of({kCCompiler.program, "-dM", "-E", "empty.c"}, folder.path(), limits);
}

struct MachinePaths {
  std::vector<CPath> run;
  std::vector<CPath> not_run;
};

MachinePaths paths_of_this_machine(const ScratchFolder& folder, bool broadcasts, const ToolLimits& limits) {
  const std::string macros = macros_of_this_machine(folder, limits);
  const auto has = [&](const std::string& macro) { return contains(macros, "#define " + macro + " "); };
  MachinePaths paths;
  for (const CPath& path : c_paths())
    (std::ranges::all_of(path.needs, has) ? paths.run : paths.not_run).push_back(path);
  // On any other processor, the compiler's own vectors are a path too.
  if (paths.run.back().needs.empty()) paths.run.push_back({"the compiler's default", {}, {}});
  // Where an instruction set is missing, models of its instructions in C still check the code that is
  // specific to the matrix.
  const auto shuffles = std::ranges::find_if(
      paths.run, [](const CPath& path) { return path.name == "SSSE3" || path.name == "NEON"; });
  if (shuffles != paths.run.end() && std::ranges::count(paths.run, "AVX-512+GFNI", &CPath::name) == 0) {
    CPath model{"a model of GFNI and three-input XOR", shuffles->flags, {}};
    model.flags.insert(model.flags.end(), {"-include", kModelFile});
    paths.run.push_back(model);
    model.name = "a model of GFNI on broadcasts";
    model.flags.emplace_back("-DMODEL_OF_BROADCASTS");
    if (broadcasts) paths.run.push_back(model);
  }
  return paths;
}

std::string names_of(const std::vector<CPath>& paths) {
  std::string text;
  for (const CPath& path : paths) text += (text.empty() ? "" : ", ") + path.name;
  return text;
}

}  // namespace

std::span<const CPath> c_paths() {
  static const std::vector<CPath> paths = [] {
    const auto x86 = [](const char* name, const std::vector<std::string>& features) {
      CPath path{name, {"-march=x86-64"}, {"__x86_64__"}};
      for (const std::string& feature : features) {
        path.flags.push_back("-m" + lowered(feature));
        path.needs.push_back("__" + feature + "__");
      }
      return path;
    };
    return std::vector<CPath>{
        {"portable", {"-DMDSFORGE_PORTABLE"}, {}},
        {"32 bits", {"-DMDSFORGE_32_BITS"}, {}},
        x86("SSE2", {}),
        x86("SSSE3", {"SSSE3"}),
        x86("AVX2", {"AVX2"}),
        x86("AVX-512", {"AVX512BW", "AVX512VL"}),
        x86("SSSE3+GFNI", {"SSSE3", "GFNI"}),
        x86("AVX2+GFNI", {"AVX2", "GFNI"}),
        x86("AVX-512+GFNI", {"AVX512BW", "AVX512VL", "AVX512VBMI", "GFNI"}),
        {"NEON", {"-march=armv8-a"}, {"__AARCH64EL__"}},
        {"NEON+SHA3", {"-march=armv8.2-a+sha3"}, {"__AARCH64EL__", "__ARM_FEATURE_SHA3"}}};
  }();
  return paths;
}

std::string run_c_check(const ScratchFolder& folder, const DesignSpec& spec, int gates,
                        const ToolLimits& limits) {
  const std::string& name = spec.params().name;
  const std::string code = read_file(folder.path() / (name + ".c"), kMaxDesignFileBytes) +
                           read_file(folder.path() / (name + ".h"), kMaxDesignFileBytes);
  const MachinePaths machine = paths_of_this_machine(folder, contains(code, "\nON_BROADCASTS("), limits);
  // The C in the oldest stored folders has no function on planes, and that of others none on 32 lanes.
  const bool lanes32 = contains(code, name + "_bitsliced32(");
  const bool planes = contains(code, name + "_planes(");
  folder.write("tb/check.c", with_marked_verdicts(to_c_check(spec)));
  folder.write(kModelFile, render("model.h", spec_fields(spec)));
  compile_c(folder,
            {"-O1", planes ? "-UWITHOUT_PLANES" : "-DWITHOUT_PLANES",
             lanes32 ? "-UWITHOUT_32_LANES" : "-DWITHOUT_32_LANES", "-c", "tb/check.c", "-o", "tb/check.o"},
            limits);

  std::vector<std::string> failures(machine.run.size());
  Workers{std::min(limits.threads, kMostCompilers)}.run_share(static_cast<int>(failures.size()), [&](int k) {
    const std::string program = fmt::format("tb/path{}", k);
    std::vector<std::string> arguments = machine.run[k].flags;
    arguments.insert(arguments.end(), {gates > kMostGatesOptimised ? "-O0" : "-O1", kEarlyStreaming, "-c",
                                       name + ".c", "-o", program + ".o"});
    try {
      compile_c(folder, arguments, limits);
      compile_c(folder, {program + ".o", "tb/check.o", "-o", program}, limits);
      expect_pass(run_program({(folder.path() / program).string()}, folder.path(), limits), "PASS: ");
    } catch (const CheckFailure& failure) {
      failures[k] = fmt::format("{} ({})", failure.what(), machine.run[k].name);
    }
  });
  for (const std::string& failure : failures) {
    if (!failure.empty()) throw CheckFailure(failure);
  }
  return fmt::format("scalar, bulk{} and every lane of {} to 512, for {}; not run on this machine: {}",
                     planes ? ", planes" : "", lanes32 ? 32 : 64, names_of(machine.run),
                     names_of(machine.not_run));
}

}  // namespace mdsforge
