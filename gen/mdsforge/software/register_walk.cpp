// Simulated annealing over sums of masked rotations. Nearly every move adds a zero to a value: a rotated and
// masked copy of an earlier value, together with the terms that this copy stands for. That puts a shared
// value in the place of its terms, or the reverse, and terms may cancel on the way. A new shared value is
// made of one or two terms of a sum, as in Hartley's method for products with constants (1996).
//
// No move changes an output.
#include "mdsforge/software/register_walk.hpp"

#include <algorithm>
#include <utility>

#include "mdsforge/base/annealing.hpp"

namespace mdsforge {
namespace {

// One more sum costs 3. A warmer walk breaks up the structure of a good seed, and does not find it again.
constexpr Schedule kTemperatureOfSums{0.7, 0.3};
// A move takes about one unit of work for so many terms.
constexpr double kTermsPerWork = 7;
// A form that is dearer than the best by less than this may still have a lower surcharge.
constexpr double kHopeOfLessSurcharge = 6;

class SumsMover {
 public:
  SumsMover(MaskedSums& sums, Random& random) : sums_(sums), random_(random) {}

  void move() {
    const Term term = random_.pick(sums_.terms);
    const bool reads_shared = term.from >= sums_.inputs();
    switch (random_.below(6)) {
      case 0:
        return reads_shared ? add_zero(term) : share_one(term);
      case 1:
        return reads_shared ? expand_everywhere(term.from) : share_two(term);
      case 2:
        return random_.chance(0.5) ? share_one(term) : change_unread_bits(term.to);
      case 3:
        return use_earlier(term);
      default:
        return share_two(term);
    }
  }

 private:
  using Term = MaskedSums::Term;
  using Bits = MaskedSums::Bits;

  [[nodiscard]] int wrapped(int turn) const { return turn & (sums_.register_bits - 1); }
  // Gives a term as it would stand in the value `to`, if its own value were read there with this turn.
  [[nodiscard]] Term within(const Term& term, int to, int turn) const {
    return {to, term.from, wrapped(term.turn + turn), sums_.turned(term.mask, turn)};
  }
  [[nodiscard]] std::vector<Term> copy_of_terms(int value) const {
    const auto terms = sums_.terms_of(value);
    return {terms.begin(), terms.end()};
  }

  void add_zero(const Term& use, const std::vector<Term>& definition) {
    sums_.terms.push_back(use);
    for (const Term& term : definition)
      sums_.terms.emplace_back(within(term, use.to, use.turn)).mask &= use.mask;
  }
  void add_zero(const Term& use) { add_zero(use, copy_of_terms(use.from)); }

  void expand_everywhere(int value) {
    const std::vector<Term> definition = copy_of_terms(value);
    for (std::size_t k = sums_.terms.size(); k-- > 0;) {
      if (const Term use = sums_.terms[k]; use.from == value) add_zero(use, definition);
    }
  }

  // Makes another reader of this term's operand serve for the term, whether or not its other terms are there.
  void use_earlier(const Term& term) {
    std::vector<Term> readers;
    std::ranges::copy_if(sums_.terms, std::back_inserter(readers), [&](const Term& other) {
      return other.from == term.from && other.to < std::min(term.to, sums_.first_output());
    });
    if (readers.empty()) return;
    const Term reader = random_.pick(readers);
    add_zero({term.to, reader.to, wrapped(term.turn - reader.turn),
              random_.chance(0.5) ? sums_.all_bits() : term.mask});
  }

  // Bits that no reader takes may be cleared where the value is made, or else where it is read.
  void change_unread_bits(int value) {
    if (value >= sums_.first_output()) return;
    Bits read = 0;
    for (const Term& use : sums_.terms) read |= use.from == value ? sums_.turned(use.mask, -use.turn) : 0;
    const Bits unread = random_.chance(0.5) ? ~read & sums_.all_bits() : 0;
    for (Term& term : sums_.terms) {
      if (term.to == value) term.mask = (term.mask & read) | unread;
    }
  }

  void share_one(const Term& term) { share({within(term, 0, -term.turn)}); }

