#include "mdsforge/read/matrix_reader.hpp"

#include <fmt/format.h>

#include "mdsforge/base/error.hpp"
#include "mdsforge/read/field_reader.hpp"
#include "mdsforge/read/limits.hpp"
#include "mdsforge/read/matrix_entries.hpp"
#include "mdsforge/read/matrix_layout.hpp"
#include "mdsforge/read/shorthand.hpp"

namespace mdsforge {
namespace {

constexpr const char* kNeedsField = "give the field's polynomial, as in `field=0x11b`";

void check_size(const SourceText& source, const Grid& grid, std::size_t columns, int limit) {
  if (std::max(grid.size(), columns) <= static_cast<std::size_t>(limit)) return;
  source.fail(grid[0][0][0].text,
              fmt::format("{} x {} is past the limit of {} rows or columns", grid.size(), columns, limit));
}

BitMatrix read_bits(const SourceText& source, Grid grid) {
  // In a list of quoted strings, each string is a row.
  const auto quoted = [&](Tokens entry) {
    const char* start = entry[0].text.data();
    return entry[0].text.size() > 2 && start != source.text().data() &&
           (start[-1] == '"' || start[-1] == '\'');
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
  check_size(source, grid, grid[0].size() * run, kMaxBinarySide);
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
      if (value > 1)
        source.fail(text, fmt::format("{} at row {}, column {} is not a bit; {}", printable(text), i + 1,
                                      j + 1, kNeedsField));
      bits[i][j] = value == 1;
    }
  }
  return bits;
}

// Sage's modulus=... and Magma's ext<... | ...> name the polynomial that the entries mean.
void check_stated_polynomial(const SourceText& source, const Field& field) {
  const std::string_view text = source.text();
  for (const auto& [opening, mark] : {std::pair{"modulus", '='}, {"ext<", '|'}}) {
    const std::size_t at = text.find(opening);
    if (at == std::string_view::npos) continue;
    std::string_view stated = text.substr(at, 400);
    stated.remove_prefix(std::min(stated.find(mark), stated.size() - 1) + 1);
    stated = stated.substr(0, stated.find_first_of(",)>;\n"));
    std::uint64_t polynomial = 0;
    try {
      polynomial = read_polynomial(stated, field.characteristic());
    } catch (const InputError&) {
      continue;  // A variable or a call, which cannot be compared.
    }
    if (polynomial != field.polynomial() &&
        polynomial >= std::uint64_t{field.characteristic()} * field.characteristic() && field.degree() > 1) {
      source.fail(stated, fmt::format("the text has the polynomial {}, but `field` gives {}",
                                      printable(stated), field.polynomial_text()));
    }
  }
}

}  // namespace

MatrixReading MatrixReading::transposed() const {
  return {matrix ? std::optional(matrix->transposed()) : std::nullopt, bits.transposed(), std::nullopt,
          notes};
}

Layer MatrixReading::layer(int word_bits) const {
  if (!matrix) {
    if (word_bits < 1 || word_bits > kMaxWordBits)
      throw InputError(fmt::format("`word_bits` must be 1 to {}", kMaxWordBits));
    if (bits.rows() % word_bits != 0 || bits.columns() % word_bits != 0) {
      throw InputError(fmt::format("a {} x {} matrix cannot be cut into words of {} bits", bits.rows(),
                                   bits.columns(), word_bits));
    }
    return {bits, word_bits};
  }
  const int side = std::max(matrix->rows(), matrix->columns()) * matrix->field().degree();
  if (side > kMaxBinarySide)
    throw InputError(
        fmt::format("the matrix has {} bits a side, past the limit of {}", side, kMaxBinarySide));
  return Layer::over_field(*matrix);
}

MatrixReading read_matrix(const SourceText& source, const ReadParams& params) {
  MatrixReading reading;
  const std::vector<Token> tokens = lex_matrix(source);
  Layout layout = find_layout(source, tokens, params.notation, reading.notes);
  if (params.field) check_stated_polynomial(source, *params.field);
  if (!layout.shorthand.empty()) {
    if (!params.field)
      source.fail(layout.shorthand[0].text,
                  fmt::format("a matrix given by its first row needs a field; {}", kNeedsField));
    reading.shape = read_shorthand(source, layout.shorthand, *params.field, params.notation, reading.notes);
    reading.matrix = reading.shape->matrix(*params.field);
  } else if (params.field) {
    check_size(source, layout.grid, layout.grid[0].size(), kMaxOrder);
    reading.matrix = Matrix(*params.field,
                            read_entries(source, layout.grid, *params.field, params.notation, reading.notes));
  } else {
    reading.bits = read_bits(source, std::move(layout.grid));
  }
  return reading;
}

}  // namespace mdsforge
