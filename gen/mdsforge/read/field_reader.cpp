#include "mdsforge/read/field_reader.hpp"

#include <fmt/format.h>

#include <boost/algorithm/string/replace.hpp>
#include <map>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/read/source_text.hpp"

namespace mdsforge {
namespace {

constexpr std::size_t kLongestFieldText = 400;
constexpr const char* kFieldForms = "write 0x13, x^4+x+1, a prime such as 5, 3^2:x^2+1 or GF(16)";

// Lower case, with powers as ^N however they were written, and no spaces, braces or dollar signs.
std::string plain_formula(std::string_view text) {
  if (text.size() > kLongestFieldText)
    throw InputError(fmt::format("'{}' is too long for a field", printable(text)));
  std::string plain = lowered(text);
  for (std::size_t k = 1; k < plain.size(); ++k) {
    const std::size_t next = plain.find_first_not_of(' ', k);
    if (next != k && next != std::string::npos && is_digit(plain[k - 1]) && is_digit(plain[next]))
      plain[k] = '?';
  }
  const std::array<std::string_view, 10> raised{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
  for (std::size_t digit = 0; digit < raised.size(); ++digit)
    boost::replace_all(plain, raised[digit], fmt::format("^{}\n", digit));
  for (const auto& [from, to] :
       {std::pair{"\n^", ""}, {"**", "^"}, {"−", "-"}, {"α", "a"}, {"\\mathbb", ""}, {"𝔽", "f"}, {"ℤ", "z"}})
    boost::replace_all(plain, from, to);
  std::erase_if(plain, [](char c) { return is_blank(c) || c == '\n' || c == '{' || c == '}' || c == '$'; });
  return plain;
}

std::optional<std::uint64_t> take_digits(std::string_view& text) {
  const auto size = std::min(text.find_first_not_of("0123456789"), text.size());
  const auto value = read_digits(text.substr(0, size));
  if (value) text.remove_prefix(size);
  return value;
}

bool take(std::string_view& text, char c) {
  if (!text.starts_with(c)) return false;
  text.remove_prefix(1);
  return true;
}

bool is_binary_field(std::uint64_t polynomial) {
  try {
    return Field::binary(polynomial).degree() > 1;
  } catch (const InputError&) {
    return false;
  }
}

struct PrimePower {
  std::uint32_t p;
  int degree;
};

// "16" or "2^4", perhaps as GF(16) or F_16; a prime also as Z_5.
std::optional<PrimePower> read_size(std::string_view text) {
  const bool residues = text.starts_with("z_");
  if (text.starts_with("gf(") && text.ends_with(')')) text = text.substr(3, text.size() - 4);
  if (residues || text.starts_with("f_")) text.remove_prefix(2);
  const auto base = take_digits(text);
  const auto exponent = take(text, '^') ? take_digits(text) : std::optional<std::uint64_t>(1);
  if (!base || !exponent || !text.empty()) return std::nullopt;
  std::uint64_t size = *base < 2 ? 0 : 1;
  for (std::uint64_t k = 0; k < *exponent && size != 0; ++k) {
    if (*base > Field::kMaxSize || (size *= *base) > Field::kMaxSize) {
      throw InputError(fmt::format("a field of that size is past the limit of {} elements", Field::kMaxSize));
    }
  }
  if (size < 2) throw InputError("a field has at least 2 elements");
  PrimePower power{2, 0};
  while (size % power.p != 0) ++power.p;
  std::uint64_t rest = size;
  for (; rest % power.p == 0; rest /= power.p) ++power.degree;
  if (residues && size != power.p)
    throw InputError(fmt::format("the integers modulo {} are no field; {}", size, kFieldForms));
  if (rest != 1) {
    throw InputError(fmt::format(
        "no field has {} elements, which is no power of a prime; {}", size,
        is_binary_field(size) ? fmt::format("for the polynomial write {:#x}", size) : kFieldForms));
  }
  return power;
}

// Code reduces by the polynomial without its top term, so that is often all that people have.
Field binary_field(std::uint64_t polynomial) {
  try {
    return Field::binary(polynomial);
  } catch (const InputError& error) {
    for (const std::uint64_t top : {0x10, 0x100, 0x10000}) {
      if (polynomial < top && is_binary_field(top + polynomial))
        throw InputError(
            fmt::format("{}; if its top term is missing, write {:#x}", error.what(), top + polynomial));
    }
    throw;
  }
}

}  // namespace

std::uint64_t read_polynomial(std::string_view text, std::uint32_t p) {
  const std::string plain = plain_formula(text);
  if (const auto digits = read_integer(plain)) return *digits;
  const auto fail = [&](const std::string& cause) {
    throw InputError(fmt::format("'{}' {}", printable(text), cause));
  };
  const std::string malformed = fmt::format("is not a field or a polynomial; {}", kFieldForms);
  std::string_view rest = plain;
  std::map<std::uint64_t, std::uint64_t> terms;
  char variable = 0;
  do {
    const bool negative = take(rest, '-');
    if (!negative && !take(rest, '+') && !terms.empty()) fail(malformed);
    const auto coefficient = take_digits(rest);
    const bool times = coefficient && take(rest, '*');
    std::optional<std::uint64_t> power = 0;
    if (!rest.empty() && is_letter(rest[0]) && (variable == 0 || variable == rest[0])) {
      variable = rest[0];
      rest.remove_prefix(1);
      power = take(rest, '^') ? take_digits(rest) : 1;
    } else if (!coefficient || times) {
      fail(malformed);
    }
    if (!power) fail(malformed);
    const std::uint64_t value = coefficient.value_or(1);
    if (value >= p)
      fail(fmt::format("has the coefficient {}, outside GF({}); give another characteristic as in 3^2:x^2+1",
                       value, p));
    if (!terms.emplace(power.value_or(0), negative ? (p - value) % p : value).second)
      fail("has two terms of one degree");
  } while (!rest.empty());
  std::uint64_t digits = 0;
  for (const auto& [power, coefficient] : terms) {
    std::uint64_t unit = 1;
    for (std::uint64_t k = 0; k < power; ++k) {
      if ((unit *= p) > Field::kMaxSize)
        fail(fmt::format("gives a field past the limit of {} elements", Field::kMaxSize));
    }
    digits += unit * coefficient;
  }
  return digits;
}

FieldReading read_field(std::string_view text) {
  std::string plain = plain_formula(text);
  if (plain.starts_with("z/")) plain = "z_" + plain.substr(2, plain.size() - (plain.ends_with('z') ? 3 : 2));
  const std::size_t colon = plain.find_first_of(":/");
  const auto size = read_size(std::string_view(plain).substr(0, colon));
  if (!size) return {binary_field(read_polynomial(text, 2))};
  if (colon != std::string::npos) {
    const Field field(size->p, read_polynomial(plain.substr(colon + 1), size->p));
    if (field.degree() != size->degree) {
      throw InputError(fmt::format("{} has degree {}, but GF({}^{}) needs {}", field.polynomial_text(),
                                   field.degree(), size->p, size->degree, size->degree));
    }
    return {field};
  }
  return size->degree == 1 ? FieldReading{Field::prime(size->p)}
                           : FieldReading{Field::of_degree(size->p, size->degree), true};
}

std::optional<std::string> note_on_field(std::string_view text) {
  // Below 16, nobody means a polynomial.
  const std::uint64_t number = read_digits(text).value_or(0);
  if (number < 16 || !is_prime(number) || !is_binary_field(number)) return std::nullopt;
  return fmt::format(
      "`field={0}` is the prime field; as a polynomial {0} is also {0:#x}, and `field={0:#x}` gives {1}",
      number, Field::binary(number).name());
}

std::string describe(const Field& field) {
  if (field.degree() == 1) return field.name();
  return fmt::format("{}, {}{}", field.name(), field.polynomial_text(),
                     field.characteristic() == 2 ? " (" + field.spec() + ")" : "");
}

}  // namespace mdsforge
