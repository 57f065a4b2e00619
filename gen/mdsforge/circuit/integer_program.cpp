// The proof writes each value as a sum of integer multiples of residues, which are the inputs and the results
// of reductions. Its least and greatest values follow from the signs of those multiples.
#include "mdsforge/circuit/integer_program.hpp"

namespace mdsforge {
namespace {

class BoundProver {
 public:
  BoundProver(const IntegerProgram& program, const AnyField& field) : program_(program), field_(field) {}

  bool proves(const AnyMatrix& matrix) {
    for (const AnyRow& unit : AnyMatrix::identity(field_, matrix.columns()).to_rows()) add_residue(unit);
    for (const auto& [kind, left, right, factor] : program_.sums.steps) {
      if (const auto place = program_.reductions.find(static_cast<int>(values_.size()));
          place != program_.reductions.end()) {
        add_residue(reduced(place->second));
        continue;
      }
      Multiples multiples = at(left);
      for (auto& [residue, times] : multiples)
        times *= kind == PrimeProgram::Step::Kind::product ? factor : 1;
      for (const auto& [residue, times] : at(right))
        multiples[residue] += kind == PrimeProgram::Step::Kind::sum ? times : -times;
      values_.push_back(std::move(multiples));
    }
    std::vector<AnyRow> rows;
    rows.reserve(program_.outputs.size());
    for (const IntegerProgram::Residue& output : program_.outputs) rows.push_back(reduced(output));
    return fits_ && rows == matrix.to_rows() && program_.sums.inputs == matrix.columns() &&
           bit_length(field_.size()) <= program_.word_bits &&
           (!program_.halves || program_.reductions.empty());
  }

 private:
  using Multiples = std::map<int, Integer>;

  [[nodiscard]] Multiples at(int value) const {
    return value == PrimeProgram::kZero ? Multiples() : values_.at(value);
  }

  void add_residue(const AnyRow& row) {
    values_.push_back({{static_cast<int>(rows_.size()), 1}});
    rows_.push_back(row);
  }

  // With c = 2^64 - p, the C adds ((v >> 64) + 1) c to the low 64 bits of v, and reads the carry from their
  // top bit.
  [[nodiscard]] bool reduces_in_halves(const Integer& most) const {
    const auto& quotients = program_.quotients;
    return quotients.size() == 1 && quotients[0].before == 64 && quotients[0].multiplier == 1 &&
           quotients[0].after == 0 && bit_length(most) < 64 + IntegerProgram::kBitsOfHalf &&
           bit_length(((most >> 64) + 1) * (raised(2, 64) - field_.size())) < 64;
  }

  // Checks the bounds of one reduction, and gives its result as a row of the matrix.
  AnyRow reduced(const IntegerProgram::Residue& residue) {
    const Integer& prime = field_.size();
    const Integer half = raised(2, IntegerProgram::kBitsOfHalf);
    const Integer most_of_input = (program_.halves ? half : prime) - 1;
    Integer least = residue.bias;
    Integer most = residue.bias;
    AnyRow row(rows_[0].size());
    for (const auto& [source, times] : at(residue.value)) {
      (times < 0 ? least : most) += times * most_of_input;
      fits_ &= times % residue.divisor == 0;
      const Integer factor = residue_of(times / residue.divisor, prime);
      for (std::size_t j = 0; j < row.size(); ++j) field_.add_product(row[j], factor, rows_[source][j]);
    }
    const Integer joining = program_.halves ? Integer(half + 1) : Integer(1);
    fits_ &= least >= 0 && bit_length(most) <= program_.bits_of_sums() &&
             residue.bias % residue.divisor == 0 && residue.offset >= 0 &&
             (residue.bias / residue.divisor * joining + residue.offset) % prime == 0;
    most = most / residue.divisor * joining + residue.offset;
    fits_ &= bit_length(most) <= 2 * program_.word_bits;
    if (program_.halves) fits_ &= reduces_in_halves(most);
    for (const IntegerProgram::Quotient& quotient : program_.quotients) {
      const auto& [before, multiplier, after] = quotient;
      // A product of 128 bits is taken from two factors of 64.
      const Integer high = most >> before;
      fits_ &= bit_length(high) <= 64 && bit_length(multiplier) <= 64 &&
               bit_length(high * multiplier) <= 2 * program_.word_bits && after < 2 * program_.word_bits &&
               multiplier * prime <= raised(2, before + after);
      most = quotient.most_left(most, prime);
    }
    fits_ &= most < 2 * prime;
    return row;
  }

  const IntegerProgram& program_;
  const AnyField& field_;
  std::vector<Multiples> values_;
  std::vector<AnyRow> rows_;  // Each residue in terms of the inputs.
  bool fits_ = true;
};

}  // namespace

// The first shift drops less than 2^before, the second less than one p, and the multiplier's error grows with
// v.
Integer IntegerProgram::Quotient::most_left(const Integer& most, const Integer& prime) const {
  const Integer error = raised(2, before + after) - multiplier * prime;
  return raised(2, before) - 1 + (((most >> before) * error + prime * (raised(2, after) - 1)) >> after);
}

bool IntegerProgram::computes(const AnyMatrix& matrix) const {
  return BoundProver(*this, matrix.field()).proves(matrix);
}

}  // namespace mdsforge
