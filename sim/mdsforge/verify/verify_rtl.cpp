#include "mdsforge/verify/verify_rtl.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <boost/algorithm/string/replace.hpp>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/emit/testbench.hpp"
#include "mdsforge/prove/comb_proof.hpp"
#include "mdsforge/simulate/simulation.hpp"
#include "mdsforge/tools/failure.hpp"

namespace mdsforge {
namespace {

constexpr int kRandomUserVectors = 10000;
// Icarus is some hundred times slower than Verilator.
constexpr int kRandomFourStateVectors = 1000;

// The tools see the user's files under plain names, so that no path becomes part of a script.
std::string source_alias(std::size_t k) { return fmt::format("mdsforge_source{}.v", k); }

std::string with_real_names(std::string text, const UserRtl& rtl) {
  for (std::size_t k = 0; k < rtl.files.size(); ++k) {
    boost::replace_all(text, "simulated/" + source_alias(k), source_alias(k));
    boost::replace_all(text, source_alias(k), printable(rtl.files[k].string(), 400));
  }
  return text;
}

// Leaves in `sources` the dialect that could be read.
std::vector<Reading> read_in_either_dialect(const UserRtl& rtl, VerilogSources& sources,
                                            const ToolLimits& limits) {
  try {
    sources.system_verilog = true;
    return read_verilog(sources, rtl.top, limits);
  } catch (const Unreadable& refusal) {
    try {
      // Plain Verilog may use a keyword of SystemVerilog as a name.
      sources.system_verilog = false;
      return read_verilog(sources, rtl.top, limits);
    } catch (const Unreadable&) {
      throw InputError(with_real_names(refusal.what(), rtl));
    }
  }
}

// A module with the ports x_i and y_o round the user's.
std::string wrapper_of(const Netlist& netlist, const std::string& top) {
  std::array<std::size_t, 2> used{};
  std::vector<std::string> connections;
  for (const Netlist::Port& port : netlist.ports) {
    std::size_t& at = used[port.input ? 0 : 1];
    connections.push_back(
        fmt::format(".\\{} ({}[{} +: {}])", port.name, port.input ? "x_i" : "y_o", at, port.nets.size()));
    at += port.nets.size();
  }
  return fmt::format(
      "module mdsforge_wrapper(input wire [{}:0] x_i, output wire [{}:0] y_o);\n  {} "
      "u_design({});\nendmodule\n",
      used[0] - 1, used[1] - 1, top, fmt::join(connections, ", "));
}

// Empty when the ports have the layer's widths.
std::string misfit_of(const Netlist& netlist, const Layer& layer) {
  const auto inputs = std::ssize(netlist.side(true));
  const auto outputs = std::ssize(netlist.side(false));
  if (inputs == layer.bits.columns() && outputs == layer.bits.rows()) return "";
  return fmt::format("has {} input and {} output bits, and the matrix {} and {}", inputs, outputs,
                     layer.bits.columns(), layer.bits.rows());
}

std::string port_order(const Netlist& netlist, bool input) {
  std::vector<std::string> names;
  for (const Netlist::Port& port : netlist.ports) {
    if (port.input == input) names.insert(names.begin(), port.name);
  }
  return printable(names.size() == 1 ? names[0] : fmt::format("{{{}}}", fmt::join(names, ", ")), 120);
}

}  // namespace

std::vector<Check> verify_rtl(const Layer& layer, const UserRtl& rtl, const ToolLimits& limits,
                              std::string* waveform) {
  if (!consists_of(rtl.top, is_name_character) || is_digit(rtl.top[0])) {
    throw InputError(fmt::format("`top` must be a plain identifier, not '{}'", printable(rtl.top)));
  }
  const ScratchFolder folder;
  VerilogSources sources{folder, {}};
  for (std::size_t k = 0; k < rtl.files.size(); ++k) {
    folder.write(sources.files.emplace_back(source_alias(k)), read_source(rtl.files[k]).text());
    sources.include_folders.insert(sources.include_folders.begin(), fmt::format("include{}", k));
    std::filesystem::create_directory_symlink(std::filesystem::absolute(rtl.files[k]).parent_path(),
                                              folder.path() / sources.include_folders[0]);
  }
  require_tools({kYosys, kVerilator, kCxxCompiler, kIcarus, kIcarusRuntime});

  std::vector<Reading> readings;
  try {
    readings = read_in_either_dialect(rtl, sources, limits);
  } catch (const CheckFailure& failure) {
    return {{"proof", Check::Status::failed, failure.what()}};
  } catch (const ToolError& error) {
    return {{"proof", Check::Status::error, with_real_names(error.what(), rtl)}};
  }
  const Netlist& netlist = readings[0].netlist;
  if (!netlist.registers.empty())
    throw InputError(fmt::format("{} has registers; `rtl` takes combinational Verilog", rtl.top));
  if (const std::string misfit = misfit_of(netlist, layer); !misfit.empty())
    throw InputError(rtl.top + " " + misfit);

  // The simulations, and so the waveform, start with the inputs that the proof suggests.
  std::vector<TestVector> directed;
  std::vector<Check> checks{run_check("proof", [&] {
    try {
      prove_each(readings, [&](const Netlist& read) {
        if (const std::string misfit = misfit_of(read, layer); !misfit.empty())
          throw CheckFailure("it " + misfit);
        const CombPorts ports{read.side(true), read.side(false)};
        prove_combinational(read, ports, layer, limits);
        for (const BitVector& x : rare_inputs(read, ports, limits))
          directed.push_back({0, x, layer.apply(x)});
      });
    } catch (const CheckFailure& failure) {
      if (const auto& x = failure.input()) directed = {{0, *x, layer.apply(*x)}};
      throw;
    }
    return fmt::format("equal to the matrix for every input; yosys counts {} XOR gates", netlist.xors);
  })};
  checks[0].detail +=
      fmt::format("; x is {}, y is {}", port_order(netlist, true), port_order(netlist, false));

  const auto simulation = [&](int random) {
    auto vectors = test_vectors({layer}, 1, random);
    vectors.insert(vectors.begin(), directed.begin(), directed.end());
    const auto bench = [&](std::size_t count) {
      return wrapper_of(netlist, rtl.top) +
             to_comb_testbench("mdsforge", "mdsforge_wrapper", layer.bits, count);
    };
    return Simulation{sources, "mdsforge", bench, std::move(vectors)};
  };
  const auto coverage = [&](int random) {
    return fmt::format("zero, {} unit{} and {} random vectors", layer.bits.columns(),
                       directed.empty() ? "" : fmt::format(", {} directed", directed.size()), random);
  };
  checks.push_back(run_check("co-simulation", [&] {
    simulate_two_states(simulation(kRandomUserVectors), limits, waveform);
    return "Verilator: " + coverage(kRandomUserVectors);
  }));
  checks.push_back(run_check("four-state simulation", [&] {
    simulate_four_states(simulation(kRandomFourStateVectors), limits);
    return "Icarus: no x on " + coverage(kRandomFourStateVectors);
  }));
  for (Check& check : checks) check.detail = with_real_names(check.detail, rtl);
  return checks;
}

}  // namespace mdsforge
