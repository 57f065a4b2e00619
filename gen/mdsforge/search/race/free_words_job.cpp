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
  job.run = [=](std::uint64_t unit, const Budget& limit, const Bookmark& /*start*/) {
    Random random(request.seed, unit);
    return UnitOutcome<SearchFindings>{race_families(request, fields, random, limit.with_work(unit_work)),
                                       !limit.stopped()};
  };
  return job;
}

}  // namespace mdsforge::race
