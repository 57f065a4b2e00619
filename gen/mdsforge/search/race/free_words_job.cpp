// With only the word's size given, each unit is a race of its own among the families. Without a family of
// networks there is nothing to race, and the units are plain samples.
#include <fmt/format.h>

#include <algorithm>

#include "mdsforge/base/error.hpp"
#include "mdsforge/search/networks/explorer.hpp"
#include "mdsforge/search/race/family_race.hpp"

namespace mdsforge::race {
namespace {

// A race learns as it goes, so a few long ones do better than many short ones. The longest takes about two
// minutes, which is what a killed run can lose.
constexpr double kRacesOfJob = 4;
constexpr double kLeastWorkOfRace = 2e4;
constexpr double kMostWorkOfRace = 2e8;

// Under a bound on depth the walks move less freely, and miss layers that a search without it finds and that
// meet it all the same. So some races ignore the bound, and spend this share on holding their leaders to it.
constexpr double kShareOfMeetingDepth = 0.15;

// One race in so many is of that kind. At the least possible depth, none is.
std::uint64_t period_of_unbounded_races(const SearchRequest& request) {
  const Costing& costing = request.costing;
  const int least = request.least_levels();
  const int room = costing.objective == Objective::serial ? 0 : costing.max_depth.value_or(least) - least;
  return room <= 0 ? 0 : room == 1 ? 4 : 2;
}

SearchFindings held_to_depth(SearchFindings found, const Costing& costing, const Budget& budget,
                             Random& random) {
  ranking::rank_by_halving(found.best, found.best.size(), costing, budget, random.next());
  // If the time ended first, some are as deep as they were.
  std::erase_if(found.best, [&](const Candidate& candidate) {
    return candidate.depth > costing.max_depth || !ranking::can_meet_depth(candidate.built, costing);
  });
  return found;
}

std::string why_no_networks(const SearchRequest& request) {
  if (request.spec.conditions.orthogonal || request.spec.conditions.semi_orthogonal)
    return "the families of networks do not search for `orthogonal` or `semi_orthogonal` layers";
  if (request.spec.order > networks::kMaxProgramOrder)
    return fmt::format("the families of networks end at order {}", networks::kMaxProgramOrder);
  return fmt::format(
      "no word that divides {} bits suits that family at order {}: it must have room for {} values, and a "
      "symmetric layer at most {} bits in all",
      request.word_bits, request.spec.order, 2 * request.spec.order - 2, networks::kMaxSymmetricBits);
}

}  // namespace

SearchJob free_words_job(const SearchRequest& request, double work) {
  if (request.word_bits < 2 || request.word_bits > kMaxSearchedWordBits) {
    throw InputError(fmt::format("`word_bits` must be 2 to {} for a search, not {}", kMaxSearchedWordBits,
                                 request.word_bits));
  }
  if (request.spec.lambda > 1U)
    throw InputError(
        "a lambda other than 1 is an element of one field; give `field` in place of `word_bits`");
  SearchRequest of_matrices = request;
  std::erase_if(of_matrices.spec.families, is_of_networks);
  const auto fields = field_sampling(of_matrices, work);

  if (!is_raced(request)) {
    if (fields) return ranking::sampling_job(request, fields->params, fields->draw);
    if (of_matrices.spec.families.empty()) throw InputError(why_no_networks(request));
    // Nothing may be said of families that were not searched.
    if (request.budget.stopped() || !unsearched_families(of_matrices.spec).empty()) return {};
    throw InputError(fmt::format(
        "no field GF(2^n) with n <= 16 dividing {} has room for such a matrix of order {}; "
        "{}",
        request.word_bits, request.spec.order,
        request.word_bits % 16 == 0 ? "try another family, or fewer conditions" : "try words of 16 bits"));
  }
  const double unit_work = std::clamp(work / kRacesOfJob, kLeastWorkOfRace, kMostWorkOfRace);
  SearchJob job = ranking::job_of_samples(request, work, unit_work);
  job.plan = fmt::format("races in {:.0f}", unit_work);
  const std::uint64_t period = period_of_unbounded_races(request);
  SearchRequest unbounded = request;
  unbounded.costing.max_depth = of_matrices.costing.max_depth = std::nullopt;
  const auto unbounded_fields = period > 0 ? field_sampling(of_matrices, work) : std::nullopt;
  job.run = [=](std::uint64_t unit, const Budget& limit, const Bookmark& /*start*/) {
    Random random(request.seed, unit);
    const Budget budget = limit.with_work(unit_work);
    SearchFindings found = period == 0 || unit % period != 1
                               ? race_families(request, fields, random, budget)
                               : held_to_depth(race_families(unbounded, unbounded_fields, random,
                                                             budget.share(1 - kShareOfMeetingDepth)),
                                               request.costing, budget.share(kShareOfMeetingDepth), random);
    return UnitOutcome<SearchFindings>{std::move(found), !limit.stopped()};
  };
  return job;
}

}  // namespace mdsforge::race