  void share_two(const Term& first) {
    const Term second = random_.pick(sums_.terms_of(first.to));
    if (second.from == first.from && second.turn == first.turn) return;
    const int turn = random_.chance(0.8) ? -first.turn : 0;
    std::vector<Term> definition{within(first, 0, turn), within(second, 0, turn)};
    if (random_.chance(0.5)) {
      for (Term& term : definition) term.mask = sums_.all_bits();
    }
    share(std::move(definition));
  }

  // Takes the terms of a definition, read with this turn, out of a sum in the bits where it has them all.
  // Gives those bits. It does nothing, and gives 0, unless one of the terms would then vanish.
  [[nodiscard]] Bits take_out(std::span<Term> sum, const std::vector<Term>& definition, int turn) const {
    Bits served = 0;
    Bits lacking = 0;
    std::array<Term*, 2> found{};
    for (std::size_t k = 0; k < definition.size(); ++k) {
      const Term wanted = within(definition[k], 0, turn);
      const auto term = std::ranges::find_if(
          sum, [&](const Term& one) { return one.from == wanted.from && one.turn == wanted.turn; });
      if (term == sum.end()) return 0;
      found.at(k) = &*term;
      served |= wanted.mask & term->mask;
      lacking |= wanted.mask & ~term->mask;
    }
    served &= ~lacking;
    const auto left_of = [&](std::size_t k) {
      return found.at(k)->mask & ~(served & sums_.turned(definition[k].mask, turn));
    };
    if (served == 0 || (left_of(0) != 0 && left_of(definition.size() - 1) != 0)) return 0;
    for (std::size_t k = 0; k < definition.size(); ++k) found.at(k)->mask = left_of(k);
    return served;
  }

  // Adds a value as early as its operands allow, and has it take the place of its terms wherever they stand.
  void share(std::vector<Term> definition) {
    int value = sums_.inputs();
    for (const Term& term : definition) value = std::max(value, term.from + 1);
    for (Term& term : sums_.terms) {
      term.to += term.to >= value ? 1 : 0;
      term.from += term.from >= value ? 1 : 0;
    }
    ++sums_.values;
    std::vector<Term> uses;
    const bool backwards = random_.chance(0.5);
    for (auto start = sums_.terms.begin(), end = start; start != sums_.terms.end(); start = end) {
      while (end != sums_.terms.end() && end->to == start->to) ++end;
      const std::span sum(start, end);
      for (std::size_t k = 0; k < sum.size(); ++k) {
        const Term& term = sum[backwards ? sum.size() - 1 - k : k];
        if (term.from != definition[0].from) continue;
        const int turn = wrapped(term.turn - definition[0].turn);
        if (const Bits served = take_out(sum, definition, turn))
          uses.push_back({term.to, value, turn, served});
      }
    }
    for (Term& term : definition) term.to = value;
    sums_.terms.insert(sums_.terms.end(), definition.begin(), definition.end());
    sums_.terms.insert(sums_.terms.end(), uses.begin(), uses.end());
  }

  MaskedSums& sums_;
  Random& random_;
};

}  // namespace

MaskedSums anneal_sums(const MaskedSums& start, const std::function<double(const MaskedSums&)>& surcharge,
                       Random& random, Meter& meter) {
  MaskedSums best = start;
  MaskedSums current = start;
  MaskedSums next = start;
  double cost = start.cost();
  double surcharge_of_best = surcharge(start);
  double least = cost + surcharge_of_best;
  for (double progress = 0; !current.terms.empty() && (progress = meter.progress()) < 1;) {
    next = current;
    SumsMover(next, random).move();
    next.tidy();
    meter.charge(1 + static_cast<double>(next.terms.size()) / kTermsPerWork);
    const double offered = next.cost();
    if (!Temperature(kTemperatureOfSums.at(progress)).accepts(offered - cost, random)) continue;
    std::swap(current, next);
    if (std::exchange(cost, offered) <= offered || cost + surcharge_of_best >= least + kHopeOfLessSurcharge)
      continue;
    meter.charge(static_cast<double>(current.terms.size()));
    if (const double more = surcharge(current); cost + more < least)
      std::tie(best, least, surcharge_of_best) = std::tuple(current, cost + more, more);
  }
  return best;
}

}  // namespace mdsforge
