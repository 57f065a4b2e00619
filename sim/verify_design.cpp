#include "sim/verify_design.hpp"

#include <fmt/format.h>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/base/workers.hpp"
#include "mdsforge/emit/testbench.hpp"
#include "mdsforge/io/circuit_reader.hpp"
#include "sim/clocked_proof.hpp"
#include "sim/comb_proof.hpp"
#include "sim/failure.hpp"
#include "sim/simulation.hpp"

namespace mdsforge {
namespace {

// The files without which a folder is no design, whatever its design.json lists.
std::vector<std::string> essential_files(const DesignSpec& spec) {
  std::vector<std::string> names{spec.params().name + ".c", spec.params().name + ".h", "tb/vectors.hex"};
  for (const Architecture architecture : kArchitectures)
    names.push_back(spec.module_name(architecture) + ".v");
  for (std::size_t k = 0; k < spec.maps().size(); ++k) names.push_back(spec.prefix(k) + ".slp");
  return names;
}

// 10,000 for each column and direction, unless the serial module's clocks would make that take minutes.
int random_vectors(const StoredDesign& stored) {
  constexpr double kGateEvaluations = 2e9;
  const DesignSpec& spec = stored.spec;
  const double each = 4.0 * spec.cycles(Architecture::serial) * spec.params().columns *
                      (stored.comb_xors + spec.layer().width());
  return static_cast<int>(std::clamp(kGateEvaluations / each, 100.0, 10000.0));
}

class DesignVerifier {
 public:
  DesignVerifier(const StoredDesign& stored, const FileSet& files, const ToolLimits& limits)
      : stored_(stored),
        spec_(stored.spec),
        files_(files),
        limits_(limits),
        random_(random_vectors(stored)),
        vectors_(test_vectors(spec_.maps(), spec_.params().columns, random_)),
        vector_file_(to_vector_file(vectors_)) {}

  std::vector<Check> run(std::string* waveform) {
    std::vector<std::pair<std::string, std::function<std::string()>>> steps{
        {"co-simulation", [&] { return cosimulate(waveform); }}};
    for (const Architecture architecture : kArchitectures) {
      steps.emplace_back(to_string(architecture) + " proof", [this, architecture] {
        return prove_module(stored_, architecture, file(spec_.module_name(architecture) + ".v"), limits_);
      });
    }
    steps.emplace_back("C", [&] { return check_c(); });
    steps.emplace_back("circuit files", [&] { return check_circuits(); });
    steps.emplace_back("hand-over files", [&] { return check_hand_over(); });
    std::vector<Check> checks(steps.size());
    Workers{limits_.threads}.run_share(static_cast<int>(steps.size()), [&](int k) {
      checks[k] = run_check(steps[k].first, steps[k].second);
    });
    return checks;
  }

 private:
  [[nodiscard]] const std::string& file(const std::string& name) const {
    if (!files_.contains(name)) throw CheckFailure(name + " is missing");
    return files_.at(name);
  }

  [[nodiscard]] std::string coverage() const {
    return fmt::format("zero, {} unit and {} random vectors{}", spec_.state_bits(), random_,
                       spec_.two_way() ? " each way" : "");
  }

  // The bench and the vectors are made anew, so that nothing in the folder has a say in its own verdict.
  std::string cosimulate(std::string* waveform) const {
    const ScratchFolder folder;
    Simulation simulation{folder, spec_.params().name, {"bench.v"}, vectors_.size()};
    for (const Architecture architecture : kArchitectures) {
      const std::string& name = simulation.arguments.emplace_back(spec_.module_name(architecture) + ".v");
      folder.write(name, file(name));
    }
    folder.write("bench.v", to_testbench(spec_, vectors_.size()));
    folder.write("vectors.hex", vector_file_);
    simulate(simulation, limits_, waveform);
    return "Verilator, all three modules: " + coverage() + ", with stalls and resets";
  }

  [[nodiscard]] std::string check_c() const {
    const ScratchFolder folder;
    const std::string& name = spec_.params().name;
    for (const char* extension : {".c", ".h"}) folder.write(name + extension, file(name + extension));
    folder.write("tb/check.c", to_c_check(spec_));
    folder.write("vectors.hex", vector_file_);
    run_c_check(folder, name, stored_.comb_xors, limits_);
    return "scalar, bulk and every lane of 64 to 512: " + coverage();
  }

