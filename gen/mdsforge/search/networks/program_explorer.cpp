// Word programs on binary words. L is a light invertible map of one word, and a minor is zero if it is so in
// the field of any factor of L's minimal polynomial.
#include <fmt/format.h>

#include "mdsforge/search/networks/program_walks.hpp"
#include "mdsforge/search/networks/shortlist.hpp"

namespace mdsforge::networks {
namespace {

constexpr int kMostMultiplierGates = 2;
// If a multiplier has a single factor as large as this, one with more gates has nothing to add.
constexpr std::uint32_t kRoomyModulus = 0x100;

class ProgramExplorer final : public Explorer {
 public:
  ProgramExplorer(const Quest& quest, const ProgramForm& form)
      : quest_(quest), found_(quest), rules_{quest.word_bits, quest.slack}, walks_(form, rules_) {
    rules_.offer = [this](const WordProgram& program, int gates, ProgramRules::Choice choice,
                          Random& random) {
      found_.offer(gates, random, [this, program, choice] {
        return discovery(program, multipliers_.at(choice.price)[choice.index]);
      });
    };
  }

  std::vector<Discovery> advance(const Goal& goal, Random& random, Meter& meter) override {
    if (multipliers_.empty()) draw_multipliers(random);
    found_.aim_at(goal);
    rules_.depth = goal.depth;
    if (!multipliers_.empty()) walks_.advance(random, meter);
    return found_.take(meter.budget());
  }

  [[nodiscard]] double expected_gates() const override { return walks_.expected_price(); }

 private:
  void draw_multipliers(Random& random) {
    for (int gates = 1; gates <= kMostMultiplierGates; ++gates) {
      auto light = light_multipliers(quest_.word_bits, gates, quest_.order, random, quest_.slack);
      const bool roomy = std::ranges::any_of(light, [](const Multiplier& multiplier) {
        return multiplier.moduli.size() == 1 && multiplier.moduli[0] >= kRoomyModulus;
      });
      for (const Multiplier& multiplier : light) rules_.moduli[gates].push_back(multiplier.moduli);
      if (!light.empty()) multipliers_[gates] = std::move(light);
      if (roomy) return;
    }
  }

  static Discovery discovery(const WordProgram& program, const Multiplier& multiplier) {
    const auto recipe_of = [&](const WordProgram& steps) {
      std::vector<std::string> lines = multiplier.lines();
      if (steps.multiplications() == 0) lines.pop_back();
      std::ranges::copy(steps.lines(), std::back_inserter(lines));
      return lines;
    };
    Origin origin{
        to_string(Family::program),
        fmt::format("program({} sums, {} multiplications)", program.sums(), program.multiplications()),
        recipe_of(program)};
    if (!program.form.spare && !program.form.mirrored) {
      WordProgram backwards = program;
      std::reverse(backwards.steps.begin(), backwards.steps.end());
      origin.inverse_recipe = recipe_of(backwards);
    }
    return {program.lowered(multiplier), std::move(origin)};
  }

  Quest quest_;
  Shortlist found_;
  std::map<int, std::vector<Multiplier>> multipliers_;  // By their gates.
  ProgramRules rules_;
  ProgramWalks walks_;
};

}  // namespace

std::vector<std::unique_ptr<Explorer>> explore_programs(const Quest& quest) {
  std::vector<std::unique_ptr<Explorer>> explorers;
  for (const ProgramForm& form : program_forms(quest))
    explorers.push_back(std::make_unique<ProgramExplorer>(quest, form));
  return explorers;
}

}  // namespace mdsforge::networks
