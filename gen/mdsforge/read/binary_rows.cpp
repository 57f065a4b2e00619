#include "mdsforge/read/binary_rows.hpp"

#include <fmt/format.h>

#include <boost/multiprecision/cpp_int.hpp>
#include <utility>

#include "mdsforge/read/limits.hpp"

namespace mdsforge {
namespace {

using boost::multiprecision::cpp_int;

constexpr const char* kPackedRowOptions =
    "give `packed_rows=lsb` if the lowest bit is column 0, or `packed_rows=msb` if the highest is";

// Nothing unless the entry is one whole number, with no more digits than the longest row has bits.
std::optional<cpp_int> packed_value(Tokens entry, int radix) {
  const auto literal = entry.size() == 1 ? as_literal(entry[0]) : std::nullopt;
  if (!literal || literal->base < 0 || !literal->value(radix) || literal->digits.size() > 2 * kMaxBinarySide)
    return std::nullopt;
  cpp_int value = 0;
  for (std::size_t k = 0; k < literal->digits.size(); ++k) {
    if (const auto digit = read_digits(literal->digits.substr(k, 1), 16)) {
      value *= literal->base != 0 ? literal->base : radix;
      value += *digit;
    }
  }
  return value;
}

std::size_t bits_in(const cpp_int& value) { return value == 0 ? 0 : msb(value) + 1; }

[[noreturn]] void refuse_as_bit(const SourceText& source, const Layout& layout, std::size_t i,
                                std::size_t j) {
  std::vector<Tokens> entries;
  if (layout.flat) {
    for (const auto& row : layout.grid) entries.insert(entries.end(), row.begin(), row.end());
  }
  refuse_if_packed(source, entries);
  const std::string_view text = text_of(layout.grid[i][j]);
  source.fail(
      text,
      fmt::format("{} at row {}, column {} is not a bit; {}{}", printable(text), i + 1, j + 1, kNeedsField,
                  entries.size() > 1 ? ", or see `packed_rows` if each integer is a row of bits" : ""));
}

}  // namespace

bool is_run_of_bits(Tokens entry) {
  return entry.size() == 1 && entry[0].text.size() > 1 &&
         entry[0].text.find_first_not_of("01") == std::string_view::npos;
}

void check_sides(const SourceText& source, const Grid& grid, std::size_t columns, int limit) {
  if (std::max(grid.size(), columns) <= static_cast<std::size_t>(limit)) return;
  source.fail(grid[0][0][0].text,
              fmt::format("{} x {} is past the limit of {} rows or columns", grid.size(), columns, limit));
}

BitMatrix read_bits(const SourceText& source, Layout layout) {
  Grid& grid = layout.grid;
  // In a list of quoted strings, each string is a row.
  const auto quoted = [](Tokens entry) {
    return entry[0].text.size() > 2 && entry[0].quote != Token::Quote::none && is_run_of_bits(entry);
  };
  if (std::all_of(grid[0].begin(), grid[0].end(), quoted)) {
    for (const auto& row : std::exchange(grid, {})) {
      for (const Tokens entry : row) grid.push_back({entry});
    }
  }
  // Bits may be run together, a row at a time or in groups too long to be taken for numbers.
  const std::string_view first = text_of(grid[0][0]);
  const bool runs =
      first.find_first_not_of("01") == std::string_view::npos && first.size() > (grid[0].size() == 1 ? 1 : 3);
  const std::size_t run = runs ? first.size() : 1;
  check_sides(source, grid, grid[0].size() * run, kMaxBinarySide);
  BitMatrix bits(static_cast<int>(grid.size()), static_cast<int>(grid[0].size() * run));
  for (int i = 0; i < bits.rows(); ++i) {
    for (std::size_t j = 0; j < grid[i].size(); ++j) {
      const std::string_view text = text_of(grid[i][j]);
      if (runs && text.find_first_not_of("01") == std::string_view::npos) {
        if (text.size() != run)
          source.fail(text,
                      fmt::format("row {} has {} bits here, the first row {}", i + 1, text.size(), run));
        for (std::size_t k = 0; k < run; ++k) bits[i][j * run + k] = text[k] == '1';
        continue;
      }
      const auto literal = grid[i][j].size() == 1 && !runs ? as_literal(grid[i][j][0]) : std::nullopt;
      const std::uint64_t value =
          literal && (literal->base != 0 || text.size() == 1) ? literal->value(10).value_or(2) : 2;
      if (value > 1) refuse_as_bit(source, layout, i, j);
      bits[i][j] = value == 1;
    }
  }
  return bits;
}

void refuse_if_packed(const SourceText& source, const std::vector<Tokens>& entries) {
  if (entries.size() < 3 || entries.size() > kMaxBinarySide) return;
  std::size_t widest = 0;
  for (const Tokens entry : entries) widest = std::max(widest, bits_in(packed_value(entry, 10).value_or(0)));
  if (widest != entries.size()) return;
  source.fail(entries[0][0].text,
              fmt::format("these {0} integers of {0} bits look like one for each row; {1}", widest,
                          kPackedRowOptions));
}

BitMatrix read_packed_rows(const SourceText& source, const Layout& layout, const PackedRows& packing,
                           int radix) {
  const Grid& grid = layout.grid;
  if (layout.shape || grid[0].size() != 1)
    source.fail(grid[0][0][0].text, "`packed_rows` takes one list of integers, and this is not one");
  const std::size_t columns = packing.columns > 0 ? packing.columns : grid.size();
  check_sides(source, grid, columns, kMaxBinarySide);
  BitMatrix bits(static_cast<int>(grid.size()), static_cast<int>(columns));
  for (int i = 0; i < bits.rows(); ++i) {
    const Tokens entry = grid[i][0];
    const std::string_view text = text_of(entry);
    const auto literal = as_literal(entry[0]);
    const auto value = packed_value(entry, radix != 0 ? radix : 10);
    if (radix == 0 && literal && literal->base == 0 &&
        (!literal->value(10) || (text.size() > 1 && text[0] == '0')))
      source.fail(
          text,
          "these digits may not be decimal; say what they are with `radix=hex`, `radix=dec` or `radix=bin`");
    if (!value) source.fail(text, fmt::format("{} at row {} is not an integer", printable(text), i + 1));
    if (bits_in(*value) > columns) {
      source.fail(
          text,
          fmt::format("{} has more than {} bits; give the number of columns, as in `packed_rows={}:{}`",
                      printable(text), columns, packing.highest_first ? "msb" : "lsb", bits_in(*value)));
    }
    for (std::size_t j = 0; j < columns; ++j)
      bits[i][j] = bit_test(*value, packing.highest_first ? columns - 1 - j : j);
  }
  return bits;
}

}  // namespace mdsforge
