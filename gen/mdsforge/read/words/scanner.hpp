#pragma once

#include <string>
#include <vector>

#include "mdsforge/base/source_text.hpp"

namespace mdsforge::read::words {

/// A piece of a text of equations. Each sign has one spelling here, whatever it was in the source: "^" also
/// stands for xor, ⊕ and \oplus, and ";" for anything that can end a statement but a line break.
struct Symbol {
  enum class Kind { name, number, sign, end };
  Kind kind;
  std::string text;
  std::string_view place;

  [[nodiscard]] bool is(std::string_view sign) const { return kind == Kind::sign && text == sign; }
  [[nodiscard]] bool ends_statement() const { return kind == Kind::end || is("\n") || is(";") || is("{"); }
  /// It is 1 for a bracket that opens, and -1 for one that closes.
  [[nodiscard]] int nesting() const { return is("(") || is("[") ? 1 : is(")") || is("]") ? -1 : 0; }
};

/// Gives a name without the digits that end it.
inline std::string_view stem_of(std::string_view name) {
  return name.substr(0, name.find_last_not_of("0123456789") + 1);
}

/// Gives the symbols without comments and LaTeX's decoration, and then one of the kind `end`. A line break
/// within a statement is dropped. Throws InputError at a character that means nothing in an equation.
std::vector<Symbol> scan_equations(const SourceText& source);

/// Finds the first symbol that the source spells in one of these ways, or gives null.
const Symbol* find_written(const std::vector<Symbol>& symbols,
                           std::initializer_list<std::string_view> spellings);
/// Gives the comma, the closing bracket or the end of the statement at which an item of a list ends.
std::size_t end_of_item(const std::vector<Symbol>& symbols, std::size_t start);

}  // namespace mdsforge::read::words
