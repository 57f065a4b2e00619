// The lexer's tokens are cut into statements, each grammar finds its candidates among them, and one is
// chosen. The text round that one gives its field and its constants; only then are entries evaluated.
#include "mdsforge/read/matrix_reader.hpp"

#include <fmt/format.h>

#include "mdsforge/base/error.hpp"
#include "mdsforge/read/binary_rows.hpp"
#include "mdsforge/read/constants.hpp"
#include "mdsforge/read/limits.hpp"
#include "mdsforge/read/matrix_entries.hpp"
#include "mdsforge/read/shorthand.hpp"
#include "mdsforge/read/stated_field.hpp"

namespace mdsforge {
namespace {

MatrixReading evaluate(const Document& document, const MatrixChoice& choice, const ReadParams& params,
                       std::vector<std::string> notes) {
  const SourceText& source = document.source;
  MatrixReading reading{std::nullopt, {}, std::nullopt, std::move(notes)};
  Layout layout = choice.matrix->read(reading.notes);
  const Definitions definitions(document, choice.matrix->first, choice.matrix->last);
  const std::optional<Field> field =
      params.packed_rows
          ? std::nullopt
          : settle_field(document, definitions, choice, layout.grid, params.field, reading.notes);
  if (field && !layout.shape) check_sides(source, layout.grid, layout.grid[0].size(), kMaxOrder);
  Notation notation = params.notation;
  notation.code = layout.code;
  substitute_constants(document, definitions, field, layout, notation);
  if (params.packed_rows) {
    reading.bits = read_packed_rows(source, layout, *params.packed_rows, notation.radix);
  } else if (field) {
    const std::vector<Row> values = read_entries(source, layout.grid, *field, notation, reading.notes);
    if (layout.shape) reading.shape = shape_with(source, layout, values, *field);
    reading.matrix = reading.shape ? reading.shape->matrix(*field) : Matrix(*field, values);
  } else if (layout.shape) {
    document.fail(layout.shorthand,
                  fmt::format("a matrix given by its first row needs a field; {}", kNeedsField));
  } else {
    reading.bits = read_bits(source, std::move(layout));
  }
  return reading;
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
  if (params.packed_rows && params.field && params.field->size() > 2)
    throw InputError("`packed_rows` reads a binary matrix, so leave `field` out");
  const std::vector<Token> tokens = lex_matrix(source);
  const Document document = cut_statements(source, tokens, params.notation);
  Survey survey{document, params.packed_rows.has_value()};
  find_candidates(survey, params.polynomial_order);
  const auto agree = [&](const MatrixCandidate& one, const MatrixCandidate& other) {
    try {
      const MatrixReading first = evaluate(document, {&one, {one.first}}, params, {});
      const MatrixReading second = evaluate(document, {&other, {other.first}}, params, {});
      return first.matrix == second.matrix && first.bits == second.bits;
    } catch (const InputError&) {
      return false;
    }
  };
  std::vector<std::string> notes;
  const MatrixChoice choice = choose_matrix(survey, params.pick, agree, notes);
  return evaluate(document, choice, params, std::move(notes));
}

}  // namespace mdsforge
