#include "mdsforge/verify/verify_design.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <span>
#include <tuple>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/base/workers.hpp"
#include "mdsforge/emit/architecture.hpp"
#include "mdsforge/emit/testbench.hpp"
#include "mdsforge/prove/clocked_proof.hpp"
#include "mdsforge/prove/comb_proof.hpp"
#include "mdsforge/read/circuit_reader.hpp"
#include "mdsforge/simulate/simulation.hpp"
#include "mdsforge/tools/failure.hpp"

namespace mdsforge {
namespace {

// The files without which a folder is no design, whatever its design.json lists.
std::vector<std::string> essential_files(const DesignSpec& spec) {
  std::vector<std::string> names{spec.params().name + ".c", spec.params().name + ".h"};
  for (const Architecture architecture : kArchitectures)
    names.push_back(spec.module_name(architecture) + ".v");
  for (std::size_t k = 0; k < spec.maps().size(); ++k) names.push_back(spec.prefix(k) + ".slp");
  return names;
}

// What each simulator is given. A layer so large that it would take minutes gets fewer vectors.
struct Dose {
  double gate_evaluations;
  double least_random;
  double most_random;
};
constexpr Dose kVerilatorDose{2e9, 30, 10000};
// The C check needs more vectors than a slice has lanes.
constexpr Dose kCDose{2e9, 100, 10000};
constexpr Dose kIcarusDose{2e7, 2, 300};
// Past this, a tool takes gigabytes for the three modules. So each is simulated alone, and one tool runs at a
// time.
constexpr int kMostGatesTogether = 20000;

// Which vectors a check runs.
struct Coverage {
  int units;  // All, or none.
  int random;

  Coverage(const StoredDesign& stored, const Dose& dose, int cycles) {
    const DesignSpec& spec = stored.spec;
    // With stalls, a vector takes about four times its cycles.
    const double affordable = dose.gate_evaluations / (4.0 * cycles * spec.params().columns *
                                                       (stored.comb_xors + spec.layer().width()));
    units = spec.state_bits() <= 4 * affordable ? spec.state_bits() : 0;
    random = static_cast<int>(std::clamp(affordable, dose.least_random, dose.most_random));
  }

  [[nodiscard]] std::vector<TestVector> vectors(const DesignSpec& spec) const {
    auto all = test_vectors(spec.maps(), spec.params().columns, random);
    const auto ways = std::ssize(spec.maps());
    all.erase(all.begin() + ways * (1 + units), all.end() - ways * random);
    return all;
  }

  [[nodiscard]] std::string text(const DesignSpec& spec) const {
    return fmt::format("zero, {} unit and {} random vectors{}", units, random,
                       spec.two_way() ? " each way" : "");
  }
};

void expect_ports(const Netlist& netlist, const std::vector<ModulePort>& ports) {
  for (const ModulePort& port : ports) std::ignore = netlist.port(port.name, port.input, port.width);
  if (netlist.ports.size() != ports.size()) throw CheckFailure("it has a port too many");
}

// Of these modules, the most clocks that one takes for a vector.
int slowest_cycles(const DesignSpec& spec, std::span<const Architecture> modules) {
  int cycles = 1;
  for (const Architecture architecture : modules) cycles = std::max(cycles, spec.cycles(architecture));
  return cycles;
}

void prove_comb_module(const StoredDesign& stored, const Netlist& netlist, const ToolLimits& limits,
                       std::vector<TestVector>* directed) {
  const DesignSpec& spec = stored.spec;

  for (std::size_t k = 0; k < spec.maps().size(); ++k) {
    CombPorts ports{netlist.port("x_i", true, spec.state_bits()),
                    netlist.port("y_o", false, spec.state_bits())};
    if (spec.two_way()) ports.held = {{netlist.port("inverse_i", true, 1)[0], k == 1}};
    std::vector<BitVector> inputs;
    const auto hand_on = [&] {
      for (std::size_t i = 0; directed != nullptr && i < inputs.size(); ++i)
        directed->push_back({k, inputs[i], apply_to_columns(spec.maps()[k], inputs[i])});
    };
    try {
      prove_combinational(netlist, ports, spec.maps()[k], limits);
    } catch (const CheckFailure& failure) {
      if (const auto& x = failure.input()) inputs = {*x};
      hand_on();
      throw;
    }
    if (directed != nullptr) inputs = rare_inputs(netlist, ports, limits);
    hand_on();
  }
}

class DesignVerifier {
 public:
  DesignVerifier(const StoredDesign& stored, const FileSet& files, const ToolLimits& limits)
      : stored_(stored),
        spec_(stored.spec),
        files_(files),
        limits_(limits),
        large_(stored.comb_xors * spec_.params().columns > kMostGatesTogether) {}

