#include "mdsforge/io/circuit_reader.hpp"

#include <fmt/core.h>

#include <unordered_map>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/io/circuit_statements.hpp"
#include "mdsforge/io/limits.hpp"

namespace mdsforge {
namespace {

// x7, x[7] and x_7 are one name.
std::string canonical_name(std::string_view name) {
  std::string plain(name);
  if (name.size() > 1 && (name[0] == 'x' || name[0] == 'y') && (name[1] == '[' || name[1] == '_')) {
    const std::string_view digits = name.substr(2, name.size() - (name[1] == '[' ? 3 : 2));
    if (consists_of(digits, is_digit)) plain = name[0] + std::string(digits);
  }
  return plain;
}

// Ports count from 1 when the outputs do, or, where they cannot tell, when the inputs do.
int first_port_number(const std::vector<CircuitStatement>& statements, int outputs) {
  const std::string last = fmt::format("y{}", outputs);
  bool from_one = false;
  for (const auto& statement : statements) {
    const std::string name = canonical_name(statement.target);
    if (name == "y0") return 0;
    from_one |= name == last;
  }
  return from_one ? 1 : 0;
}

}  // namespace

CircuitReading read_circuit(const SourceText& source, int inputs, int outputs) {
  const CircuitText text = read_statements(source, inputs, outputs);
  if (text.statements.empty()) source.fail(0, "no circuit in the file");
  CircuitReading reading{XorNetwork(inputs)};
  const int base = text.wires ? 0 : first_port_number(text.statements, outputs);
  if (base == 1) reading.notes.emplace_back("inputs and outputs are read as counting from 1");

  std::unordered_map<std::string, int> signals;
  for (int j = 0; j < inputs; ++j) signals[fmt::format("{}{}", text.wires ? "" : "x", j + base)] = j;
  const auto signal_of = [&](std::string_view name) {
    const auto found = signals.find(canonical_name(name));
    if (found == signals.end()) {
      source.fail(name, fmt::format("'{}' is read before it is assigned; the matrix has {} inputs",
                                    printable(name), inputs));
    }
    return found->second;
  };
  for (const auto& [target, first, count, accumulates] : text.statements) {
    int sum = accumulates ? signal_of(target) : XorNetwork::kZero;
    for (const std::string_view term : std::span(text.terms).subspan(first, count)) {
      if (text.wires || term != "0") sum = reading.network.add_xor(sum, signal_of(term));
      if (reading.network.xors() > kMaxCircuitGates)
        source.fail(term, fmt::format("the circuit is past the limit of {} gates", kMaxCircuitGates));
    }
    const auto [place, fresh] = signals.emplace(canonical_name(target), sum);
    const auto own_term = [&, name = target](std::string_view term) { return term == name; };
    const auto terms = std::span(text.terms).subspan(first, count);
    if (!fresh && !accumulates && std::none_of(terms.begin(), terms.end(), own_term)) {
      source.fail(target, fmt::format("'{}' is assigned twice, or is an input", printable(target)));
    }
    place->second = sum;
  }
  for (int i = 0; i < outputs; ++i) {
    const std::string name =
        text.wires ? std::to_string(*text.wires - outputs + i) : fmt::format("y{}", i + base);
    if (!signals.contains(name))
      source.fail(source.text().size(),
                  fmt::format("the output {} is never assigned; the matrix has {} outputs", name, outputs));
    reading.network.add_output(signals.at(name));
  }
  if (const std::string extra = fmt::format("y{}", outputs + base); signals.contains(extra)) {
    reading.notes.push_back(
        fmt::format("{} is read as a temporary, because the matrix has {} outputs", extra, outputs));
  }
  return reading;
}

}  // namespace mdsforge
