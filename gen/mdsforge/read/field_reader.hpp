#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "mdsforge/algebra/field.hpp"

namespace mdsforge {

struct FieldReading {
  Field field;
  bool polynomial_picked = false;  ///< The text gave only a size, as in "GF(16)".
};

/// Reads "0x13", "x^4+x+1", "5", "F_5", "Z_5", "3^2:x^2+1", "GF(16)" or "2^4". Throws InputError naming the
/// cause.
FieldReading read_field(std::string_view text);

/// A note for a decimal prime that is a binary polynomial too, as 283 is 0x11b.
std::optional<std::string> note_on_field(std::string_view text);

/// A polynomial over GF(p) in any one letter, as base-p digits. Throws InputError on anything else.
std::uint64_t read_polynomial(std::string_view text, std::uint32_t p);

/// "GF(16), x^4+x+1 (0x13)" or "GF(5)".
std::string describe(const Field& field);

}  // namespace mdsforge
