#pragma once

#include <map>

#include "mdsforge/circuit/prime_program.hpp"

namespace mdsforge::primes {

/// A value of a program, or its negative.
struct Term {
  int value = PrimeProgram::kZero;
  bool negative = false;

  [[nodiscard]] bool is_zero() const { return value == PrimeProgram::kZero; }
  [[nodiscard]] Term negated(bool really = true) const { return {value, negative != really}; }
};
using Terms = std::vector<Term>;

/// A program that is being built. Signs are free in it, and no step is made twice.
class Draft {
 public:
  /// The sum of two terms or, if `factor` is not 0, its product with the left one.
  struct Node {
    Term left;
    Term right{};
    Integer factor{};
  };

  explicit Draft(int inputs) : inputs_(inputs) {}
  explicit Draft(const PrimeProgram& program);

  [[nodiscard]] int inputs() const { return inputs_; }
  /// The inputs from `first` on.
  [[nodiscard]] static Terms input_terms(int first, int count);
  /// Node k has the value inputs() + k.
  [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }
  [[nodiscard]] int price(int of_product) const {
    return static_cast<int>(sums_.size() + of_product * products_.size());
  }

  Term sum(Term a, Term b);
  Term product(Term a, const Integer& factor);
  /// Adds two lists term by term, or subtracts the second.
  Terms sums(Terms a, const Terms& b, bool subtract = false);
  /// Runs another program on these terms, and gives its outputs.
  Terms append(const Draft& other, Terms values);

  /// Drops unused steps, and settles the signs so that few outputs need a negation.
  [[nodiscard]] PrimeProgram finished() const;

  Terms outputs;

 private:
  int inputs_;
  std::vector<Node> nodes_;
  std::map<std::tuple<int, int, bool>, int> sums_;
  std::map<std::pair<int, Integer>, int> products_;
};

}  // namespace mdsforge::primes
