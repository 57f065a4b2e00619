#include "cli/circuit_files.hpp"

#include <fmt/format.h>

#include "cli/arguments.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/circuit/price.hpp"
#include "mdsforge/circuit/prime_program.hpp"
#include "mdsforge/read/circuit_reader.hpp"

namespace mdsforge::cli {
namespace {

XorNetwork circuit_in(const Invocation& invocation, const SourceText& source, int inputs, int outputs,
                      int cell_inputs = 2) {
  CircuitReading reading = read_circuit(source, inputs, outputs, cell_inputs);
  for (const std::string& note : reading.notes) invocation.note("note: " + note);
  return std::move(reading.network);
}

// It warns when the circuit was made under timing that this command does not have.
XorNetwork read_circuit_to_improve(const Invocation& invocation, const std::string& path, int inputs,
                                   int outputs) {
  const SourceText source = source_of(invocation, path);
  std::string_view command =
      source.text().substr(std::min(source.text().find("Command: mdsforge "), source.text().size()));
  command = command.substr(0, command.find('\n'));
  for (const std::string option : {"--arrival", "--max-depth"}) {
    const auto has = [&](const char* ending) {
      return command.find(option + ending) != std::string_view::npos;
    };
    if (has("") && !has(" none") && !has("=none") && !invocation.has_option(option))
      invocation.note(fmt::format("warning: {0} was made with {1}; without {1} here, its timing is not kept",
                                  source.name(), option));
  }
  return circuit_in(invocation, source, inputs, outputs, kMaxCellInputs);
}

}  // namespace

XorNetwork read_circuit_for(const Invocation& invocation, const std::string& path, int inputs, int outputs) {
  return circuit_in(invocation, source_of(invocation, path), inputs, outputs);
}

MatrixOrCircuit::MatrixOrCircuit(CLI::App& command)
    : matrix_(command), matrix_options_(command.get_options()) {
  add_matrix_argument(command, argument_);
  command.get_option("MATRIX")->required(false);
  add_text(command, "--from", "FILE",
           "Start from this circuit and improve it. Without MATRIX, it also defines the matrix", from_);
}

MatrixOrCircuit::Subject MatrixOrCircuit::read(const Invocation& invocation, bool needs_words,
                                               int copies) const {
  if (!argument_.empty()) {
    std::optional<XorNetwork> as_written;
    std::optional<AnyMatrix> over_prime;
    Layer layer = matrix_.read_as(invocation, argument_, {}, [&](const MatrixReading& reading) {
      as_written = reading.network;
      over_prime =
          reading.matrix && is_odd_prime_field(reading.matrix->field()) ? reading.matrix : std::nullopt;
      if (over_prime) return Layer();
      Layer built = matrix_.layer(reading, needs_words);
      if (!needs_words || built.bits.square()) return built;
      throw InputError(fmt::format("a layer needs a square matrix, not {} x {}; optimize takes any shape",
                                   built.order(), built.bits.columns() / built.word_bits));
    });
    if (from_.empty() || over_prime)
      return {std::move(layer), std::nullopt, std::move(as_written), over_prime};
    return {layer, read_circuit_to_improve(invocation, from_, layer.bits.columns() * copies,
                                           layer.bits.rows() * copies)};
  }
  if (from_.empty()) throw InputError("MATRIX is required, or a circuit with --from");
  if (copies > 1) throw InputError("--copies needs a MATRIX");
  for (const CLI::Option* option : matrix_options_) {
    if (option->count() > 0 && option->get_name() != "--word-bits")
      throw InputError(
          fmt::format("{} needs a MATRIX; a circuit alone gives a binary matrix", option->get_name()));
  }
  if (needs_words && !invocation.has_option("--word-bits"))
    throw InputError("a circuit alone gives a binary matrix, which needs --word-bits N");
  const XorNetwork circuit = read_circuit_to_improve(invocation, from_, 0, 0);
  invocation.note(fmt::format("note: the matrix is the circuit's, with {} inputs and {} outputs",
                              circuit.inputs(), circuit.outputs().size()));
  return {matrix_.layer(MatrixReading{.bits = circuit.matrix()}, needs_words), circuit};
}

}  // namespace mdsforge::cli
