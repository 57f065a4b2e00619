#pragma once

#include <string>

#include "cli/matrix_options.hpp"
#include "mdsforge/circuit/xor_network.hpp"

namespace mdsforge::cli {

/// Reads a user's circuit, and prints a note on whatever had to be inferred.
XorNetwork read_circuit_for(const Invocation& invocation, const std::string& path, int inputs, int outputs);

/// Declares MATRIX with its options, and --from. Without MATRIX, the circuit defines the matrix.
class MatrixOrCircuit {
 public:
  struct Subject {
    Layer layer;
    std::optional<XorNetwork> circuit;       ///< That of --from.
    std::optional<XorNetwork> as_written{};  ///< Without --from, the gates of the layer's equations.
    std::optional<AnyMatrix>
        over_prime{};  ///< A matrix over an odd prime field has no bits, so `layer` is then empty.
  };

  explicit MatrixOrCircuit(CLI::App& command);

  /// With `needs_words`, the matrix is a layer for hardware: square, and cut into words. The circuit is one
  /// of so many `copies` of the layer.
  [[nodiscard]] Subject read(const Invocation& invocation, bool needs_words, int copies = 1) const;
  [[nodiscard]] InputFiles files() const { return files_named({argument_, from_}); }

 private:
  MatrixOptions matrix_;
  std::vector<CLI::Option*> matrix_options_;
  std::string argument_;
  std::string from_;
};

}  // namespace mdsforge::cli
