// Simulated annealing over the ways to compute each value. A move makes one value x the sum of two others.
// One of them may be new: either x = (a + b) + c becomes a + (b + c), or three values are found that sum to
// x. A doubling is the sum of a value and itself, so it needs no moves of its own.
//
// A value is known by what it gives for one random input, modulo a prime, so that a sum is looked up at once.
// Values that nothing uses cost nothing, and stay for a while in case they are wanted again. No value depends
// on itself.
#include "mdsforge/optimize/primes/sum_walk.hpp"

#include <bit>

#include "mdsforge/base/annealing.hpp"

namespace mdsforge::primes {
namespace {

// The chance of accepting a move that costs an operation. Such moves are so many that the walk must be very
// cold.
constexpr Schedule kChanceOfOperation{0.002, 0.0003};
// A search of all values takes longer the more there are. Its chance is this over their number, and at most a
// half.
constexpr double kSearchesPerValue = 50;
constexpr double kChanceOfThreeValues = 0.7;
constexpr double kWorkOfRegrouping = 0.3;
constexpr double kWorkOfLookUp = 0.02;
// Unused values are dropped when there are so many for each that is used.
constexpr int kValuesPerUsed = 3;
// A table without chains forgets one of two values that collide, so it is kept this sparse.
constexpr int kSlotsPerValue = 16;

// A prime with no pattern in its bits, since constants such as 2^60 would vanish modulo a power of two.
constexpr std::uint64_t kModulusOfSamples = 3141592653589793239;

std::uint64_t sum_of_samples(std::uint64_t a, std::uint64_t b) {
  return a + b - (a + b >= kModulusOfSamples ? kModulusOfSamples : 0);
}

class SumWalk {
 public:
  SumWalk(const Draft& start, int price_of_product, Random& random)
      : inputs_(start.inputs()),
        price_of_product_(price_of_product),
        random_(random),
        outputs_(start.outputs) {
    const std::size_t room = kValuesPerUsed * (start.nodes().size() + inputs_);
    slots_.resize(std::bit_ceil(kSlotsPerValue * room));
    for (int j = 0; j < inputs_; ++j) add({}, random.next() % kModulusOfSamples);
    for (const Draft::Node& node : start.nodes()) {
      const Integer product = node.factor * sample(node.left) % kModulusOfSamples;
      add(node, node.factor != 0 ? product.get_ui() : sum_of_samples(sample(node.left), sample(node.right)));
    }
    for (const Term output : outputs_) use(output, 1);
    room_ = room;
  }

  [[nodiscard]] int price() const { return price_; }
  [[nodiscard]] bool is_full() const { return values_.size() >= room_; }

  // Returns the work that it took.
  double move(const Temperature& temperature) {
    const int x = any_used();
    const auto count = static_cast<int>(values_.size());
    if (x < inputs_) return kWorkOfLookUp;
    if (!random_.chance(std::min(kSearchesPerValue / count, 0.5))) {
      regroup(x, temperature);
      return kWorkOfRegrouping;
    }
    const Term third = random_.chance(kChanceOfThreeValues) ? Term{any_used(), random_.chance(0.5)} : Term();
    const std::uint64_t wanted = sum_of_samples(sample({x}), sample(third.negated()));
    for (int k = 0, first = random_.below(count); k < 2 * count; ++k) {
      const Term one{(first + k / 2) % count, k % 2 == 1};
      const Term other =
          values_[one.value].uses > 0 ? find(sum_of_samples(wanted, sample(one.negated()))) : Term();
      if (other.is_zero() || one.value == x || other.value == x) continue;
      third.is_zero() ? rewire(x, one, other, temperature) : rewire(x, third, sum(one, other), temperature);
      break;
    }
    return kWorkOfRegrouping + kWorkOfLookUp * count;
  }

  [[nodiscard]] Draft draft() const {
    Draft draft(inputs_);
    Terms made = Draft::input_terms(0, inputs_);
    made.resize(values_.size());
    const auto make = [&](const auto& self, Term term) -> Term {
      if (term.is_zero()) return term;
      if (const Draft::Node& node = values_[term.value].node; made[term.value].is_zero()) {
        const Term left = self(self, node.left);
        made[term.value] =
            node.factor != 0 ? draft.product(left, node.factor) : draft.sum(left, self(self, node.right));
      }
      return made[term.value].negated(term.negative);
    };
    for (const Term output : outputs_) draft.outputs.push_back(make(make, output));
    return draft;
  }

 private:
  struct Value {
    Draft::Node node;
    std::uint64_t sample;
    int uses = 0;
    std::uint64_t visit = 0;
  };

  [[nodiscard]] std::uint64_t sample(Term term) const {
    return term.is_zero()  ? 0
           : term.negative ? kModulusOfSamples - values_[term.value].sample
                           : values_[term.value].sample;
  }
  // A value and its negative share a slot.
  int& slot_of(std::uint64_t sample) {
    return slots_[std::min(sample, kModulusOfSamples - sample) & (slots_.size() - 1)];
  }

