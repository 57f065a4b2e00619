// The branch number is the least total weight wt(x) + wt(Mx) of a nonzero x. Information-set decoding lowers
// the upper bound. The lower bound rises by ruling out one total after another, by the cheaper of two
// methods. The first tries every set of so many words. The second, for narrow binary words, tries all inputs
// of low weight to M and to its inverse. That is the Brouwer-Zimmermann algorithm; see Grassl, "Searching for
// linear codes with large minimum distance" (2006). Both skip what a symmetry of the layer repeats.
//
// Every total below `at_least` has been ruled out, and `at_most` has a witness.
#include "mdsforge/algebra/branch_number.hpp"

#include <algorithm>
#include <cmath>

#include "mdsforge/algebra/dependent_words.hpp"
#include "mdsforge/algebra/information_sets.hpp"
#include "mdsforge/algebra/light_inputs.hpp"
#include "mdsforge/base/error.hpp"

namespace mdsforge {
namespace {

// A total is not tried if ruling it out would take this many times the remaining budget.
constexpr double kHopeless = 2;
// Decoding gets this part of the work of a total before that total is tried, since it may make it needless.
constexpr double kShareOfDecoding = 0.25;
// Each branch number first gets this share of the budget, so that one which is easy leaves the rest to the
// other.
constexpr double kShareOfFirstLook = 0.05;
// It takes so much work to compute one bit of the binary form of a matrix over a ring.
constexpr double kWorkOfBit = 0.25;

template <class Entry>
int word_weight(const std::vector<Entry>& row, int word_size) {
  int total = 0;
  for (auto word = row.begin(); word != row.end(); word += word_size) {
    total += std::any_of(word, word + word_size, [](const Entry& a) { return a != 0; }) ? 1 : 0;
  }
  return total;
}

// Gives some x != 0 with M x = 0, or else an empty row. Over a ring, it solves the binary form of M.
template <class F>
RowOf<F> null_vector(const BasicMatrix<F>& matrix, Meter* meter) {
  if constexpr (std::is_same_v<F, AnyField>) {
    if (const int n = matrix.field().degree(); !matrix.field().is_field()) {
      spend(meter, static_cast<double>(matrix.entries().size()) * n * n * kWorkOfBit);
      return unpack_words(pack_words(null_vector(over_gf2(to_bits(matrix)), meter), 1), n);
    }
  }
  auto kernel = matrix.kernel(meter);
  return kernel.empty() ? RowOf<F>() : std::move(kernel[0]);
}

template <class F, class Vectors>
class BranchSearch {
 public:
  // It starts with the bounds from single columns and from the verdict.
  BranchSearch(const BasicMatrix<F>& matrix, int word_size, const MdsVerdict& verdict, const Budget& budget)
      : matrix_(matrix),
        word_size_(word_size),
        out_words_(matrix.rows() / word_size),
        result_{1, matrix.columns() / word_size + out_words_ + 1, {}} {
    const BasicMatrix<F> columns = matrix_.transposed();
    for (int j = 0; j < matrix_.columns(); ++j) {
      RowOf<F> unit(matrix_.columns(), 0);
      unit[j] = 1;
      offer(unit, columns.row(j));
    }
    // If the minor is too large to solve within the budget, the bound from single columns stands.
    if (const auto& minor = verdict.singular_minor) {
      Meter meter(budget);
      finishes([&] { silence(minor->columns, minor->rows, &meter); });
    }
    result_.at_least = verdict.mds == Answer::yes ? result_.at_most : lower_bound(verdict);
  }

  [[nodiscard]] const BranchNumber& result() const { return result_; }

  // Narrows the bounds until they meet, or the budget ends, or more of it would not help. Returns its work.
  double advance(const Budget& budget) {
    Meter meter(budget);
    while (can_eliminate() && !result_.known() && !meter.spent()) {
      if (!sets_) {
        orbits_ = rotation_orbits(matrix_, word_size_);
        sets_.emplace(matrix_, word_size_, orbits_);
      }
      const int total = result_.at_least;
      const double by_sets = sets_->work_to_rule_out(total);
      const double by_inputs = work_of_inputs(total);
      const bool hopeless = std::min(by_sets, by_inputs) > kHopeless * meter.left().work();
      decode(hopeless ? HUGE_VAL : kShareOfDecoding * std::min(by_sets, by_inputs), meter);
      if (hopeless || result_.known()) break;
      if (by_inputs < by_sets ? refute_by_inputs(total, meter) : refute_by_sets(total, meter))
        ++result_.at_least;
    }
    return meter.work_done();
  }

