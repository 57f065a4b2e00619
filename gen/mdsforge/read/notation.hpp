#pragma once

#include <optional>
#include <string>
#include <vector>

#include "mdsforge/algebra/any_field.hpp"
#include "mdsforge/read/literal.hpp"

namespace mdsforge {

/// What settles a reading that the text leaves open.
struct Notation {
  int radix = 0;            ///< Of numbers without a prefix: 2, 10 or 16; 0 goes by the text.
  std::string generator{};  ///< The name that stands for the generator; empty goes by the text.
  std::optional<Element> generator_value{};  ///< By default the root of the field's polynomial.
  std::string declared{};                    ///< The name that the text itself gives to that root.
  bool code = false;  ///< The entries are those of a program: 2 + 3 is 5, and b is no digit.
};

/// `given`, completed from all the entries together; what was inferred is added to `notes`.
/// Throws InputError, naming the option that settles it, when they can be read in two ways.
Notation settle_notation(const SourceText& source, const Grid& grid, const AnyField& field, Notation given,
                         std::vector<std::string>& notes);

/// LaTeX's backslash makes no difference.
bool names_generator(std::string_view word, const Notation& notation);
/// 1 for the generator's name, and 2 for "2a"; nothing for any other word.
std::optional<std::uint64_t> split_coefficient(std::string_view word, const Notation& notation);
/// as_literal(), but in radix 16 the word 0b10 is bare hex.
std::optional<Literal> literal_in(const Token& token, const Notation& notation);

}  // namespace mdsforge
