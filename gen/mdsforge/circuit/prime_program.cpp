#include "mdsforge/circuit/prime_program.hpp"

#include <fmt/format.h>

#include "mdsforge/base/integer_format.hpp"

namespace mdsforge {

Integer largest_entry(const AnyMatrix& matrix) {
  Integer largest;
  for (const Integer& entry : matrix.entries())
    largest = std::max<Integer>(largest, abs(nearest_zero(entry, matrix.field().size())));
  return largest;
}

std::string OperationCount::text() const {
  const auto counted = [](int count, const char* noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
  };
  return counted(additions, "addition") + ", " + counted(doublings, "doubling") + " and " +
         counted(products, "product");
}

OperationCount PrimeProgram::count() const {
  OperationCount count;
  for (const Step& step : steps)
    ++(step.kind == Step::Kind::product                          ? count.products
       : step.kind == Step::Kind::sum && step.left == step.right ? count.doublings
                                                                 : count.additions);
  return count;
}

AnyMatrix PrimeProgram::matrix(const AnyField& field) const {
  AnyMatrix matrix(field, static_cast<int>(outputs.size()), inputs);
  for (int j = 0; j < inputs; ++j) {
    AnyRow values(inputs);
    values[j] = 1;
    const auto at = [&](int value) { return value == kZero ? Integer() : values.at(value); };
    for (const auto& [kind, left, right, factor] : steps) {
      values.push_back(kind == Step::Kind::product ? field.mul(at(left), residue_of(factor, field.size()))
                       : kind == Step::Kind::sum   ? field.add(at(left), at(right))
                                                   : field.sub(at(left), at(right)));
    }
    for (int i = 0; i < matrix.rows(); ++i) matrix(i, j) = at(outputs[i]);
  }
  return matrix;
}

std::string PrimeProgram::name_of(int value) const {
  return value == kZero   ? "0"
         : value < inputs ? fmt::format("x{}", value)
                          : fmt::format("t{}", value - inputs);
}

std::string PrimeProgram::text() const {
  std::string text;
  for (int value = inputs; const auto& [kind, left, right, factor] : steps) {
    text += name_of(value++) + " = ";
    text +=
        kind == Step::Kind::product ? fmt::format("{} * {}\n", factor, name_of(left))
        : kind == Step::Kind::sum && left == right
            ? fmt::format("2 * {}\n", name_of(left))
            : fmt::format("{} {} {}\n", name_of(left), kind == Step::Kind::sum ? '+' : '-', name_of(right));
  }
  for (std::size_t i = 0; i < outputs.size(); ++i) text += fmt::format("y{} = {}\n", i, name_of(outputs[i]));
  return text;
}

}  // namespace mdsforge
