#include "mdsforge/read/matrix_entries.hpp"

#include <fmt/format.h>

#include <boost/algorithm/string/replace.hpp>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/read/limits.hpp"
#include "mdsforge/read/literal.hpp"
#include "mdsforge/read/notation.hpp"

namespace mdsforge {
namespace {

using Kind = Token::Kind;

bool is_operator(const Token& token) {
  return token.is(Kind::plus) || token.is(Kind::minus) || token.is(Kind::times) || token.is(Kind::caret);
}

// Recursive descent over one entry: sums of products of powers.
class EntryParser {
 public:
  EntryParser(const SourceText& source, const Field& field, const Notation& notation, bool generator_given)
      : source_(source), field_(field), notation_(notation), generator_given_(generator_given) {}

  Element read(Tokens entry, std::size_t row, std::size_t column) {
    entry_ = entry;
    row_ = row;
    column_ = column;
    return sum(entry);
  }

 private:
  [[noreturn]] void fail(const Token& at, const std::string& cause) const {
    source_.fail(at.text, fmt::format("{} at row {}, column {} {}", printable(text_of(entry_)), row_ + 1,
                                      column_ + 1, cause));
  }

  static bool take(Tokens& rest, Kind kind) {
    if (rest.empty() || !rest[0].is(kind)) return false;
    rest = rest.subspan(1);
    return true;
  }

  Element sum(Tokens rest) {
    Element total = 0;
    for (bool first = true; first || !rest.empty(); first = false) {
      const Token* sign = rest.data();
      const bool negative = take(rest, Kind::minus);
      if (!negative && !take(rest, Kind::plus) && !first) fail(rest[0], "is not a field element");
      if (negative && field_.characteristic() == 2 && first)
        fail(*sign, "is negative, which says nothing in characteristic 2");
      const Element term = product(rest);
      if (negative && notation_.generator.empty() && term >= field_.characteristic()) {
        fail(*sign, "is negative and beyond the prime field; write it as a polynomial in the generator");
      }
      total = negative ? field_.sub(total, term) : field_.add(total, term);
    }
    return total;
  }

  Element product(Tokens& rest) {
    Element total = power(rest);
    // A coefficient may stand right before the generator. A number after it is an exponent that lost its
    // place.
    while (take(rest, Kind::times) ||
           (!rest.empty() && !rest[0].spaced && names_generator(rest[0].text, notation_))) {
      total = field_.mul(total, power(rest));
    }
    return total;
  }

  Element power(Tokens& rest) {
    if (rest.empty()) fail(entry_.back(), "is incomplete");
    const Token& first = rest[0];
    Element coefficient = 1;
    const Element base = atom(rest, coefficient);
    if (rest.empty() || (!rest[0].is(Kind::caret) && !rest[0].is(Kind::raised)))
      return field_.mul(coefficient, base);
    if (as_literal(first) && !split_coefficient(first.text, notation_))
      fail(first, "could be a power or an XOR; write its value");
    const std::int64_t k = exponent(rest);
    if (base == 0 && k < 0) fail(first, "divides by zero");
    const std::int64_t order = base == 0 ? 0 : field_.order(base);
    if (!generator_given_ && first.is(Kind::word) && order != 0 && std::abs(k) >= order &&
        order + 1 != field_.size()) {
      fail(first, fmt::format("suggests a primitive element, but the root of {} has order {}; say which is "
                              "meant, as in `generator={}={}`",
                              field_.polynomial_text(), order, notation_.generator, field_.generator()));
    }
    return field_.mul(coefficient, field_.pow(base, k));
  }

