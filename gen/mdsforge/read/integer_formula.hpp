#pragma once

#include <cstdint>
#include <optional>

#include "mdsforge/base/integer.hpp"
#include "mdsforge/read/matrix_lexer.hpp"

namespace mdsforge {

/// What integer_value() gives for any larger value.
inline constexpr std::int64_t kHugeInteger = std::int64_t{1} << 52;
/// A formula with a step of more bits than this comes to 2 to this power, which is past every field.
inline constexpr int kMostFormulaBits = 2048;

/// The value of numbers with + - * ** << and round brackets; nothing for any other tokens. Bare digits are
/// decimal. ^ is XOR in most languages, so it is taken only where the caller knows it for a power.
std::optional<Integer> whole_integer_value(Tokens formula, bool caret_is_power = false);
std::optional<std::int64_t> integer_value(Tokens formula, bool caret_is_power = false);

/// The exponent that all the tokens are: ^2, ^-1, ^{12}, **(3) or ⁻¹.
std::optional<std::int64_t> written_exponent(Tokens power);

/// Whether a token opens round brackets, as written or from grouped().
inline bool opens_operand(const Token& token) {
  return token.is(Token::Kind::open) && !is_one_of(token.text, {"[", "{", ""});
}

}  // namespace mdsforge
