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

std::optional<AnyField> given_field(const ReadParams& params) {
  return params.field ? std::optional<AnyField>(*params.field) : params.any_field;
}

bool has_brackets_for_rows(Tokens data) {
  if (data.empty() || !is_group(data)) return false;
  const Tokens rows = trimmed(inside_of(data), {Token::Kind::newline});
  return !rows.empty() && rows[0].is(Token::Kind::open) && rows[0].text != "(";
}

MatrixReading evaluate(const Document& document, const MatrixChoice& choice, const ReadParams& params,
                       std::vector<std::string> notes) {
  const SourceText& source = document.source;
  MatrixReading reading;
  Layout layout = choice.matrix->read(notes);
  const bool flat = layout.flat && !has_brackets_for_rows(choice.matrix->data);
  const Definitions definitions(document, choice.matrix->first, choice.matrix->last);
  const std::optional<AnyField> field =
      params.packed_rows
          ? std::nullopt
          : settle_field(document, definitions, choice, layout.grid, given_field(params), notes);
  if (field && !layout.shape) check_sides(source, layout.grid, layout.grid[0].size(), kMaxOrder);
  Notation notation = params.notation;
  notation.code = layout.code;
  substitute_constants(document, definitions, field, layout, notation);
  if (params.packed_rows) {
    reading.bits = read_packed_rows(source, layout, *params.packed_rows, notation.radix);
  } else if (field) {
    const std::vector<AnyRow> values = read_entries(source, layout.grid, *field, notation, notes);
    const auto shape =
        layout.shape ? std::optional(shape_with(source, layout, values, *field)) : std::nullopt;
    reading = MatrixReading::of(shape ? shape->matrix(*field) : AnyMatrix(*field, values), shape);
  } else if (layout.shape) {
    document.fail(layout.shorthand,
                  fmt::format("a matrix given by its first row needs a field; {}", kNeedsField));
  } else {
    reading.bits = read_bits(source, std::move(layout));
  }
  reading.notes = std::move(notes);
  reading.flat = flat;
  return reading;
}

}  // namespace

MatrixReading MatrixReading::of(const AnyMatrix& matrix, const std::optional<AnyShape>& shape) {
  if (!matrix.field().small()) return {.any_matrix = matrix, .any_shape = shape};
  return {.matrix = narrowed(matrix), .shape = shape ? std::optional(narrowed(*shape)) : std::nullopt};
}

std::optional<AnyField> MatrixReading::field() const {
  if (matrix) return matrix->field();
  return any_matrix ? std::optional(any_matrix->field()) : std::nullopt;
}

MatrixReading MatrixReading::transposed() const {
  MatrixReading result{.bits = bits.transposed(), .notes = notes, .flat = flat};
  if (matrix) result.matrix = matrix->transposed();
  if (any_matrix) result.any_matrix = any_matrix->transposed();
  return result;
}

Layer MatrixReading::layer(int word_bits) const {
  if (!field()) {
    if (word_bits < 1 || word_bits > kMaxWordBits)
      throw InputError(fmt::format("`word_bits` must be 1 to {}", kMaxWordBits));
    if (bits.rows() % word_bits != 0 || bits.columns() % word_bits != 0) {
      throw InputError(fmt::format("a {} x {} matrix cannot be cut into words of {} bits", bits.rows(),
                                   bits.columns(), word_bits));
    }
    return {bits, word_bits};
  }
  const AnyMatrix read = whole_matrix().value();
  const int side = std::max(read.rows(), read.columns()) * read.field().degree();
  if (side > kMaxBinarySide)
    throw InputError(
        fmt::format("the matrix has {} bits a side, past the limit of {}", side, kMaxBinarySide));
  return Layer::over_any_field(read);
}

MatrixReading read_matrix(const SourceText& source, const ReadParams& params) {
  if (const auto field = given_field(params); params.packed_rows && field && field->size() > 2)
    throw InputError("`packed_rows` reads a binary matrix, so leave `field` out");
  const std::vector<Token> tokens = lex_matrix(source);
  const Document document = cut_statements(source, tokens, params.notation);
  TextSurvey survey{document, params.packed_rows.has_value()};
  find_candidates(survey, params.polynomial_order);
  const auto agree = [&](const MatrixCandidate& one, const MatrixCandidate& other) {
    try {
      const MatrixReading first = evaluate(document, {&one, {one.first}}, params, {});
      const MatrixReading second = evaluate(document, {&other, {other.first}}, params, {});
      return first.matrix == second.matrix && first.any_matrix == second.any_matrix &&
             first.bits == second.bits;
    } catch (const InputError&) {
      return false;
    }
  };
  std::vector<std::string> notes;
  const MatrixChoice choice = choose_matrix(survey, params.pick, agree, notes);
  return evaluate(document, choice, params, std::move(notes));
}

}  // namespace mdsforge
