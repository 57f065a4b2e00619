#include "mdsforge/algebra/erasures.hpp"

#include "mdsforge/base/error.hpp"

namespace mdsforge {

Erasure undecodable_loss(const Minor& singular, int rows) {
  return {singular.columns, all_but(singular.rows, rows)};
}

std::optional<AnyMatrix> parity_part(const AnyMatrix& generator, Meter* meter) {
  if (generator.square()) throw InputError("a square generator matrix has no parity symbols");
  if (generator.rows() < generator.columns()) return parity_part(generator.transposed(), meter);
  const std::vector<int> data = indices_below(generator.columns());
  const auto decoder = generator.submatrix(data, data).inverse(meter);
  if (!decoder) return std::nullopt;
  return generator.submatrix(all_but(data, generator.rows()), data).times(*decoder, meter);
}

bool starts_with_identity(const AnyMatrix& matrix) {
  const int order = std::min(matrix.rows(), matrix.columns());
  const std::vector<int> first = indices_below(order);
  return !matrix.square() && order > 1 &&
         matrix.submatrix(first, first) == AnyMatrix::identity(matrix.field(), order);
}

}  // namespace mdsforge
