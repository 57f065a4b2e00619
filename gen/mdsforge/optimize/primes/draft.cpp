#include "mdsforge/optimize/primes/draft.hpp"

namespace mdsforge::primes {
namespace {

using Kind = PrimeProgram::Step::Kind;

// Makes the steps of a draft on demand. A step can give its value with either sign, unless both of its
// operands have come out against it. So the wish for a sign is passed down from the outputs.
class SignSettler {
 public:
  explicit SignSettler(const Draft& draft)
      : draft_(draft), program_{draft.inputs()}, made_(Draft::input_terms(0, draft.inputs())) {
    made_.resize(draft.inputs() + draft.nodes().size());
    for (const Term output : draft.outputs) sign_of_output_.emplace(output.value, output.negative);
  }

  PrimeProgram settle() {
    for (const Term output : draft_.outputs) {
      const Term term = make(output);
      program_.outputs.push_back(term.negative ? add({Kind::difference, PrimeProgram::kZero, term.value})
                                               : term.value);
    }
    return program_;
  }

 private:
  int add(PrimeProgram::Step step) {
    program_.steps.push_back(std::move(step));
    return program_.inputs + static_cast<int>(program_.steps.size()) - 1;
  }

  // Gives the term in the values of the program, and without a sign if it can.
  Term make(Term term) {
    if (term.is_zero()) return {};
    if (made_[term.value].is_zero()) {
      const auto output = sign_of_output_.find(term.value);
      const bool negative = output == sign_of_output_.end() ? term.negative : output->second;
      made_[term.value] = make(draft_.nodes()[term.value - draft_.inputs()], negative).negated(negative);
    }
    return made_[term.value].negated(term.negative);
  }

  Term make(const Draft::Node& node, bool negative) {
    Term left = make(node.left.negated(negative));
    if (node.factor != 0)
      return {
          add({Kind::product, left.value, PrimeProgram::kZero, left.negative ? -node.factor : node.factor})};
    Term right = make(node.right.negated(negative));
    if (left.negative == right.negative) return {add({Kind::sum, left.value, right.value}), left.negative};
    if (left.negative) std::swap(left, right);
    return {add({Kind::difference, left.value, right.value})};
  }

  const Draft& draft_;
  PrimeProgram program_;
  Terms made_;  // For each value of the draft, or zero before it is made.
  std::map<int, bool> sign_of_output_;
};

}  // namespace

Draft::Draft(const PrimeProgram& program) : inputs_(program.inputs) {
  Terms values = input_terms(0, inputs_);
  const auto at = [&](int value) { return value == PrimeProgram::kZero ? Term() : values[value]; };
  for (const auto& [kind, left, right, factor] : program.steps)
    values.push_back(kind == Kind::product ? product(at(left), factor)
                                           : sum(at(left), at(right).negated(kind == Kind::difference)));
  for (const int output : program.outputs) outputs.push_back(at(output));
}

Terms Draft::input_terms(int first, int count) {
  Terms terms(count);
  for (Term& term : terms) term.value = first++;
  return terms;
}

Term Draft::sum(Term a, Term b) {
  if (a.is_zero() || b.is_zero()) return a.is_zero() ? b : a;
  if (a.value > b.value) std::swap(a, b);
  const bool differ = a.negative != b.negative;
  if (a.value == b.value && differ) return {};
  const auto [place, fresh] = sums_.try_emplace({a.value, b.value, differ}, inputs_ + nodes_.size());
  if (fresh) nodes_.push_back({{a.value}, {b.value, differ}});
  return {place->second, a.negative};
}

Term Draft::product(Term a, const Integer& factor) {
  if (factor < 0) return product(a.negated(), -factor);
  if (a.is_zero() || factor <= 2) return factor == 0 ? Term() : factor == 1 ? a : sum(a, a);
  const auto [place, fresh] = products_.try_emplace({a.value, factor}, inputs_ + nodes_.size());
  if (fresh) nodes_.push_back({{a.value}, {}, factor});
  return {place->second, a.negative};
}

Terms Draft::sums(Terms a, const Terms& b, bool subtract) {
  for (std::size_t k = 0; k < a.size(); ++k) a[k] = sum(a[k], b[k].negated(subtract));
  return a;
}

Terms Draft::append(const Draft& other, Terms values) {
  const auto at = [&](Term term) {
    return term.is_zero() ? term : values[term.value].negated(term.negative);
  };
  for (const auto& [left, right, factor] : other.nodes_)
    values.push_back(factor != 0 ? product(at(left), factor) : sum(at(left), at(right)));
  Terms results = other.outputs;
  for (Term& term : results) term = at(term);
  return results;
}

PrimeProgram Draft::finished() const { return SignSettler(*this).settle(); }

}  // namespace mdsforge::primes
