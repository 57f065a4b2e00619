#include "mdsforge/read/matrix_entries.hpp"

#include <fmt/format.h>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/base/integer_format.hpp"
#include "mdsforge/read/integer_formula.hpp"
#include "mdsforge/read/literal.hpp"
#include "mdsforge/read/notation.hpp"

namespace mdsforge {
namespace {

using Kind = Token::Kind;

// Recursive descent over one entry: sums of products of powers.
class EntryParser {
 public:
  EntryParser(const SourceText& source, const AnyField& field, const Notation& notation, bool generator_given)
      : source_(source), field_(field), notation_(notation), generator_given_(generator_given) {}

  Integer read(Tokens entry, std::size_t row, std::size_t column) {
    entry_ = entry;
    row_ = row;
    column_ = column;
    return value(entry, notation_.code);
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

  // A program computes with integers, and a paper in the field. In a prime field the two agree.
  Integer value(Tokens formula, bool code) {
    const bool compound = formula.size() > 1 && (notation_.radix == 10 || code) && notation_.radix != 16;
    const auto whole = compound ? whole_integer_value(formula) : std::nullopt;
    if (!whole) return sum(formula);
    const bool fits = *whole >= 0 && *whole < field_.size();
    if (fits && (code || field_.degree() == 1)) return *whole;
    const bool negated = formula.size() == 2 || field_.degree() == 1;
    if (code && !negated) fail(formula[0], fmt::format("is outside {}", field_.name()));
    Integer element = sum(formula);
    const bool named = formula[0].is(Kind::open) && formula[0].text != "(";
    if (named && *whole >= 0 && !negated && element != *whole)
      fail(formula[0], "has one value among the integers and another in the field; write the value");
    return element;
  }

  Integer sum(Tokens rest) {
    Integer total = 0;
    for (bool first = true; first || !rest.empty(); first = false) {
      const Token* sign = rest.data();
      const bool negative = take(rest, Kind::minus);
      if (!negative && !take(rest, Kind::plus) && !first) fail(rest[0], "is not a field element");
      if (negative && field_.characteristic() == 2 && first)
        fail(*sign, "is negative, which says nothing in characteristic 2");
      const Integer term = product(rest);
      if (negative && notation_.generator.empty() && term >= field_.characteristic()) {
        fail(*sign, "is negative and beyond the prime field; write it as a polynomial in the generator");
      }
      total = negative ? field_.sub(total, term) : field_.add(total, term);
    }
    return total;
  }

  Integer product(Tokens& rest) {
    Integer total = power(rest);
    // A coefficient may stand right before the generator. A number after it is an exponent that lost its
    // place.
    while (take(rest, Kind::times) ||
           (!rest.empty() && !rest[0].spaced && names_generator(rest[0].text, notation_))) {
      total = field_.mul(total, power(rest));
    }
    return total;
  }

  Integer power(Tokens& rest) {
    if (rest.empty()) fail(entry_.back(), "is incomplete");
    const Token& first = rest[0];
    const Tokens written = first_item(rest);
    Integer coefficient = 1;
    const Integer base = atom(rest, coefficient);
    if (rest.empty() || (!rest[0].is(Kind::caret) && !rest[0].is(Kind::raised)))
      return field_.mul(coefficient, base);
    if (first.is(Kind::open) ? integer_value(written).has_value()
                             : as_literal(first) && !split_coefficient(first.text, notation_) &&
                                   !is_element_wrapper(first.text))
      fail(first, "could be a power or an XOR; write its value");
    const std::int64_t k = exponent(rest);
    if (base == 0 && k < 0) fail(first, "divides by zero");
    const std::int64_t order = base == 0 || !field_.is_field() ? 0 : field_.order(base);
    if (!generator_given_ && first.is(Kind::word) && order != 0 && order != AnyField::kLargeOrder &&
        std::abs(k) >= order && order + 1 != field_.size()) {
      fail(first, fmt::format("suggests a primitive element, but the root of {} has order {}; say which is "
                              "meant, as in `generator={}={}`",
                              field_.polynomial_text(), order, notation_.generator,
                              field_.small() ? std::to_string(field_.small()->generator()) : "N"));
    }
    return field_.mul(coefficient, field_.pow(base, k));
  }

  std::int64_t exponent(Tokens& rest) const {
    std::size_t size = 1;
    if (rest[0].is(Kind::caret) && rest.size() > 1 && rest[1].is(Kind::minus)) ++size;
    if (rest[0].is(Kind::caret) && rest.size() > size) size = next_item(rest, size);
    const auto value = written_exponent(rest.first(size));
    if (!value || std::abs(*value) > (std::int64_t{1} << 31))
      fail(rest[0], "has an exponent that is no integer below 2^31");
    rest = rest.subspan(size);
    return *value;
  }

  Integer atom(Tokens& rest, Integer& coefficient) {
    const Tokens item = first_item(rest);
    const Token& token = item[0];
    rest = rest.subspan(item.size());
    if (opens_operand(token) && token.inside > 0) return value(inside_of(item), notation_.code);
    if (token.is(Kind::ellipsis))
      fail(token, "stands for entries that were left out; paste the whole matrix");
    if (const auto factor = split_coefficient(token.text, notation_)) {
      coefficient = in_field(token, *factor);
      return notation_.generator_value.value();
    }
    if (!rest.empty() && rest[0].text == "(" && rest[0].inside > 0 && is_element_wrapper(token.text)) {
      const Tokens argument = inside_of(rest);
      rest = rest.subspan(argument.size() + 2);
      return value(argument, true);
    }
    const auto literal = literal_in(token, notation_);
    if (!literal) fail(token, "is not a field element");
    const auto value = literal->whole(notation_.radix);
    if (!value) fail(token, fmt::format("is not a number of radix {}; see `radix`", notation_.radix));
    if (*value > Field::kMaxSize && literal->abridged())
      fail(token, "may have been rounded; write all its digits");
    return in_field(token, *value);
  }

  [[nodiscard]] Integer in_field(const Token& token, const Integer& value) const {
    if (value < field_.size()) return value;
    const bool bits = token.text.find_first_not_of("01") == std::string_view::npos;
    fail(token, fmt::format("is outside {}{}", field_.name(),
                            bits && notation_.radix != 2 ? "; if it is binary, give `radix=bin`" : ""));
  }

  const SourceText& source_;
  const AnyField& field_;
  const Notation& notation_;
  bool generator_given_;
  Tokens entry_;
  std::size_t row_ = 0;
  std::size_t column_ = 0;
};

}  // namespace

std::vector<Tokens> cut_cells(Tokens row) {
  row = trimmed(row, {Kind::comma, Kind::newline, Kind::row_end});
  if (row.empty()) return {};
  std::vector<Tokens> cells = split_at(row, {Kind::comma, Kind::row_end});
  if (cells.size() == 1) {
    cells.clear();
    std::size_t start = 0;
    for (std::size_t k = next_item(row, 0); k < row.size(); k = next_item(row, k)) {
      if (!row[k].spaced || row[k - 1].is_operator() || row[k].is(Kind::newline)) continue;
      // As in MATLAB, "1 -1" is two entries and "1 - 1" is one.
      const bool sign = row[k].is(Kind::minus) && k + 1 < row.size() && !row[k + 1].spaced;
      if (!sign && row[k].is_operator()) continue;
      cells.push_back(row.subspan(start, k - start));
      start = k;
    }
    cells.push_back(row.subspan(start));
  }
  for (Tokens& cell : cells) cell = trimmed(cell, {Kind::newline});
  return cells;
}

std::vector<Tokens> split_entries(const SourceText& source, Tokens row) {
  std::vector<Tokens> entries = cut_cells(row);
  for (const Tokens entry : entries) {
    // An empty cell ends at the token that parts it from the next.
    if (entry.empty()) source.fail(entry.data()->text, "a cell is empty; write 0 if it is zero");
  }
  return entries;
}

std::vector<AnyRow> read_entries(const SourceText& source, const Grid& grid, const AnyField& field,
                                 const Notation& notation, std::vector<std::string>& notes) {
  const Notation settled = settle_notation(source, grid, field, notation, notes);
  EntryParser parser(source, field, settled, !notation.generator.empty());
  std::vector<AnyRow> rows(grid.size());
  for (std::size_t i = 0; i < grid.size(); ++i) {
    for (std::size_t j = 0; j < grid[i].size(); ++j) rows[i].push_back(parser.read(grid[i][j], i, j));
  }
  return rows;
}

}  // namespace mdsforge
