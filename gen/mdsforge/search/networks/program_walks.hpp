#pragma once

#include <cmath>
#include <functional>

#include "mdsforge/search/networks/integer_minors.hpp"
#include "mdsforge/search/networks/program_minors.hpp"
#include "mdsforge/search/networks/program_sketch.hpp"

namespace mdsforge::networks {

/// What the words of a program are, and what its steps cost.
struct ProgramRules {
  /// In place of a modulus, this says that words are integers, that L is 2, and that a step may subtract.
  static constexpr std::uint32_t kIntegers = 0;

  /// One L, by its place in `moduli`.
  struct Choice {
    int price;
    std::size_t index;
  };

  int price_of_sum = 1;
  int slack = 0;
  /// For each price of a multiplication, the maps L at that price. Each has the moduli under which no minor
  /// may be zero.
  std::map<int, std::vector<std::vector<std::uint32_t>>> moduli{};
  std::optional<int> depth{};
  std::function<int(const WordProgram&)> multiplications = &WordProgram::multiplications;
  /// It is given every program in which the walks see no zero minor, with its price.
  std::function<void(const WordProgram&, int price, Choice, Random&)> offer{};
};

/// The forms of program that can answer a quest.
std::vector<ProgramForm> program_forms(const Quest& quest);

/// The search among the programs of one form. It can be given more work, and keeps what it has learnt.
class ProgramWalks {
 public:
  /// The rules must outlive this, and may change between two calls of advance().
  ProgramWalks(const ProgramForm& form, const ProgramRules& rules)
      : form_(form), rules_(rules), minors_(form, rules.slack) {}

  void advance(Random& random, Meter& meter);
  /// The price that it is expected to reach, judged by its nearest miss so far.
  [[nodiscard]] double expected_price() const { return expected_price_; }

 private:
  static constexpr std::size_t kRungs = 5;

  struct Trial {
    ProgramSketch sketch;
    ProgramRules::Choice multiplier;
    double score = HUGE_VAL;  // The least price that it has had, with a zero minor taken as a multiplication.
    bool promoted = false;
  };

  [[nodiscard]] int lateness(const WordProgram& program) const;
  int zeros(const WordProgram& program, std::uint32_t modulus, Meter& meter);
  bool wire(ProgramSketch& sketch, Random& random, Meter& meter);
  void shorten(ProgramSketch& sketch);
  ProgramSketch start(Random& random) const;
  void enter(Random& random, Meter& meter);
  bool promote(Random& random, Meter& meter);
  void run(std::size_t rung, Trial trial, Random& random, Meter& meter);
  void place_powers(Trial& trial, int moves, Random& random, Meter& meter);

  ProgramForm form_;
  const ProgramRules& rules_;
  ProgramMinors minors_;
  std::optional<IntegerMinors> integer_minors_;
  int fewest_sums_ = kMaxWordSteps;
  int shortest_ = kMaxWordSteps;
  double lead_ = 0;  // How far the second walk is ahead of its share of the work.
  std::array<std::vector<Trial>, kRungs> rungs_;  // Each by score, and the newest first among equals.
  double expected_price_ = HUGE_VAL;
};

}  // namespace mdsforge::networks
