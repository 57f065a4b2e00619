#include "mdsforge/flow/verify.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>
#include <variant>

#include "mdsforge/base/error.hpp"
#include "mdsforge/circuit/in_place_program.hpp"
#include "mdsforge/store/files.hpp"
#include "mdsforge/store/output_file.hpp"
#include "mdsforge/tools/failure.hpp"
#include "mdsforge/user/file_list.hpp"
#include "mdsforge/verify/verify_design.hpp"
#include "mdsforge/verify/verify_prime_design.hpp"

namespace mdsforge::flow {
namespace {

// Writes the waveform of a failed simulation, if there is one, and returns its path.
std::filesystem::path leave_waveform(std::string waveform, const std::filesystem::path& path,
                                     const Observer& observer) try {
  if (waveform.empty()) return {};
  check_replaceable(path);
  replace_file(path, sealed(std::move(waveform)));
  return path;
} catch (const InputError& error) {
  observer.note(std::string("warning: no waveform is left: ") + error.what());
  return {};
}

// If the outputs are a permutation of the matrix's rows, this gives the output that computes each row.
std::optional<std::vector<int>> order_of_outputs(const BitMatrix& wanted, const BitMatrix& actual) {
  std::multimap<BitVector, int> outputs;
  for (int i = 0; i < actual.rows(); ++i) outputs.emplace(actual[i], i);
  std::vector<int> order;
  for (const BitVector& row : wanted) {
    const auto [output, end] = outputs.equal_range(row);
    if (output == end) return std::nullopt;
    order.push_back(output->second);
    outputs.erase(output);
  }
  return order;
}

// In-place programs are often published without the order in which their registers end.
void expect_matrix_in_order(const Layer& layer, const BitMatrix& actual) try {
  expect_matrix(layer, actual);
} catch (const CheckFailure& failure) {
  const auto order = order_of_outputs(layer.bits, actual);
  if (!order) throw;
  throw CheckFailure(fmt::format("only the order of the outputs differs: counting from 0, the rows of the "
                                 "matrix are the circuit's outputs {}; {}",
                                 fmt::join(*order, ", "), failure.what()),
                     failure.input());
}

}  // namespace

std::vector<Verification> verify(const std::vector<std::filesystem::path>& folders,
                                 const VerifyParams& params) {
  std::vector<std::variant<StoredDesign, StoredPrimeDesign>> designs;
  for (const auto& folder : folders) {
    std::error_code error;
    if (!std::filesystem::is_directory(folder, error)) {
      throw InputError(fmt::format(
          "'{}' is not a folder; to check your own design against a matrix, give `rtl` or `circuit`",
          printable_path(folder)));
    }
    const auto prime = read_prime_design(folder);
    prime ? designs.emplace_back(*prime) : designs.emplace_back(read_design(folder));
  }
  std::vector<Verification> results;
  for (std::size_t k = 0; k < designs.size(); ++k) {
    const Stage stage(params.observer, fmt::format("verifying {} of {}", k + 1, designs.size()));
    if (const auto* prime = std::get_if<StoredPrimeDesign>(&designs[k])) {
      results.push_back(
          {.target = folders[k].string(),
           .layer = {},
           .checks = verify_design(*prime, read_design_files(*prime, folders[k]), params.limits),
           .over_prime = prime->spec.matrix});
      continue;
    }
    const auto& stored = std::get<StoredDesign>(designs[k]);
    std::string waveform;
    const std::vector<Check> checks = verify_design(stored, read_design_files(stored, folders[k]),
                                                    params.limits, params.trace ? &waveform : nullptr);
    results.push_back({folders[k].string(), stored.spec.layer(), checks,
                       leave_waveform(std::move(waveform), folders[k] / "failure.vcd", params.observer)});
  }
  return results;
}

Verification verify(const Layer& layer, const UserRtl& rtl, const VerifyParams& params) {
  const Stage stage(params.observer, "verifying");
  const UserRtl listed = with_lists_read(rtl);
  ToolLimits limits = params.limits;
  limits.note = params.observer.note;
  std::string waveform;
  const RtlVerdict verdict = judge_rtl(layer, listed, limits, params.trace ? &waveform : nullptr);
  const auto path = leave_waveform(std::move(waveform), listed.top + ".vcd", params.observer);
  if (!verdict.unused_ports.empty()) {
    const std::string ports = printable(fmt::to_string(fmt::join(verdict.unused_ports, ", ")), 2000);
    params.observer.note(fmt::format(
        "note: these ports of {} are unused or carry no data, and were not checked: {}", listed.top, ports));
  }
  return {listed.top, layer, verdict.checks, path, verdict.passing};
}

Verification verify(const Layer& layer, const XorNetwork& network, const std::string& name) {
  if (network.inputs() != layer.bits.columns() || std::ssize(network.outputs()) != layer.bits.rows()) {
    throw InputError(fmt::format("{} has {} inputs and {} outputs, and the matrix {} and {}", name,
                                 network.inputs(), network.outputs().size(), layer.bits.columns(),
                                 layer.bits.rows()));
  }
  return {name, layer, {run_check("proof", [&] {
            expect_matrix_in_order(layer, network.matrix());
            const auto program = InPlaceProgram::from_network(network);
            return fmt::format("equal to the matrix for every input; {} XORs at depth {}{}", network.xors(),
                               network.depth(),
                               program ? fmt::format("; in place, {} layers", program->layers()) : "");
          })}};
}

}  // namespace mdsforge::flow