  std::int64_t exponent(Tokens& rest) const {
    const Token& mark = rest[0];
    std::string digits;
    if (take(rest, Kind::raised)) {
      digits = mark.text;
      const std::array raised{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹", "⁻"};
      for (std::size_t k = 0; k < raised.size() && digits.size() < 64; ++k)
        boost::replace_all(digits, raised[k], std::string(1, "0123456789-"[k]));
    } else if (rest = rest.subspan(1); !rest.empty()) {
      Tokens written = rest.first(
          std::min<std::size_t>(rest.size(), rest[0].is(Kind::minus) ? 2 : first_item(rest).size()));
      rest = rest.subspan(written.size());
      if (written.back().is(Kind::open)) fail(mark, "has an exponent that is no integer");
      if (written[0].is(Kind::open)) written = inside_of(written);
      if (take(written, Kind::minus)) digits = "-";
      if (written.size() == 1) digits += written[0].text;
    }
    const bool negative = digits.starts_with('-');
    const auto size = read_digits(std::string_view(digits).substr(negative ? 1 : 0));
    if (!size || *size > (1U << 31)) fail(mark, "has an exponent that is no integer below 2^31");
    return static_cast<std::int64_t>(*size) * (negative ? -1 : 1);
  }

  Element atom(Tokens& rest, Element& coefficient) {
    const Tokens item = first_item(rest);
    const Token& token = item[0];
    rest = rest.subspan(item.size());
    if (token.is(Kind::open) && token.text == "(") return sum(inside_of(item));
    if (token.is(Kind::ellipsis))
      fail(token, "stands for entries that were left out; paste the whole matrix");
    if (const auto factor = split_coefficient(token.text, notation_)) {
      coefficient = in_field(token, *factor);
      return notation_.generator_value.value();
    }
    if (is_element_wrapper(token.text) && !rest.empty() && rest[0].text == "(")
      return atom(rest, coefficient);
    const auto literal = literal_in(token, notation_);
    if (!literal) fail(token, "is not a field element");
    const auto value = literal->value(notation_.radix);
    if (!value) fail(token, fmt::format("is not a number of radix {}; see `radix`", notation_.radix));
    return in_field(token, *value);
  }

  [[nodiscard]] Element in_field(const Token& token, std::uint64_t value) const {
    if (value < field_.size()) return static_cast<Element>(value);
    const bool bits = token.text.find_first_not_of("01") == std::string_view::npos;
    fail(token, fmt::format("is outside {}{}", field_.name(),
                            bits && notation_.radix != 2 ? "; if it is binary, give `radix=bin`" : ""));
  }

  const SourceText& source_;
  const Field& field_;
  const Notation& notation_;
  bool generator_given_;
  Tokens entry_;
  std::size_t row_ = 0;
  std::size_t column_ = 0;
};

}  // namespace

std::vector<Tokens> split_entries(const SourceText& source, Tokens row) {
  row = trimmed(row, {Kind::comma, Kind::newline, Kind::row_end});
  std::vector<Tokens> entries;
  const auto add = [&](std::size_t start, std::size_t end) {
    const Tokens entry = trimmed(row.subspan(start, end - start), {Kind::newline});
    if (entry.empty()) source.fail(row[end].text, "a cell is empty; write 0 if it is zero");
    if (entries.size() >= std::size_t{kMaxBinarySide} * kMaxBinarySide)
      source.fail(entry[0].text, "the matrix is past the limit of its size");
    entries.push_back(entry);
  };
  const auto parts_cells = [&](std::size_t k) { return row[k].is(Kind::comma) || row[k].is(Kind::row_end); };
  bool commas = false;
  for (std::size_t k = 0; k < row.size() && !commas; k += first_item(row.subspan(k)).size())
    commas = parts_cells(k);
  std::size_t start = 0;
  for (std::size_t k = 0; k < row.size(); k += first_item(row.subspan(k)).size()) {
    if (parts_cells(k)) {
      add(std::exchange(start, k + 1), k);
    } else if (!commas && k > start && row[k].spaced && !is_operator(row[k - 1]) &&
               !row[k].is(Kind::newline)) {
      // As in MATLAB, "1 -1" is two entries and "1 - 1" is one.
      const bool sign = row[k].is(Kind::minus) && k + 1 < row.size() && !row[k + 1].spaced;
      if (sign || !is_operator(row[k])) add(std::exchange(start, k), k);
    }
  }
  if (!row.empty()) add(start, row.size());
  return entries;
}

std::vector<Row> read_entries(const SourceText& source, const Grid& grid, const Field& field,
                              const Notation& notation, std::vector<std::string>& notes) {
  const Notation settled = settle_notation(source, grid, field, notation, notes);
  EntryParser parser(source, field, settled, !notation.generator.empty());
  std::vector<Row> rows(grid.size());
  for (std::size_t i = 0; i < grid.size(); ++i) {
    for (std::size_t j = 0; j < grid[i].size(); ++j) rows[i].push_back(parser.read(grid[i][j], i, j));
  }
  return rows;
}

}  // namespace mdsforge