  void check_blif(const std::string& prefix, const Layer& map) const {
    const ScratchFolder folder;
    folder.write("circuit.blif", file(prefix + ".blif"));
    const Netlist netlist = read_netlist("read_blif circuit.blif", prefix, folder.path(), limits_);
    CombPorts ports;
    for (int k = 0; k < map.width(); ++k) {
      ports.inputs.push_back(netlist.port(fmt::format("x{}", k), true, 1)[0]);
      ports.outputs.push_back(netlist.port(fmt::format("y{}", k), false, 1)[0]);
    }
    prove_combinational(netlist, ports, map, limits_);
  }

  [[nodiscard]] std::string check_circuits() const {
    std::vector<std::string> checked;
    for (std::size_t k = 0; k < spec_.maps().size(); ++k) {
      const Layer& map = spec_.maps()[k];
      for (const std::string extension : {".slp", ".steps", ".bristol", ".nist", ".qasm", ".blif"}) {
        const std::string name = spec_.prefix(k) + extension;
        if (extension != ".slp" && !stored_.files.contains(name)) continue;
        const Check check = run_check(name, [&] {
          if (extension == ".blif") {
            check_blif(spec_.prefix(k), map);
            return "";
          }
          const XorNetwork network =
              read_circuit(SourceText(name, file(name)), map.width(), map.width()).network;
          expect_matrix(map, network.matrix());
          if (network.xors() == stored_.circuits[k].xors && network.depth() == stored_.circuits[k].depth)
            return "";
          throw CheckFailure(fmt::format("it has {} XORs at depth {}, and design.json says otherwise",
                                         network.xors(), network.depth()));
        });
        if (check.status == Check::Status::error) throw ToolError(check.detail);
        if (check.status == Check::Status::failed)
          throw CheckFailure(check.detail.starts_with(name) ? check.detail : name + ": " + check.detail);
        checked.push_back(name);
      }
    }
    return fmt::format("proved equal to the matrix: {}", fmt::join(checked, ", "));
  }

  [[nodiscard]] std::string check_hand_over() const {
    for (const auto& [name, sum] : stored_.files) {
      const bool runs_tests = name.starts_with("tb/") || name.ends_with(".core") || name.ends_with(".f");
      if (!runs_tests) continue;
      // Version control may have changed the line ends.
      std::string text = file(name);
      std::erase(text, '\r');
      if (checksum(text) != sum) throw CheckFailure(name + " is not as it was written");
    }
    return "the test bench, its vectors and the file lists are as they were written";
  }

  const StoredDesign& stored_;
  const DesignSpec& spec_;
  const FileSet& files_;
  const ToolLimits& limits_;
  int random_;
  std::vector<TestVector> vectors_;
  std::string vector_file_;
};

}  // namespace

std::string prove_module(const StoredDesign& stored, Architecture architecture, const std::string& verilog,
                         const ToolLimits& limits) {
  const DesignSpec& spec = stored.spec;
  const std::string top = spec.module_name(architecture);
  const ScratchFolder folder;
  folder.write(top + ".v", verilog);
  const Netlist netlist = read_netlist("read_verilog " + top + ".v", top, folder.path(), limits);
  if (architecture != Architecture::comb) {
    return fmt::format("right for all data, stalls and resets, in {} control states",
                       prove_clocked(netlist, spec, architecture, limits));
  }
  if (netlist.ports.size() != 1 + spec.maps().size())
    throw CheckFailure("it does not have the ports of a comb module");
  for (std::size_t k = 0; k < spec.maps().size(); ++k) {
    CombPorts ports{netlist.port("x_i", true, spec.state_bits()),
                    netlist.port("y_o", false, spec.state_bits())};
    if (spec.two_way()) ports.held = {{netlist.port("inverse_i", true, 1)[0], k == 1}};
    prove_combinational(netlist, ports, spec.maps()[k], limits);
  }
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
  constexpr std::size_t kLargestFile = std::size_t{1} << 28;
  std::vector<std::string> names = essential_files(stored.spec);
  for (const auto& file : stored.files) names.push_back(file.first);
  FileSet files;
  for (const std::string& name : names) {
    if (!files.contains(name) && std::filesystem::is_regular_file(folder / name))
      files[name] = read_file(folder / name, kLargestFile);
  }
  return files;
}

}  // namespace mdsforge
