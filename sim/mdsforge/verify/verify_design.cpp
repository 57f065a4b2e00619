#include "mdsforge/verify/verify_design.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <span>

#include "mdsforge/emit/architecture.hpp"
#include "mdsforge/emit/specification.hpp"
#include "mdsforge/emit/testbench.hpp"
#include "mdsforge/prove/comb_proof.hpp"
#include "mdsforge/read/circuit_reader.hpp"
#include "mdsforge/run/workers.hpp"
#include "mdsforge/simulate/c_check.hpp"
#include "mdsforge/simulate/simulation.hpp"
#include "mdsforge/tools/failure.hpp"
#include "mdsforge/verify/function_check.hpp"
#include "mdsforge/verify/specification_check.hpp"

namespace mdsforge {
namespace {

// The files without which a folder is no design, whatever its design.json lists.
std::vector<std::string> essential_files(const DesignSpec& spec) {
  std::vector<std::string> names{spec.params().name + ".c", spec.params().name + ".h"};
  for (const Architecture architecture : spec.modules())
    names.push_back(spec.module_name(architecture) + ".v");
  for (std::size_t k = 0; k < spec.maps().size(); ++k) names.push_back(spec.prefix(k) + ".slp");
  return names;
}

// How much work each simulator is given. A layer so large that it would take minutes gets fewer vectors.
struct Dose {
  double gate_evaluations;
  double least_random;
  double most_random;
};
constexpr Dose kVerilatorDose{2e9, 30, 10000};
// The C check needs more vectors than a slice has lanes.
constexpr Dose kCDose{2e9, 100, 10000};
constexpr Dose kIcarusDose{2e7, 2, 300};
// Past this, a tool takes gigabytes for all modules together. So each is simulated alone, and one tool runs
// at a time.
constexpr int kMostGatesTogether = 20000;
// yosys inlines a function in a time that grows faster than its gates: seven times that of a module at
// 25,000.
constexpr int kMostGatesInFunction = 10000;

int all_bits(const DesignSpec& spec) { return spec.layer().width() * spec.all_columns(); }

// Which vectors a check runs.
struct Coverage {
  int units;  // The number of unit vectors, which is all of them or none.
  int random;

  Coverage(const StoredDesign& stored, const Dose& dose, int cycles) {
    const DesignSpec& spec = stored.spec;
    // With stalls, a vector takes about four times its cycles.
    const double affordable = dose.gate_evaluations /
                              (4.0 * cycles * spec.all_columns() * (stored.comb_xors + spec.layer().width()));
    units = all_bits(spec) <= 4 * affordable ? all_bits(spec) : 0;
    random = static_cast<int>(std::clamp(affordable, dose.least_random, dose.most_random));
  }

  [[nodiscard]] std::vector<TestVector> vectors(const DesignSpec& spec) const {
    auto all = test_vectors(spec.maps(), spec.all_columns(), random);
    const auto ways = std::ssize(spec.maps());
    all.erase(all.begin() + ways * (1 + units), all.end() - ways * random);
    return all;
  }

  [[nodiscard]] std::string text(const DesignSpec& spec) const {
    return fmt::format("zero, {} unit and {} random vectors{}", units, random,
                       spec.two_way() ? " each way" : "");
  }
};

// The most clocks that any of these modules takes for one vector.
int slowest_cycles(const DesignSpec& spec, std::span<const Architecture> modules) {
  int cycles = 1;
  for (const Architecture architecture : modules) cycles = std::max(cycles, spec.cycles(architecture));
  return cycles;
}

class DesignVerifier {
 public:
  DesignVerifier(const StoredDesign& stored, const FileSet& files, const ToolLimits& limits)
      : stored_(stored),
        spec_(stored.spec),
        files_(files),
        limits_(limits),
        large_(stored.comb_xors * spec_.all_columns() > kMostGatesTogether) {}

  std::vector<Check> run(std::string* waveform) {
    std::vector<std::pair<std::string, std::function<std::string()>>> steps{
        {"co-simulation", [&] { return cosimulate(waveform); }}};
    for (const Architecture architecture : spec_.modules()) {
      steps.emplace_back(
          to_string(architecture) + " proof", [this, architecture, &directed = directed_[architecture]] {
            return prove_module(stored_, architecture, file(spec_.module_name(architecture) + ".v"), limits_,
                                &directed);
          });
    }
    if (stored_.files.contains(spec_.netlist_file()))
      steps.emplace_back("netlist proof", [&] { return prove_netlist(""); });
    // A folder of the first releases has no fast circuits, no functions and no specification.
    if (stored_.files.contains(spec_.fast_module_file()))
      steps.emplace_back("fast circuits", [&] { return check_fast_circuits(); });
    for (const FunctionLanguage language : kFunctionLanguages) {
      if (const std::string name = function_file(spec_, language); stored_.files.contains(name))
        steps.emplace_back(name, [this, language] { return check_function_file(language); });
    }
    steps.emplace_back("C", [&] { return check_c(); });
    steps.emplace_back("circuit files", [&] { return check_circuits(); });
    if (stored_.files.contains(kSpecificationInMarkdown))
      steps.emplace_back("specification", [&] { return check_specifications(); });
    steps.emplace_back("hand-over files", [&] { return check_hand_over(); });
    steps.emplace_back("four-state simulation", [&] { return simulate_with_x(); });

    // The simulations wait for the vectors that the proofs of the modules suggest.
    std::vector<Check> checks(steps.size());
    const auto run_step = [&](std::size_t k) {
      if (checks[k].name.empty()) checks[k] = run_check(steps[k].first, steps[k].second);
    };
    const Workers workers{large_ ? 1 : limits_.threads};
    workers.run_share(static_cast<int>(spec_.modules().size()), [&](int k) { run_step(1 + k); });
    workers.run_share(static_cast<int>(steps.size()), run_step);
    return checks;
  }

