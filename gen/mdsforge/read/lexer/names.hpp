#pragma once

#include "mdsforge/base/integer.hpp"
#include "mdsforge/read/lexer/tokens.hpp"

// These functions say what single words mean: numbers, and the names that programming languages define.
namespace mdsforge::read::lexer {

/// A word that is written like a number.
struct Literal {
  std::string_view digits;  ///< May hold underscores.
  int base = 0;             ///< 0 when the word itself does not say.

  /// Gives the value, or nothing if a digit is not of that base.
  [[nodiscard]] std::optional<Integer> whole(int base_if_unsaid) const;
  /// Whether it has an exponent in the place of its last digits, as 2.01e+09 has.
  [[nodiscard]] bool abridged() const;
};
/// Recognises 11, 0b, 0x0b, 0b1011, 0o13, 8'h0b, x"0b", 16#0b#, 0bh, 11u8, 11UL, 11., 1.1e+01 and True.
std::optional<Literal> as_literal(const Token& token);
/// Whether an entry is one word of several zeros and ones.
bool is_run_of_bits(Tokens entry);

/// Whether a word is one of the usual names of a field's generator: a, w, x, z4, alpha, F.1, ...
bool is_generator_name(std::string_view word);
/// Whether a word makes a field element of an integer or a string, as Elem::new, byte and from_hex do.
bool is_element_wrapper(std::string_view word, bool of_string);
/// Whether one of the words that make up a text is among some lower-case ones. from_hex and fromHex16 are
/// both made of "from" and "hex".
bool has_part(std::string_view text, std::initializer_list<std::string_view> parts);
/// Replaces superscript and subscript digits, and a superscript minus, by plain ones.
std::string with_plain_digits(std::string_view text);
/// Gives the part before the first dot.
inline std::string_view object_of(std::string_view name) { return name.substr(0, name.find('.')); }
/// Gives the part after the last dot or double colon.
std::string_view last_component(std::string_view name);
/// Whether it is a type such as byte, uint8_t or u32.
bool names_integer_type(std::string_view name);
/// Skips the leading method calls that change no value, such as .to_vec() or .unwrap().
Tokens after_conversions(Tokens rest);

/// How a LaTeX command that means nothing dresses a formula. A font applies to its argument, and the argument
/// of an aside is no part of the formula.
enum class Decoration { none, font, aside, layout };
Decoration latex_decoration(std::string_view command);

/// x7, x_7, x[7], x_{7} and x₇ are the stem x with the index 7.
struct IndexedName {
  std::string stem;
  std::uint64_t index;
  auto operator<=>(const IndexedName&) const = default;
};
std::optional<IndexedName> indexed_name(std::string_view text);

}  // namespace mdsforge::read::lexer
