#include "mdsforge/read/circuit_reader.hpp"

#include <fmt/format.h>

#include <unordered_map>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/read/circuit_statements.hpp"
#include "mdsforge/read/limits.hpp"

namespace mdsforge {
namespace {

// Runs the statements on named signals.
class CircuitBuilder {
 public:
  CircuitBuilder(const SourceText& source, const CircuitText& text, int inputs, int outputs)
      : source_(source),
        text_(text),
        inputs_(inputs),
        outputs_(outputs),
        reading_{XorNetwork(inputs), text.notes} {}

  CircuitReading build() {
    const bool in_place = leaves_outputs_in_place();
    const int base = text_.verbatim ? 0 : first_port_number(in_place);
    if (base == 1) reading_.notes.emplace_back("inputs and outputs are read as counting from 1");
    if (in_place)
      reading_.notes.emplace_back(
          "no output is named, so each is read as what its input's register ends with");
    const auto input_name = [&](int j) {
      return !text_.inputs.empty() ? canonical(text_.inputs[j])
                                   : fmt::format("{}{}", text_.wires ? "" : "x", j + base);
    };
    for (int j = 0; j < inputs_; ++j) {
      if (!signals_.emplace(input_name(j), Signal{j, false}).second)
        source_.fail(text_.inputs[j], "this input is listed twice");
    }
    for (const CircuitStatement& statement : text_.statements) run(statement);
    for (int i = 0; i < outputs_; ++i) {
      add_output(in_place                 ? input_name(i)
                 : !text_.outputs.empty() ? canonical(text_.outputs[i])
                 : text_.wires            ? std::to_string(*text_.wires - outputs_ + i)
                                          : fmt::format("y{}", i + base));
    }
    if (const std::string extra = fmt::format("y{}", outputs_ + base);
        text_.outputs.empty() && signals_.contains(extra)) {
      reading_.notes.push_back(
          fmt::format("{} is read as a temporary, because the matrix has {} outputs", extra, outputs_));
    }
    return std::move(reading_);
  }

 private:
  struct Signal {
    int id;
    bool inverted;
  };

  // x7, x[7] and x_7 are one name, and so is bit 7 of whichever register holds the inputs.
  [[nodiscard]] std::string canonical(std::string_view written) const {
    std::string name(written);
    if (text_.verbatim) return name;
    std::erase_if(name, is_blank);
    const bool bracketed = name.ends_with(']');
    const std::size_t end = name.size() - (bracketed ? 1 : 0);
    const std::size_t start = end == 0 ? 0 : name.find_last_not_of("0123456789", end - 1) + 1;
    if (start == 0 || start == end || bracketed != (name[start - 1] == '[')) return name;
    const std::string_view stem =
        std::string_view(name).substr(0, start - (bracketed || name[start - 1] == '_' ? 1 : 0));
    if (stem != text_.input_register && stem != text_.output_register) return name;
    return (stem == text_.input_register ? "x" : "y") + name.substr(start, end - start);
  }

  [[nodiscard]] bool assigns(const std::string& name) const {
    return std::any_of(
        text_.statements.begin(), text_.statements.end(),
        [&](const CircuitStatement& statement) { return canonical(statement.target) == name; });
  }

  // Steps that only ever change the inputs' registers.
  [[nodiscard]] bool leaves_outputs_in_place() const {
    const auto changes_register = [&](const CircuitStatement& statement) {
      const std::string name = canonical(statement.target);
      return (statement.accumulates || statement.swaps || reads_itself(statement)) &&
             !(name[0] == 'y' && consists_of(name.substr(1), is_digit));
    };
    return inputs_ == outputs_ && text_.outputs.empty() && !text_.verbatim &&
           std::all_of(text_.statements.begin(), text_.statements.end(), changes_register);
  }

  // Ports count from 1 when the outputs do, or, where they cannot tell, when the inputs do.
  [[nodiscard]] int first_port_number(bool in_place) const {
    if (!in_place && text_.outputs.empty())
      return !assigns("y0") && assigns(fmt::format("y{}", outputs_)) ? 1 : 0;
    const auto has = [&](const std::string& name) {
      return (in_place && assigns(name)) || std::any_of(text_.terms.begin(), text_.terms.end(),
                                                        [&](auto term) { return canonical(term) == name; });
    };
    const std::string last = fmt::format("x{}", inputs_);
    return text_.inputs.empty() && !has("x0") && has(last) && (in_place || !assigns(last)) ? 1 : 0;
  }

  [[nodiscard]] std::span<const std::string_view> terms_of(const CircuitStatement& statement) const {
    return std::span(text_.terms).subspan(statement.first_term, statement.terms);
  }

  [[nodiscard]] bool reads_itself(const CircuitStatement& statement) const {
    const auto terms = terms_of(statement);
    const std::string target = canonical(statement.target);
    return std::any_of(terms.begin(), terms.end(),
                       [&](std::string_view term) { return canonical(term) == target; });
  }

  Signal& signal_of(std::string_view name) {
    const auto found = signals_.find(canonical(name));
    if (found == signals_.end()) {
      source_.fail(name, fmt::format("'{}' is read before it is assigned; the matrix has {} inputs",
                                     printable(name), inputs_));
    }
    return found->second;
  }

  void run(const CircuitStatement& statement) {
    const std::string_view target = statement.target;
    if (statement.swaps) return std::swap(signal_of(terms_of(statement)[0]), signal_of(target));
    Signal sum = statement.accumulates ? signal_of(target) : Signal{XorNetwork::kZero, statement.inverts};
    cell_.assign(1, sum.id);
    for (const std::string_view term : terms_of(statement)) {
      if (!text_.verbatim && term == "0") continue;
      const Signal added = signal_of(term);
      cell_.push_back(added.id);
      sum.inverted = sum.inverted != added.inverted;
    }
    sum.id = reading_.network.add_cell(cell_);
    if (reading_.network.xors() > kMaxCircuitGates)
      source_.fail(target, fmt::format("the circuit is past the limit of {} gates", kMaxCircuitGates));
    const auto [place, fresh] = signals_.emplace(canonical(target), sum);
    if (!fresh && !statement.accumulates && !reads_itself(statement))
      source_.fail(target, fmt::format("'{}' is assigned twice, or is an input", printable(target)));
    place->second = sum;
  }

  void add_output(const std::string& name) {
    const auto found = signals_.find(name);
    if (found == signals_.end()) {
      source_.fail(source_.text().size(),
                   fmt::format("the output {} is never assigned; the matrix has {} outputs", printable(name),
                               outputs_));
    }
    if (found->second.inverted)
      source_.fail(source_.text().size(),
                   fmt::format("the output {} is inverted, so the circuit is not linear", printable(name)));
    reading_.network.add_output(found->second.id);
  }

  const SourceText& source_;
  const CircuitText& text_;
  int inputs_;
  int outputs_;
  CircuitReading reading_;
  std::unordered_map<std::string, Signal> signals_;
  std::vector<int> cell_;
};

}  // namespace

CircuitReading read_circuit(const SourceText& source, int inputs, int outputs, int cell_inputs) {
  const CircuitText text = read_statements(source, inputs, outputs);
  if (text.statements.empty() && text.outputs.empty()) source.fail(0, "no circuit in the file");
  CircuitReading reading = CircuitBuilder(source, text, inputs, outputs).build();
  reading.network = reading.network.in_cells_of(cell_inputs);
  return reading;
}

}  // namespace mdsforge
