// Each property by its definition, with a witness that a test can replay. Diagonal factors spread from one
// entry through the pattern of nonzero entries, and are then checked on all.
#include "mdsforge/algebra/properties.hpp"

namespace mdsforge {
namespace {

void add_branch_numbers(Properties& properties, const Matrix& matrix, int word_size, const Budget& budget) {
  const bool mds = properties.verdict.mds == Answer::yes;
  properties.differential = branch_number(matrix, word_size, budget.share(0.25), mds);
  properties.linear = branch_number(matrix.transposed(), word_size, budget.share(0.25), mds);
}

}  // namespace

std::optional<Diagonals> diagonal_equivalence(const Matrix& matrix, const Matrix& target) {
  const Field& field = matrix.field();
  Diagonals d{Row(matrix.rows(), 0), Row(matrix.columns(), 0)};
  // One choice in each connected part of the nonzero pattern fixes the rest of it.
  for (int root = 0; root < matrix.rows(); ++root) {
    if (d.left[root] != 0) continue;
    d.left[root] = 1;
    for (std::vector<int> open{root}; !open.empty();) {
      const int i = open.back();
      open.pop_back();
      for (int j = 0; j < matrix.columns(); ++j) {
        if (d.right[j] != 0 || matrix(i, j) == 0 || target(i, j) == 0) continue;
        d.right[j] = field.div(target(i, j), field.mul(d.left[i], matrix(i, j)));
        for (int k = 0; k < matrix.rows(); ++k) {
          if (d.left[k] != 0 || matrix(k, j) == 0 || target(k, j) == 0) continue;
          d.left[k] = field.div(target(k, j), field.mul(matrix(k, j), d.right[j]));
          open.push_back(k);
        }
      }
    }
  }
  for (int j = 0; j < matrix.columns(); ++j) {
    if (d.right[j] == 0) d.right[j] = 1;
    for (int i = 0; i < matrix.rows(); ++i) {
      if (field.mul(field.mul(d.left[i], matrix(i, j)), d.right[j]) != target(i, j)) return std::nullopt;
    }
  }
  return d;
}

bool is_involutory(const Matrix& matrix) {
  return matrix.square() && matrix * matrix == Matrix::identity(matrix.field(), matrix.rows());
}

bool is_orthogonal(const Matrix& matrix) {
  return matrix.square() && matrix * matrix.transposed() == Matrix::identity(matrix.field(), matrix.rows());
}

std::optional<Diagonals> semi_involutory(const Matrix& matrix) {
  const auto inverse = matrix.inverse();
  return inverse ? diagonal_equivalence(matrix, *inverse) : std::nullopt;
}

std::optional<Diagonals> semi_orthogonal(const Matrix& matrix) {
  const auto inverse = matrix.inverse();
  return inverse ? diagonal_equivalence(matrix, inverse->transposed()) : std::nullopt;
}

Properties find_properties(const Matrix& matrix, const Budget& budget) {
  Properties result;
  result.verdict = check_mds(matrix, budget.share(0.5));
  add_branch_numbers(result, matrix, 1, budget);
  const auto inverse = matrix.inverse();
  if (!inverse) return result;
  result.invertible = true;
  result.involutory = *inverse == matrix;
  result.orthogonal = *inverse == matrix.transposed();
  result.semi_involutory_witness = diagonal_equivalence(matrix, *inverse);
  result.semi_orthogonal_witness = diagonal_equivalence(matrix, inverse->transposed());
  result.semi_involutory = answer(result.semi_involutory_witness.has_value());
  result.semi_orthogonal = answer(result.semi_orthogonal_witness.has_value());
  return result;
}

Properties find_properties(const BitMatrix& matrix, int word_bits, const Budget& budget) {
  if (word_bits == 1) return find_properties(over_gf2(matrix), budget);
  Properties result;
  result.verdict = check_mds(matrix, word_bits, budget.share(0.5));
  add_branch_numbers(result, over_gf2(matrix), word_bits, budget);
  for (BranchNumber* number : {&result.differential, &result.linear}) {
    for (const std::uint64_t word :
         wide_words(pack_words(std::exchange(number->witness, {}), 1), word_bits)) {
      number->witness.push_back(static_cast<Element>(word));
      if (word_bits > 32) number->witness_high.push_back(static_cast<Element>(word >> 32));
    }
  }
  const auto inverse = matrix.inverse();
  if (!inverse) return result;
  result.invertible = true;
  result.involutory = *inverse == matrix;
  result.orthogonal = *inverse == matrix.transposed();
  result.semi_involutory = result.involutory ? Answer::yes : Answer::unknown;
  result.semi_orthogonal = result.orthogonal ? Answer::yes : Answer::unknown;
  return result;
}

}  // namespace mdsforge
