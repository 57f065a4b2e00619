#pragma once

#include "mdsforge/read/circuit_statements.hpp"

namespace mdsforge {

/// The names and operators of a circuit file, a statement at a time, and what its grammar makes of them.
class CircuitLines {
 public:
  using Words = std::vector<std::string_view>;

  CircuitLines(const SourceText& source, int inputs, int outputs)
      : source_(source), rest_(source.text()), inputs_(inputs), outputs_(outputs) {}

  /// Moves to the next statement; false at the end. With `spaced`, only white space parts words, as in BLIF.
  bool next(bool spaced = false);
  [[nodiscard]] const Words& words() const { return words_; }
  [[nodiscard]] int inputs() const { return inputs_; }
  [[nodiscard]] int outputs() const { return outputs_; }

  CircuitStatement& add(std::string_view target, std::span<const std::string_view> terms,
                        bool accumulates = false);
  /// Throws InputError unless the file has as many inputs or outputs as the matrix.
  void check_ports(std::string_view place, bool input, std::uint64_t count) const;
  [[noreturn]] void fail(std::string_view place, const std::string& cause) const {
    source_.fail(place, cause);
  }
  [[noreturn]] void fail_at_end(const std::string& cause) const { source_.fail(rest_, cause); }

  CircuitText text;

 private:
  [[nodiscard]] std::size_t word_size() const;

  const SourceText& source_;
  std::string_view rest_;
  int inputs_;
  int outputs_;
  Words words_;
};

// The grammars. Each starts at the first statement, and reads to the end of the file.

/// t5 = x1 + t2, in-place steps, swaps and CNOTs, with banners round them.
void read_assignments(CircuitLines& lines);
void read_nist(CircuitLines& lines);
void read_qasm(CircuitLines& lines);
void read_bristol(CircuitLines& lines);
/// This one starts before the first statement.
void read_blif_covers(CircuitLines& lines);

}  // namespace mdsforge
