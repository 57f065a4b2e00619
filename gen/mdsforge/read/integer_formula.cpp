#include "mdsforge/read/integer_formula.hpp"

#include <array>
#include <boost/algorithm/string/replace.hpp>

#include "mdsforge/read/literal.hpp"

namespace mdsforge {
namespace {

// Bytes of superscript digits, whose value then fits 64 bits.
constexpr std::size_t kLongestRaised = 36;

// Recursive descent.

class IntegerFormula {
 public:
  explicit IntegerFormula(bool caret_is_power) : caret_is_power_(caret_is_power) {}

  std::optional<Integer> read(Tokens formula) {
    const Integer value = whole(formula);
    if (malformed_) return std::nullopt;
    return huge_ ? raised(2, kMostFormulaBits) : value;
  }

 private:
  static bool take(Tokens& rest, std::string_view text) {
    if (rest.empty() || (text == "-" ? !rest[0].is(Token::Kind::minus) : rest[0].text != text)) return false;
    rest = rest.subspan(1);
    return true;
  }

  Integer checked(const Integer& value) {
    huge_ |= bit_length(value) > kMostFormulaBits;
    return huge_ ? 0 : value;
  }

  Integer checked_power(const Integer& base, const Integer& exponent) {
    huge_ |= exponent * bit_length(base) > 2 * kMostFormulaBits;
    malformed_ |= !huge_ && exponent < 0;
    return huge_ || malformed_ ? 0 : checked(raised(base, exponent.get_ui()));
  }

  Integer whole(Tokens rest) {
    Integer value = sum(rest);
    if (take(rest, "<")) {
      malformed_ |= !take(rest, "<");
      value = checked(value * checked_power(2, sum(rest)));
    }
    malformed_ |= !rest.empty();
    return value;
  }

  Integer sum(Tokens& rest) {
    Integer total = take(rest, "-") ? -1 : 1;
    total *= product(rest);
    for (bool minus = false; (minus = take(rest, "-")) || take(rest, "+");)
      total = checked(total + (minus ? -1 : 1) * product(rest));
    return total;
  }

  Integer product(Tokens& rest) {
    Integer total = power(rest);
    while (take(rest, "*")) total = checked(total * power(rest));
    return total;
  }

  Integer power(Tokens& rest) {
    Integer base = atom(rest);
    if (!take(rest, "**") && !(caret_is_power_ && take(rest, "^"))) return base;
    return checked_power(base, atom(rest));
  }

  Integer atom(Tokens& rest) {
    malformed_ |= rest.empty();
    if (malformed_) return 0;
    const Tokens item = first_item(rest);
    rest = rest.subspan(item.size());
    if (opens_operand(item[0]) || (caret_is_power_ && item[0].text == "{")) return whole(inside_of(item));
    const auto literal = as_literal(item[0]);
    const auto value = literal ? literal->whole(10) : std::nullopt;
    malformed_ |= !value;
    return checked(value.value_or(0));
  }

  bool caret_is_power_;
  bool malformed_ = false;
  bool huge_ = false;
};

}  // namespace

std::optional<Integer> whole_integer_value(Tokens formula, bool caret_is_power) {
  return IntegerFormula(caret_is_power).read(formula);
}

std::optional<std::int64_t> integer_value(Tokens formula, bool caret_is_power) {
  const auto value = whole_integer_value(formula, caret_is_power);
  if (!value) return std::nullopt;
  return abs(*value) < kHugeInteger ? value->get_si() : kHugeInteger;
}

std::optional<std::int64_t> written_exponent(Tokens power) {
  if (power.size() > 1 && power[0].is(Token::Kind::caret)) return integer_value(power.subspan(1), true);
  if (power.size() != 1 || !power[0].is(Token::Kind::raised) || power[0].text.size() > kLongestRaised)
    return std::nullopt;
  std::string digits(power[0].text);
  const std::array raised{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹", "⁻"};
  for (std::size_t k = 0; k < raised.size(); ++k)
    boost::replace_all(digits, raised[k], std::string(1, "0123456789-"[k]));
  const bool negative = digits.starts_with('-');
  const auto size = read_digits(std::string_view(digits).substr(negative ? 1 : 0));
  return size ? std::optional(static_cast<std::int64_t>(*size) * (negative ? -1 : 1)) : std::nullopt;
}

}  // namespace mdsforge