  std::vector<Check> run(std::string* waveform) {
    std::vector<std::pair<std::string, std::function<std::string()>>> steps{
        {"co-simulation", [&] { return cosimulate(waveform); }}};
    for (const Architecture architecture : kArchitectures) {
      steps.emplace_back(to_string(architecture) + " proof", [this, architecture] {
        return prove_module(stored_, architecture, file(spec_.module_name(architecture) + ".v"), limits_,
                            &directed_);
      });
    }
    if (stored_.files.contains(spec_.netlist_file()))
      steps.emplace_back("netlist proof", [&] { return prove_netlist(); });
    steps.emplace_back("C", [&] { return check_c(); });
    steps.emplace_back("circuit files", [&] { return check_circuits(); });
    steps.emplace_back("hand-over files", [&] { return check_hand_over(); });
    steps.emplace_back("four-state simulation", [&] { return simulate_with_x(); });

    // The simulations wait for the vectors that the proofs of combinational modules suggest.
    std::vector<Check> checks(steps.size());
    const auto run_step = [&](std::size_t k) {
      if (checks[k].name.empty()) checks[k] = run_check(steps[k].first, steps[k].second);
    };
    for (std::size_t k = 0; k < kArchitectures.size(); ++k) {
      if (!model_of(kArchitectures[k]).stream(spec_)) run_step(1 + k);
    }
    Workers{large_ ? 1 : limits_.threads}.run_share(static_cast<int>(steps.size()), run_step);
    return checks;
  }

 private:
  [[nodiscard]] const std::string& file(const std::string& name) const {
    if (!files_.contains(name)) throw CheckFailure(name + " is missing");
    return files_.at(name);
  }

  // The bench and the vectors are made anew, so that nothing in the folder has a say in its own verdict.
  // Gives what was covered.
  std::string simulate_modules(const std::vector<Architecture>& modules, const Dose& dose,
                               const std::function<void(const Simulation&)>& simulate) const {
    const ScratchFolder folder;
    VerilogSources sources{folder, {}};
    for (const Architecture architecture : modules) {
      const std::string& name = sources.files.emplace_back(spec_.module_name(architecture) + ".v");
      folder.write(name, file(name));
    }
    const Coverage coverage(stored_, dose, slowest_cycles(spec_, modules));
    auto vectors = coverage.vectors(spec_);
    vectors.insert(vectors.begin(), directed_.begin(), directed_.end());
    simulate({sources, spec_.params().name,
              [&](std::size_t count) { return to_testbench(spec_, count, modules); }, std::move(vectors)});
    return coverage.text(spec_);
  }

  std::string simulate_all(const Dose& dose, const std::function<void(const Simulation&)>& simulate) const {
    if (!large_)
      return "all three modules: " +
             simulate_modules({kArchitectures.begin(), kArchitectures.end()}, dose, simulate);
    std::vector<std::string> covered;
    covered.reserve(kArchitectures.size());
    for (const Architecture architecture : kArchitectures)
      covered.push_back(to_string(architecture) + ": " + simulate_modules({architecture}, dose, simulate));
    return fmt::format("{}", fmt::join(covered, "; "));
  }

  std::string cosimulate(std::string* waveform) const {
    return "Verilator, " +
           simulate_all(kVerilatorDose,
                        [&](const Simulation& run) { simulate_two_states(run, limits_, waveform); }) +
           ", with stalls and resets";
  }

  [[nodiscard]] std::string simulate_with_x() const {
    return "Icarus, " +
           simulate_all(kIcarusDose, [&](const Simulation& run) { simulate_four_states(run, limits_); }) +
           ", and no x";
  }

