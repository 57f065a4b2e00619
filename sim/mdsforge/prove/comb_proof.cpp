// One pass of affine values decides a network of XORs. For other logic the unit vectors give the only matrix
// that it could be, and decision diagrams then show that it is that matrix for every input.
#include "mdsforge/prove/comb_proof.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "mdsforge/emit/module_ports.hpp"
#include "mdsforge/prove/affine.hpp"
#include "mdsforge/prove/decision_diagrams.hpp"
#include "mdsforge/tools/failure.hpp"

namespace mdsforge {
namespace {

struct PushedMap {
  BitMatrix matrix;
  BitVector constant;
  int unknown_output = -1;
  std::string cause{};  // Of that.
};

// The nets when the inputs are variables, or are the bits of `x`.
std::vector<AffineValues::Value> settled(AffineValues& values, const Netlist& netlist, const CombPorts& ports,
                                         const BitVector* x) {
  auto nets = AffineValues::blank(netlist);
  for (int j = 0; j < std::ssize(ports.inputs); ++j)
    nets[ports.inputs[j]] = x == nullptr ? values.variable(j)
                            : (*x)[j]    ? AffineValues::kOne
                                         : AffineValues::kZero;
  values.settle(netlist, nets);
  return nets;
}

PushedMap push_through(const Netlist& netlist, const CombPorts& ports, const BitVector* x = nullptr) {
  const auto width = static_cast<int>(ports.inputs.size());
  AffineValues values(width);
  const auto nets = settled(values, netlist, ports, x);
  PushedMap map{BitMatrix(static_cast<int>(ports.outputs.size()), width), BitVector(ports.outputs.size())};
  for (int i = 0; i < map.matrix.rows(); ++i) {
    const AffineValues::Value value = nets[ports.outputs[i]];
    if (value == AffineValues::kUnknown) {
      map.unknown_output = i;
      map.cause = AffineValues::cause_of(netlist, nets, {ports.outputs[i]});
      break;
    }
    map.matrix[i] = values.terms(value);
    map.constant[i] = (value & 1) != 0;
  }
  return map;
}

}  // namespace

BitVector output_for(const Netlist& netlist, const CombPorts& ports, const BitVector& x) {
  const PushedMap result = push_through(netlist, ports, &x);
  if (result.unknown_output >= 0)
    throw CheckFailure(fmt::format("{}: output bit {} is unknown for x = {}", result.cause,
                                   result.unknown_output, verilog::literal(x)),
                       x);
  return result.constant;
}

AffineGuess guess_affine(const Netlist& netlist, const CombPorts& ports) {
  const BitVector zero(ports.inputs.size());
  const BitVector constant = output_for(netlist, ports, zero);
  const PushedMap found = push_through(netlist, ports);
  if (found.unknown_output < 0) return {found.matrix, constant, true};
  BitMatrix columns(found.matrix.columns(), found.matrix.rows());
  for (int j = 0; j < columns.rows(); ++j)
    columns[j] = output_for(netlist, ports, BitVector(zero).set(j)) ^ constant;
  return {columns.transposed(), constant, false};
}

void prove_combinational(const Netlist& netlist, const CombPorts& ports, const Layer& map,
                         const ToolLimits& limits) {
  if (!netlist.registers.empty()) throw CheckFailure("it has registers, so it is not combinational");
  const AffineGuess guess = guess_affine(netlist, ports);
  if (guess.constant.any()) fail_on_input(map, BitVector(ports.inputs.size()), guess.constant);
  expect_matrix(map, guess.matrix);
  if (const auto x = guess.certain ? std::nullopt : find_difference(netlist, ports, guess.matrix, limits)) {
    fail_on_input(map, *x, output_for(netlist, ports, *x),
                  "; the design is not linear, as x = " + verilog::literal(*x) + " shows");
  }
}

std::vector<BitVector> rare_inputs(const Netlist& netlist, const CombPorts& ports, const ToolLimits& limits) {
  // A sum is high for half of all inputs.
  AffineValues values(static_cast<int>(ports.inputs.size()));
  auto nets = settled(values, netlist, ports, nullptr);
  values.settle(netlist.idle_gates, nets);
  const auto affine = [&](const std::vector<Netlist::Gate>& gates) {
    return std::all_of(gates.begin(), gates.end(),
                       [&](const auto& gate) { return nets[gate.output] != AffineValues::kUnknown; });
  };
  if (affine(netlist.gates) && affine(netlist.idle_gates)) return {};
  return find_rare_inputs(netlist, ports, limits);
}

}  // namespace mdsforge