 private:
  [[nodiscard]] const std::string& file(const std::string& name) const {
    if (!files_.contains(name)) throw CheckFailure(name + " is missing");
    return files_.at(name);
  }

  // Copies some of the design's files into a scratch folder.
  [[nodiscard]] VerilogSources copied(const std::vector<std::string>& names,
                                      const ScratchFolder& folder) const {
    for (const std::string& name : names) folder.write(name, file(name));
    return {folder, names};
  }

  void expect_unchanged(const std::string& name) const {
    if (!stored_.files.contains(name) || !is_as_written(file(name), stored_.files.at(name)))
      throw CheckFailure(name + " is not as it was written");
  }

  // The bench and the vectors are made anew, so that no file in the folder can influence its own verdict.
  // Returns a description of the vectors.
  std::string simulate_modules(const std::vector<Architecture>& modules, const Dose& dose,
                               const std::function<void(const Simulation&)>& simulate) const {
    const ScratchFolder folder;
    const Coverage coverage(stored_, dose, slowest_cycles(spec_, modules));
    auto vectors = coverage.vectors(spec_);
    std::vector<std::string> names;
    for (const Architecture architecture : modules) {
      names.push_back(spec_.module_name(architecture) + ".v");
      vectors.insert(vectors.begin(), directed_.at(architecture).begin(), directed_.at(architecture).end());
    }
    simulate({copied(names, folder), spec_.params().name,
              [&](std::size_t count) { return to_testbench(spec_, count, modules); }, std::move(vectors)});
    return coverage.text(spec_);
  }

  std::string simulate_all(const Dose& dose, const std::function<void(const Simulation&)>& simulate) const {
    if (!large_) return "every module: " + simulate_modules(spec_.modules(), dose, simulate);
    std::vector<std::string> covered;
    covered.reserve(spec_.modules().size());
    for (const Architecture architecture : spec_.modules())
      covered.push_back(to_string(architecture) + ": " + simulate_modules({architecture}, dose, simulate));
    return fmt::format("{}", fmt::join(covered, "; "));
  }

  std::string cosimulate(std::string* waveform) const {
    return "Verilator, " +
           simulate_all(kVerilatorDose,
                        [&](const Simulation& run) { simulate_two_states(run, limits_, waveform); }) +
           (spec_.has(Architecture::round) || spec_.has(Architecture::serial) ? ", with stalls and resets"
                                                                              : "");
  }

  [[nodiscard]] std::string simulate_with_x() const {
    return "Icarus, " +
           simulate_all(kIcarusDose, [&](const Simulation& run) { simulate_four_states(run, limits_); }) +
           ", and no x";
  }

  // The models are the proof's only knowledge of the library, so they must be those that yosys read from it.
  [[nodiscard]] std::string prove_netlist(const std::string& subfolder) const {
    expect_unchanged(subfolder + kCellModelsFile);
    const ScratchFolder folder;
    const std::string name = subfolder + spec_.netlist_file();
    prove_readings(spec_, Architecture::comb,
                   read_verilog(copied({subfolder + kCellModelsFile, name}, folder),
                                spec_.module_name(Architecture::comb), limits_),
                   limits_);
    return name + " is equal to the matrix for every input, by the library's cell functions";
  }

  [[nodiscard]] std::string check_fast_circuits() const {
    const ScratchFolder folder;
    const std::string name = spec_.fast_module_file();
    // A copy of the comb module has had these checks, and more.
    if (file(name) != file(spec_.module_name(Architecture::comb) + ".v"))
      check_comb_module(spec_, copied({name}, folder), Coverage(stored_, kIcarusDose, 1).vectors(spec_),
                        limits_);
    return name + " is equal to the matrix for every input, and passes under Icarus" +
           (stored_.files.contains(kFastFolder + spec_.netlist_file()) ? "; " + prove_netlist(kFastFolder)
                                                                       : "");
  }