  // The models are the proof's only knowledge of the library, so they must be those that yosys read from it.
  [[nodiscard]] std::string prove_netlist() const {
    if (!stored_.files.contains(kCellModelsFile) ||
        !is_as_written(file(kCellModelsFile), stored_.files.at(kCellModelsFile)))
      throw CheckFailure(fmt::format("{} is not as it was written", kCellModelsFile));
    const ScratchFolder folder;
    const VerilogSources sources{folder, {kCellModelsFile, spec_.netlist_file()}};
    for (const std::string& name : sources.files) folder.write(name, file(name));
    prove_each(read_verilog(sources, spec_.module_name(Architecture::comb), limits_),
               [&](const Netlist& netlist) {
                 expect_ports(netlist, model_of(Architecture::comb).ports(spec_));
                 prove_comb_module(stored_, netlist, limits_, nullptr);
               });
    return spec_.netlist_file() + " is equal to the matrix for every input, by the library's cell functions";
  }

  [[nodiscard]] std::string check_c() const {
    const ScratchFolder folder;
    const std::string& name = spec_.params().name;
    for (const char* extension : {".c", ".h"}) folder.write(name + extension, file(name + extension));

    Coverage coverage(stored_, kCDose, slowest_cycles(spec_, kArchitectures));
    coverage.units = spec_.state_bits();
    folder.write("vectors.hex", to_vector_file(coverage.vectors(spec_)));
    run_c_check(folder, name, to_c_check(spec_), stored_.comb_xors, limits_);
    return "scalar, bulk and every lane of 64 to 512: " + coverage.text(spec_);
  }

  void check_blif(const std::string& prefix, const Layer& map) const {
    const Netlist netlist = read_blif(file(prefix + ".blif"), prefix, limits_);
    CombPorts ports;
    for (int k = 0; k < map.width(); ++k) {
      ports.inputs.push_back(netlist.port(fmt::format("x{}", k), true, 1)[0]);
      ports.outputs.push_back(netlist.port(fmt::format("y{}", k), false, 1)[0]);
    }
    prove_combinational(netlist, ports, map, limits_);
  }

  void check_circuit(const std::string& name, std::size_t k) const {
    const Layer& map = spec_.maps()[k];
    const XorNetwork network =
        name.ends_with(".blif")
            ? XorNetwork()
            : read_circuit(SourceText(name, file(name)), map.width(), map.width()).network;
    try {
      if (name.ends_with(".blif")) return check_blif(spec_.prefix(k), map);
      expect_matrix(map, network.matrix());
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

  [[nodiscard]] std::string check_hand_over() const {
    for (const auto& [name, sum] : stored_.files) {
      const bool runs_tests = name.starts_with("tb/") || name.ends_with(".core") || name.ends_with(".f");
      if (!runs_tests) continue;
      if (!is_as_written(file(name), sum)) throw CheckFailure(name + " is not as it was written");
    }
    return "the test bench, its vectors and the file lists are as they were written";
  }

  const StoredDesign& stored_;
  const DesignSpec& spec_;
  const FileSet& files_;
  const ToolLimits& limits_;
  bool large_;
  std::vector<TestVector> directed_;
};

}  // namespace

std::string prove_module(const StoredDesign& stored, Architecture architecture, const std::string& verilog,
                         const ToolLimits& limits, std::vector<TestVector>* directed) {
  const DesignSpec& spec = stored.spec;
  const std::string top = spec.module_name(architecture);
  const ScratchFolder folder;
  folder.write(top + ".v", verilog);
  const auto readings = read_verilog({folder, {top + ".v"}}, top, limits);
  const ArchitectureModel& model = model_of(architecture);
  prove_each(readings, [&](const Netlist& netlist) { expect_ports(netlist, model.ports(spec)); });
  if (const auto stream = model.stream(spec)) {
    std::size_t states = 0;
    prove_each(readings,
               [&](const Netlist& netlist) { states = prove_clocked(netlist, spec, *stream, limits); });
    return fmt::format("right for all data, stalls and resets, in {} control states", states);
  }
  prove_each(readings, [&](const Netlist& netlist) { prove_comb_module(stored, netlist, limits, directed); });
  const Netlist& netlist = readings[0].netlist;
  if (const auto stated = std::int64_t{stored.comb_xors} * spec.params().columns; netlist.xors != stated) {
    throw CheckFailure(fmt::format("it is right, but yosys counts {} XOR gates where design.json says {}",
                                   netlist.xors, stated));
  }
  return fmt::format("equal to the matrix for every input; yosys counts {} XOR gates", netlist.xors);
}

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
