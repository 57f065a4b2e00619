#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "mdsforge/read/source_text.hpp"

namespace mdsforge {

/// target = a sum of terms, or target ^= that sum. Names are views into the source.
struct CircuitStatement {
  std::string_view target;
  std::size_t first_term;
  std::size_t terms;
  bool accumulates;
  bool inverts = false;  ///< The sum has a 1 added.
  bool swaps = false;    ///< There is no sum: the target and the one term change places.
};

/// A circuit file in the one form that all its syntaxes come down to.
struct CircuitText {
  std::vector<CircuitStatement> statements;
  std::vector<std::string_view> terms;
  std::optional<std::uint64_t> wires;     ///< For Bristol Fashion, whose names are wire numbers.
  std::string_view input_register = "x";  ///< OpenQASM declares its own names for these.
  std::string_view output_register = "y";
  std::vector<std::string_view> inputs{};  ///< When the file lists them, in order.
  std::vector<std::string_view> outputs{};
  bool verbatim = false;  ///< Names are as written: neither is x[7] x7, nor 0 a constant.
  std::vector<std::string> notes{};
};

/// Throws InputError on bad syntax, or on a header that gives other numbers of inputs or outputs.
CircuitText read_statements(const SourceText& source, int inputs, int outputs);

}  // namespace mdsforge
