#include "mdsforge/read/circuit_reader.hpp"

#include <fmt/format.h>

#include <unordered_map>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/read/circuit_statements.hpp"
#include "mdsforge/read/limits.hpp"

namespace mdsforge {
namespace {

// x7, x[7] and x_7 are one name, and so is bit 7 of whichever register holds the inputs.
std::string canonical_name(std::string_view name, const CircuitText& text) {
  const std::string_view stem = name.substr(0, name.find('['));
  if (stem != name && name.ends_with(']') && (stem == text.input_register || stem == text.output_register)) {
    const std::string_view digits = name.substr(stem.size() + 1, name.size() - stem.size() - 2);
    if (consists_of(digits, is_digit)) return (stem == text.input_register ? "x" : "y") + std::string(digits);
  }
  const bool numbered =
      (name.starts_with("x_") || name.starts_with("y_")) && consists_of(name.substr(2), is_digit);
  return numbered ? name[0] + std::string(name.substr(2)) : std::string(name);
}

// Ports count from 1 when the outputs do, or, where they cannot tell, when the inputs do.
int first_port_number(const CircuitText& text, int outputs) {
  const std::string last = fmt::format("y{}", outputs);
  bool from_one = false;
  for (const auto& statement : text.statements) {
    const std::string name = canonical_name(statement.target, text);
    if (name == "y0") return 0;
    from_one |= name == last;
  }
  return from_one ? 1 : 0;
}

}  // namespace

CircuitReading read_circuit(const SourceText& source, int inputs, int outputs, int cell_inputs) {
  const CircuitText text = read_statements(source, inputs, outputs);
  if (text.statements.empty()) source.fail(0, "no circuit in the file");
  CircuitReading reading{XorNetwork(inputs)};
  const int base = text.wires ? 0 : first_port_number(text, outputs);
  if (base == 1) reading.notes.emplace_back("inputs and outputs are read as counting from 1");

  struct Signal {
    int id;
    bool inverted;
  };
  std::unordered_map<std::string, Signal> signals;
  for (int j = 0; j < inputs; ++j) signals[fmt::format("{}{}", text.wires ? "" : "x", j + base)] = {j, false};
  const auto signal_of = [&](std::string_view name) {
    const auto found = signals.find(canonical_name(name, text));
    if (found == signals.end()) {
      source.fail(name, fmt::format("'{}' is read before it is assigned; the matrix has {} inputs",
                                    printable(name), inputs));
    }
    return found->second;
  };
  std::vector<int> cell;
  for (const auto& [target, first, count, accumulates, inverts] : text.statements) {
    Signal sum = accumulates ? signal_of(target) : Signal{XorNetwork::kZero, inverts};
    cell.assign(1, sum.id);
    for (const std::string_view term : std::span(text.terms).subspan(first, count)) {
      if (!text.wires && term == "0") continue;
      const Signal added = signal_of(term);
      cell.push_back(added.id);
      sum.inverted = sum.inverted != added.inverted;
    }
    sum.id = reading.network.add_cell(cell);
    if (reading.network.xors() > kMaxCircuitGates)
      source.fail(target, fmt::format("the circuit is past the limit of {} gates", kMaxCircuitGates));
    const auto [place, fresh] = signals.emplace(canonical_name(target, text), sum);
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
    if (signals.at(name).inverted)
      source.fail(source.text().size(),
                  fmt::format("the output {} is inverted, so the circuit is not linear", name));
    reading.network.add_output(signals.at(name).id);
  }
  if (const std::string extra = fmt::format("y{}", outputs + base); signals.contains(extra)) {
    reading.notes.push_back(
        fmt::format("{} is read as a temporary, because the matrix has {} outputs", extra, outputs));
  }
  reading.network = reading.network.in_cells_of(cell_inputs);
  return reading;
}

}  // namespace mdsforge
