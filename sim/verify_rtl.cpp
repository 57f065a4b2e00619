#include "sim/verify_rtl.hpp"

#include <fmt/format.h>

#include <boost/algorithm/string/replace.hpp>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/emit/testbench.hpp"
#include "sim/comb_proof.hpp"
#include "sim/failure.hpp"
#include "sim/simulation.hpp"

namespace mdsforge {
namespace {

constexpr int kRandomUserVectors = 10000;

// The tools see the user's files under plain names, so that no path becomes part of a script.
std::string source_alias(std::size_t k) { return fmt::format("mdsforge_source{}.v", k); }

std::string with_real_names(std::string text, const UserRtl& rtl) {
  for (std::size_t k = 0; k < rtl.files.size(); ++k)
    boost::replace_all(text, source_alias(k), printable(rtl.files[k].string(), 400));
  return text;
}

// Adds to `arguments` what Verilator needs to read the same dialect.
Netlist read_user_netlist(const UserRtl& rtl, std::vector<std::string>& arguments,
                          const ScratchFolder& folder, const ToolLimits& limits) {
  const auto read = [&](const char* dialect) {
    return read_netlist(fmt::format("read_verilog {} {}", dialect, fmt::join(arguments, " ")), rtl.top,
                        folder.path(), limits);
  };
  try {
    return read("-sv");
  } catch (const CheckFailure& failure) {
    try {
      // Plain Verilog may use a keyword of SystemVerilog as a name.
      Netlist netlist = read("");
      arguments.emplace_back("+1364-2005ext+v");
      return netlist;
    } catch (const CheckFailure&) {
      if (!std::string_view(failure.what()).starts_with("yosys refuses")) throw;
      throw InputError(with_real_names(failure.what(), rtl));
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
    throw InputError(fmt::format("--top must be a plain identifier, not '{}'", printable(rtl.top)));
  }
  const ScratchFolder folder;
  std::vector<std::string> arguments;
  for (std::size_t k = 0; k < rtl.files.size(); ++k) {
    folder.write(source_alias(k), read_source(rtl.files[k]).text());
    const std::string includes = fmt::format("include{}", k);
    std::filesystem::create_directory_symlink(std::filesystem::absolute(rtl.files[k]).parent_path(),
                                              folder.path() / includes);
    arguments.insert(arguments.begin(), "-I" + includes);
    arguments.push_back(source_alias(k));
  }
  require_tools({kYosys, kVerilator, kCxxCompiler});

  std::optional<Netlist> netlist;
  try {
    netlist = read_user_netlist(rtl, arguments, folder, limits);
  } catch (const CheckFailure& failure) {
    return {{"proof", Check::Status::failed, failure.what()}};
  } catch (const ToolError& error) {
    return {{"proof", Check::Status::error, error.what()}};
  }
  const CombPorts ports{netlist->side(true), netlist->side(false)};
  if (!netlist->registers.empty())
    throw InputError(fmt::format("{} has registers; --rtl takes combinational Verilog", rtl.top));
  if (std::ssize(ports.inputs) != layer.bits.columns() || std::ssize(ports.outputs) != layer.bits.rows()) {
    throw InputError(fmt::format("{} has {} input and {} output bits, and the matrix {} and {}", rtl.top,
                                 ports.inputs.size(), ports.outputs.size(), layer.bits.columns(),
                                 layer.bits.rows()));
  }

  auto vectors = test_vectors({layer}, 1, kRandomUserVectors);
  std::vector<Check> checks{run_check("proof", [&] {
    try {
      prove_combinational(*netlist, ports, layer, limits);
    } catch (const CheckFailure& failure) {
      // The simulation, and so the waveform, then starts with the input that the proof found.
      if (const auto& x = failure.input()) vectors.insert(vectors.begin(), {0, *x, layer.apply(*x)});
      throw;
    }
    return fmt::format("equal to the matrix for every input; yosys counts {} XOR gates", netlist->xors);
  })};
  checks[0].detail +=
      fmt::format("; x is {}, y is {}", port_order(*netlist, true), port_order(*netlist, false));
  folder.write("bench.v", wrapper_of(*netlist, rtl.top) +
                              to_comb_testbench("mdsforge", "mdsforge_wrapper", layer.bits, vectors.size()));
  folder.write("vectors.hex", to_vector_file(vectors));
  arguments.emplace_back("bench.v");
  checks.push_back(run_check("co-simulation", [&] {
    simulate({folder, "mdsforge", arguments, vectors.size()}, limits, waveform);
    return fmt::format("Verilator: zero, {} unit and {} random vectors", layer.bits.columns(),
                       kRandomUserVectors);
  }));
  checks[1].detail = with_real_names(checks[1].detail, rtl);
  return checks;
}

}  // namespace mdsforge
