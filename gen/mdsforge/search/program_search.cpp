// Independent tasks each run a whole search, and their leaders are joined. The walk over sums then shortens
// each.
#include "mdsforge/search/program_search.hpp"

#include <fmt/format.h>

#include "mdsforge/base/error.hpp"
#include "mdsforge/circuit/prime_program_message.hpp"
#include "mdsforge/optimize/optimize_prime.hpp"
#include "mdsforge/run/messages.hpp"
#include "mdsforge/search/networks/explorer.hpp"
#include "mdsforge/search/programs/leaders.hpp"
#include "mdsforge/search/search.hpp"

namespace mdsforge {
namespace {

// Counted work has so many tasks on any number of threads.
constexpr int kProgramTasks = 2;
// The share of the budget for shortening the leaders, which gains more on a circulant than on a word program.
constexpr double kShareOfShorteningWords = 0.04;
constexpr double kShareOfShorteningCirculants = 0.2;
constexpr std::size_t kMostShortened = 10;

bool is_of_word_programs(const ProgramRequest& request) {
  return request.order <= networks::kMaxProgramOrder;
}

}  // namespace

void check_request(const ProgramRequest& request) {
  check_prime_matrix({request.field, 1, 1});
  if (request.limit < 1 || request.limit > kMaxListed)
    throw InputError(fmt::format("the limit must be 1 to {}", kMaxListed));
  if (request.order < ProgramRequest::kLeastOrder || request.order > ProgramRequest::kMaxOrder) {
    throw InputError(fmt::format("over a prime field, `family=program` has the orders {} to {}",
                                 ProgramRequest::kLeastOrder, ProgramRequest::kMaxOrder));
  }
  if (request.small_entries && !is_of_word_programs(request))
    throw InputError(fmt::format(
        "`small_entries` ends at order {}; without `family`, the search finds circulants with small entries",
        networks::kMaxProgramOrder));
}

std::string scope_of(const ProgramRequest& request) {
  return fmt::format(
      "{} of order {} over {}, by {}",
      is_of_word_programs(request) ? "programs of sums, differences and doublings" : "circulant matrices",
      request.order, request.field.name(),
      request.small_entries ? "their additions and then their largest entry"
                            : "the price of their operations");
}

std::vector<PrimeProgram> search_programs(const ProgramRequest& request, const Workers& workers) {
  check_request(request);
  const bool words = is_of_word_programs(request);
  const double shortening = request.small_entries ? 0
                            : words               ? kShareOfShorteningWords
                                                  : kShareOfShorteningCirculants;
  const int tasks = request.budget.counted ? kProgramTasks : workers.total();
  const auto lists = map_tasks<std::vector<PrimeProgram>>(workers, tasks, [&](int task) {
    Meter meter(request.budget.share(1 - shortening).per_task(tasks, workers.total()));
    Random random(request.seed, task);
    programs::Leaders leaders(request);
    (words ? programs::search_word_programs : programs::search_circulants)(request, leaders, random, meter);
    return leaders.list();
  });
  programs::Leaders joined(request);
  for (const auto& list : lists) {
    for (const PrimeProgram& program : list) joined.add(program);
  }
  std::vector<PrimeProgram> found = joined.list();
  const std::size_t shortened = request.small_entries ? 0 : std::min(found.size(), kMostShortened);
  programs::Leaders result(request);
  for (std::size_t k = 0; k < found.size(); ++k) {
    if (k < shortened) {
      const Budget each = request.budget.share(shortening / static_cast<double>(shortened));
      found[k] = optimize_prime(found[k].matrix(request.field), {each, request.seed, workers, found[k]})[0];
    }
    result.add(found[k]);
  }
  return result.list();
}

}  // namespace mdsforge