  [[nodiscard]] std::string check_function_file(FunctionLanguage language) const {
    const std::string name = function_file(spec_, language);
    const bool vhdl = language == FunctionLanguage::vhdl;
    const bool too_large = std::ranges::any_of(
        stored_.circuits, [](const auto& one) { return one.xors > kMostGatesInFunction; });
    if (too_large || (vhdl && !find_program(kGhdl.program))) {
      expect_unchanged(name);
      check_assignments(spec_, file(name));
      return std::string("as it was written, and its assignments equal the matrix; not simulated, since ") +
             (too_large ? "it is so large" : "GHDL is not installed");
    }
    StoredDesign of_share = stored_;
    of_share.spec = spec_of_functions(spec_);
    const Coverage coverage(of_share, kIcarusDose, 1);
    check_functions(of_share.spec, language, file(name), coverage.vectors(of_share.spec), limits_);
    return fmt::format("equal to the matrix for every input; {}, {}", vhdl ? "GHDL" : "Icarus",
                       coverage.text(spec_));
  }

  [[nodiscard]] std::string check_c() const {
    const ScratchFolder folder;
    const std::string& name = spec_.params().name;
    for (const char* extension : {".c", ".h"}) folder.write(name + extension, file(name + extension));

    Coverage coverage(stored_, kCDose, slowest_cycles(spec_, kArchitectures));
    coverage.units = all_bits(spec_);
    folder.write("vectors.hex", to_vector_file(coverage.vectors(spec_)));
    ToolLimits limits = limits_;
    if (large_) limits.threads = 1;
    return coverage.text(spec_) + ": " + run_c_check(folder, spec_, stored_.comb_xors, limits);
  }

  void check_blif(const std::string& text, const std::string& top, const Layer& map) const {
    CombLogic logic{read_blif(text, top, limits_), {}, {}};
    for (int k = 0; k < map.width(); ++k) {
      logic.inputs.push_back(logic.netlist.port(fmt::format("x{}", k), true, 1)[0]);
      logic.outputs.push_back(logic.netlist.port(fmt::format("y{}", k), false, 1)[0]);
    }
    prove_combinational(logic, map, limits_);
  }

  void check_circuit(const std::string& name, std::size_t k) const {
    const Layer& map = spec_.maps()[k];
    const std::string& text = file(name);
    try {
      if (name.ends_with(".blif")) return check_blif(text, spec_.prefix(k), map);
      const CircuitReading reading = read_circuit(SourceText(name, text), map.width(), map.width());
      const XorNetwork& network = reading.network;
      expect_matrix(map, network.matrix());
      // The reader notes what it had to infer, and another tool that reads the file would not infer it.
      if (!reading.notes.empty()) throw CheckFailure("it is not as it was written: " + reading.notes[0]);
      if (network.xors() != stored_.circuits[k].xors || network.depth() != stored_.circuits[k].depth)
        throw CheckFailure(fmt::format("it has {} XORs at depth {}, and design.json says otherwise",
                                       network.xors(), network.depth()));
    } catch (const CheckFailure& failure) {
      throw CheckFailure(name + ": " + failure.what());
    }
  }

  [[nodiscard]] std::string check_circuits() const {
    std::vector<std::string> checked;
    for (std::size_t k = 0; k < spec_.maps().size(); ++k) {
      for (const std::string extension : {".slp", ".steps", ".bristol", ".nist", ".qasm", ".blif"}) {
        const std::string name = spec_.prefix(k) + extension;
        if (extension != ".slp" && !stored_.files.contains(name)) continue;
        check_circuit(name, k);
        checked.push_back(name);
      }
    }
    return fmt::format("proved equal to the matrix: {}", fmt::join(checked, ", "));
  }

  [[nodiscard]] std::string check_specifications() const {
    for (const char* name : {kSpecificationInMarkdown, kSpecificationInLatex})
      check_specification(name, file(name), spec_.layer());
    check_model(model_file(spec_), file(model_file(spec_)), spec_.layer());
    // No Python is run, so the model's few lines of code must be those that were written.
    expect_unchanged(model_file(spec_));
    return "the definitions, the test vectors and the model's tables are the layer's, as they are printed";
  }

  [[nodiscard]] std::string check_hand_over() const {
    for (const auto& [name, sum] : stored_.files) {
      const bool runs_tests = name.starts_with("tb/") || name.ends_with(".core") || name.ends_with(".f");
      if (runs_tests) expect_unchanged(name);
    }
    return "the test bench, its vectors and the file lists are as they were written";
  }

  const StoredDesign& stored_;
  const DesignSpec& spec_;
  const FileSet& files_;
  const ToolLimits& limits_;
  bool large_;
  std::map<Architecture, std::vector<TestVector>> directed_;
};

}  // namespace

std::vector<Check> verify_design(const StoredDesign& stored, const FileSet& files, const ToolLimits& limits,
                                 std::string* waveform) {
  require_tools(kVerificationTools);
  return DesignVerifier(stored, files, limits).run(waveform);
}

FileSet read_design_files(const StoredDesign& stored, const std::filesystem::path& folder) {
  std::vector<std::string> names = essential_files(stored.spec);
  for (const auto& file : stored.files) names.push_back(file.first);
  FileSet files;
  for (const std::string& name : names) {
    if (!files.contains(name) && std::filesystem::is_regular_file(folder / name))
      files[name] = read_file(folder / name, kMaxDesignFileBytes);
  }
  return files;
}

}  // namespace mdsforge