  Term find(std::uint64_t wanted) {
    const Term found{slot_of(wanted)};
    return sample(found) == wanted ? found : sample(found.negated()) == wanted ? found.negated() : Term();
  }

  Term add(Draft::Node node, std::uint64_t sample) {
    values_.push_back({std::move(node), sample});
    return {slot_of(sample) = static_cast<int>(values_.size()) - 1};
  }

  Term sum(Term a, Term b) {
    const std::uint64_t total = sum_of_samples(sample(a), sample(b));
    const Term known = find(total);
    return total == 0 || !known.is_zero() ? known : add({a, b}, total);
  }

  int any_used() {
    for (;;) {
      if (const int x = random_.below(static_cast<int>(values_.size())); x < inputs_ || values_[x].uses > 0)
        return x;
    }
  }

  // Changes the uses of a value, and keeps the price.
  void use(Term term, int change) {
    if (term.is_zero()) return;
    Value& value = values_[term.value];
    const bool was_used = value.uses > 0;
    value.uses += change;
    if (term.value < inputs_ || was_used == (value.uses > 0)) return;
    price_ += change * (value.node.right.is_zero() ? price_of_product_ : 1);
    use(value.node.left, change);
    use(value.node.right, change);
  }

  bool depends(Term term, int x) {
    if (term.value < inputs_ || values_[term.value].visit == visits_) return false;
    Value& value = values_[term.value];
    value.visit = visits_;
    return term.value == x || depends(value.node.left, x) || depends(value.node.right, x);
  }

  void regroup(int x, const Temperature& temperature) {
    Term inner = values_[x].node.left;
    Term outer = values_[x].node.right;
    if (random_.chance(0.5)) std::swap(inner, outer);
    if (outer.is_zero() || inner.value < inputs_ || values_[inner.value].node.right.is_zero()) return;
    Term stays = values_[inner.value].node.left.negated(inner.negative);
    Term goes = values_[inner.value].node.right.negated(inner.negative);
    if (random_.chance(0.5)) std::swap(stays, goes);
    rewire(x, stays, sum(goes, outer), temperature);
  }

  void rewire(int x, Term left, Term right, const Temperature& temperature) {
    ++visits_;
    if (right.is_zero() || depends(left, x) || depends(right, x)) return;
    Draft::Node& node = values_[x].node;
    const auto exchange = [&](int direction) {
      for (const int change : {1, -1}) {
        use(change == direction ? left : node.left, change);
        use(change == direction ? right : node.right, change);
      }
      if (node.right.is_zero()) price_ -= direction * (price_of_product_ - 1);
    };
    const int before = price_;
    exchange(1);
    if (!temperature.accepts_units(price_ - before, random_)) return exchange(-1);
    node = {left, right};
  }

  int inputs_;
  int price_of_product_;
  Random& random_;
  Terms outputs_;
  std::vector<Value> values_;
  std::vector<int> slots_;
  std::size_t room_ = 0;
  int price_ = 0;  // Of the values that are used.
  std::uint64_t visits_ = 0;
};

}  // namespace

PrimeProgram share_sums(const PrimeProgram& start, int price_of_product, Random& random, Meter& meter) {
  // To write out a value takes as much work as a move, so a large program is written out less often.
  constexpr double kWorkOfWriting = 1;
  // A program that only ties with the best may still have fewer additions. It waits so many times as long.
  constexpr double kWaitForTie = 8;
  PrimeProgram best = start;
  auto least = best.count().rank(price_of_product);
  for (Draft now(start); !now.nodes().empty() && !meter.spent();) {
    SumWalk walk(now, price_of_product, random);
    const double work_of_writing = kWorkOfWriting * static_cast<double>(now.nodes().size());
    double since_written = work_of_writing;
    while (!walk.is_full() && !meter.spent()) {
      const Temperature temperature = Temperature::from_chance(kChanceOfOperation.at(meter.progress()));
      for (int move = 0; move < kMovesPerBatch && !walk.is_full(); ++move) {
        const double work = walk.move(temperature);
        meter.charge(work);
        since_written += work;
        const int gain = std::get<0>(least) - walk.price();
        if (gain < 0 || since_written < work_of_writing * (gain == 0 ? kWaitForTie : 1)) continue;
        since_written = 0;
        meter.charge(work_of_writing);
        if (PrimeProgram seen = walk.draft().finished(); seen.count().rank(price_of_product) < least) {
          best = std::move(seen);
          least = best.count().rank(price_of_product);
        }
      }
    }
    meter.charge(work_of_writing);
    now = walk.draft();
  }
  return best;
}

}  // namespace mdsforge::primes