 private:
  [[nodiscard]] bool can_eliminate() const {
    if constexpr (std::is_same_v<F, AnyField>) return matrix_.field().is_field();
    return true;
  }

  // If an x with s active words has z output words that are zero, and z >= s, then minors of every size from
  // s to z are singular. So the sizes without a singular minor bound the total from below.
  [[nodiscard]] int lower_bound(const MdsVerdict& verdict) const {
    const int least_output = verdict.cleared_from ? out_words_ - *verdict.cleared_from + 1 : 0;
    return std::min(verdict.cleared_up_to + 1 + least_output, out_words_ + 1);
  }

  void offer(const RowOf<F>& x, const RowOf<F>& y) {
    const int total = word_weight(x, word_size_) + word_weight(y, word_size_);
    if (total >= result_.at_most) return;
    result_.at_most = total;
    result_.witness = widened(x);
  }

  void offer(const RowOf<F>& x) {
    if (!x.empty()) offer(x, matrix_ * x);
  }

  // Looks for an x on the words `support` with M x = 0 on the words `silent`, and offers it as a witness.
  void silence(const std::vector<int>& support, const std::vector<int>& silent, Meter* meter = nullptr) {
    const std::vector<int> entries = entries_of_words(support, word_size_);
    const RowOf<F> part =
        null_vector(matrix_.submatrix(entries_of_words(silent, word_size_), entries), meter);
    if (part.empty()) return;
    RowOf<F> x(matrix_.columns(), 0);
    for (std::size_t k = 0; k < entries.size(); ++k) x[entries[k]] = part[k];
    offer(x);
  }

  void decode(double work, Meter& meter) {
    if (!decoder_) decoder_.emplace(matrix_, word_size_);
    while ((work -= decoder_->work_of_round()) > 0 && !result_.known() && !meter.spent() &&
           !decoder_->has_ruled_out(result_.at_most - 1))
      offer(decoder_->round(result_.at_most, meter));
  }

  // Each of these two rules out a total. It gives false if some x has that total, or if the budget ends
  // first.
  bool refute_by_sets(int total, Meter& meter) {
    const Answer found = sets_.value().find(total, meter);
    if (found != Answer::yes) return found == Answer::no;
    const Minor active = sets_.value().active_words();
    silence(active.columns, all_but(active.rows, out_words_));
    ensure(result_.known(), "a dependent set of words gave no light input");
    return false;
  }

  bool refute_by_inputs(int total, Meter& meter) {
    for (std::size_t side = 0; side < sides_.size(); ++side) {
      LightInputs& inputs = sides_[side];
      while (inputs.weight() < weight_needed(side, total)) {
        const bool finished = inputs.advance(meter);
        const Row words = narrowed(unpack_words(
            side == 0 ? inputs.lightest() : inverse_.value() * inputs.lightest(), matrix_.field().degree()));
        offer({words.begin(), words.end()});
        if (!finished || result_.known()) return false;
      }
    }
    return true;
  }

  // After the inputs of weight a and the outputs of weight b, any other x has a total of a + b + 2 or more.
  [[nodiscard]] int weight_needed(std::size_t side, int total) const {
    return sides_.size() == 1 ? total : (total - static_cast<int>(side)) / 2;
  }

  double work_of_inputs(int total) {
    const int word_bits = word_size_ * matrix_.field().degree();
    if (matrix_.field().characteristic() != 2 || word_bits > LightInputs::kWidestWord) return HUGE_VAL;
    if (sides_.empty()) {
      const BitMatrix bits = to_bits(matrix_);
      sides_.emplace_back(bits, word_bits, orbits_);
      if ((inverse_ = bits.inverse())) sides_.emplace_back(*inverse_, word_bits, orbits_);
    }
    double work = 0;
    for (std::size_t side = 0; side < sides_.size(); ++side)
      work += sides_[side].work_to_reach(weight_needed(side, total));
    return work;
  }

