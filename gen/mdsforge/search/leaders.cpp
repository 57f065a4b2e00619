#include "mdsforge/search/leaders.hpp"

namespace mdsforge {
namespace {

// The leaders go on in this many runs, halved every second round.
constexpr int kFirstRunners = 16;

}  // namespace

void refine_leaders(std::vector<Candidate>& candidates, std::size_t keep, const Costing& costing,
                    const Budget& budget, std::uint64_t seed, const Workers& workers) {
  constexpr int kRounds = 6;
  Meter meter(budget);
  for (int round = 0; round < kRounds && !candidates.empty() && !workers.any(meter.spent()); ++round) {
    const std::size_t runners = std::max(kFirstRunners >> (round / 2), budget.counted ? 1 : workers.total());
    const std::size_t leaders = std::min(candidates.size(), round == 0 ? runners : (runners + 2) / 3);
    std::vector<Candidate> field;
    for (std::size_t k = 0; k < runners; ++k)
      field.emplace_back(candidates[k % leaders]).key += Random(k / leaders, round).next() * (k / leaders);
    const Budget share = meter.left().share(1.0 / (kRounds - round));
    rank_by_halving(field, runners, costing, share, seed + std::uint64_t{16} * round, workers);
    meter.charge(share);
    std::move(field.begin(), field.end(), std::back_inserter(candidates));
    keep_lightest(candidates, std::max(keep, runners), costing);
  }
  keep_lightest(candidates, keep, costing);
}

}  // namespace mdsforge