  const BasicMatrix<F>& matrix_;
  int word_size_;
  int out_words_;
  BranchNumber result_;
  WordOrbits orbits_;
  std::optional<DependentWords<Vectors>> sets_;
  std::optional<InformationSets<Vectors, F>> decoder_;
  // One enumerates the inputs of the matrix, and one those of `inverse_` if that exists.
  std::vector<LightInputs> sides_;
  std::optional<BitMatrix> inverse_;
};

MdsVerdict of_transpose(MdsVerdict verdict) {
  if (auto& minor = verdict.singular_minor) std::swap(minor->rows, minor->columns);
  return verdict;
}

template <class Vectors, class F>
BranchNumbers search_both(const BasicMatrix<F>& matrix, const BasicMatrix<F>& transposed, int word_size,
                          const Budget& budget, const MdsVerdict& verdict) {
  Meter meter(budget);
  BranchSearch<F, Vectors> differential(matrix, word_size, verdict, meter.left().share(0.5));
  if (matrix == transposed) {
    differential.advance(meter.left());
    return {differential.result(), differential.result()};
  }
  BranchSearch<F, Vectors> linear(transposed, word_size, of_transpose(verdict), meter.left());
  meter.charge(differential.advance(budget.share(kShareOfFirstLook)));
  meter.charge(linear.advance(budget.share(kShareOfFirstLook)));
  meter.charge(differential.advance(meter.left().share(linear.result().known() ? 1 : 0.5)));
  linear.advance(meter.left());
  return {differential.result(), linear.result()};
}

template <class Vectors>
Answer lacks_light_inputs(const Matrix& matrix, int word_size, int branch, Meter& meter) {
  for (const bool transposes : {false, true}) {
    DependentWords<Vectors> sets(transposes ? matrix.transposed() : matrix, word_size,
                                 WordOrbits::plain(matrix.rows() / word_size));
    if (const Answer found = sets.find(branch - 1, meter); found != Answer::no)
      return found == Answer::yes ? Answer::no : Answer::unknown;
  }
  return answer(matrix.rank() == matrix.rows());
}

}  // namespace

template <class F>
BranchNumbers branch_numbers(const BasicMatrix<F>& matrix, int word_size, const Budget& budget,
                             const MdsVerdict& verdict) {
  const BasicMatrix<F> transposed = matrix.transposed();
  if constexpr (std::is_same_v<F, AnyField>) {
    // Elimination needs a field, so a matrix over a ring is searched as bits, or not at all if it is too
    // large.
    if (!is_checked_as_bits(matrix))
      return search_both<FieldVectors<F>>(matrix, transposed, word_size, budget, verdict);
    const int n = matrix.field().degree();
    BranchNumbers numbers = search_both<BitVectors>(over_gf2(to_bits(matrix)), over_gf2(to_bits(transposed)),
                                                    n * word_size, budget, verdict);
    for (BranchNumber* number : {&numbers.differential, &numbers.linear})
      number->witness = unpack_words(pack_words(number->witness, 1), n);
    return numbers;
  } else {
    return matrix.field().size() == 2
               ? search_both<BitVectors>(matrix, transposed, word_size, budget, verdict)
               : search_both<FieldVectors<F>>(matrix, transposed, word_size, budget, verdict);
  }
}

template BranchNumbers branch_numbers(const Matrix&, int, const Budget&, const MdsVerdict&);
template BranchNumbers branch_numbers(const AnyMatrix&, int, const Budget&, const MdsVerdict&);

Answer check_branch(const Matrix& matrix, int branch, Meter& meter) {
  return branch > matrix.rows() ? check_mds(matrix, meter.left()).mds
                                : lacks_light_inputs<FieldVectors<Field>>(matrix, 1, branch, meter);
}

Answer check_branch(const BitMatrix& matrix, int word_bits, int branch, Meter& meter) {
  check_words(matrix, word_bits);
  return branch * word_bits > matrix.rows()
             ? check_mds(matrix, word_bits, meter.left()).mds
             : lacks_light_inputs<BitVectors>(over_gf2(matrix), word_bits, branch, meter);
}

}  // namespace mdsforge
