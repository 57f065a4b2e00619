// The walk shares sums, but hardly changes which constants are products. So it starts from several programs,
// which were made with different prices for a product, and anneals each under its own price.
#include "mdsforge/optimize/optimize_prime.hpp"

#include <fmt/format.h>

#include <set>

#include "mdsforge/base/error.hpp"
#include "mdsforge/circuit/prime_program_message.hpp"
#include "mdsforge/optimize/primes/factors.hpp"
#include "mdsforge/optimize/primes/sum_walk.hpp"
#include "mdsforge/run/messages.hpp"

namespace mdsforge {
namespace {

// Shared sums make doublings cheaper than they first look, so one start avoids products wherever it can.
constexpr int kPriceOfAvoidedProduct = 64;
constexpr double kShareOfFactors = 0.25;
// A start that is so many times as dear as another is not worth annealing.
constexpr double kDearestStart = 2.5;
// Every round anneals the best of each start so far, in so many runs.
constexpr int kRoundsOfSharing = 4;
constexpr int kRunsOfStart = 2;
// A small program is annealed again and again, with so much work for the square of its steps.
constexpr double kWorkOfSquaredStep = 200;

struct Contender {
  PrimeProgram program;
  int price_of_product;

  void offer(const PrimeProgram& other) {
    if (other.count().rank(price_of_product) < program.count().rank(price_of_product)) program = other;
  }
};

// Every rank computes these for itself, so it is counted work even under a time budget.
std::vector<Contender> first_contenders(const AnyMatrix& matrix, const PrimeOptimizeParams& params) {
  constexpr int kUsual = OperationCount::kPriceOfProduct;
  Meter meter(
      params.budget.with_work(kWorkOfGrace + params.workers.agree(kShareOfFactors * params.budget.work())));
  std::vector<Contender> all;
  if (params.start) all.push_back({*params.start, kUsual});
  for (const int price : {1, kUsual, kPriceOfAvoidedProduct})
    all.push_back({primes::by_factors(matrix, price, meter).finished(), std::min(price, kUsual)});
  all.push_back({primes::by_rows(matrix, kPriceOfAvoidedProduct, meter).finished(), kUsual});
  const auto price_of = [](const Contender& each) { return each.program.count().price(); };
  const int least = price_of(*std::ranges::min_element(all, {}, price_of));
  std::set<std::pair<std::string, int>> seen;
  std::erase_if(all, [&](const Contender& each) {
    return (each.price_of_product > 1 && price_of(each) > kDearestStart * least) ||
           !seen.emplace(each.program.text(), each.price_of_product).second;
  });
  return all;
}

PrimeProgram annealed(Contender contender, Random random, Meter meter) {
  const auto steps = static_cast<double>(contender.program.steps.size());
  const double work = kWorkOfSquaredStep * steps * steps;
  while (steps > 1 && !meter.spent()) {
    Meter run(2 * work < meter.left().work() ? meter.within(work) : meter.left());
    contender.offer(primes::share_sums(contender.program, contender.price_of_product, random, run));
    meter.charge(run.budget());
  }
  return contender.program;
}

}  // namespace

void check_prime_matrix(const AnyMatrix& matrix) {
  if (!is_odd_prime_field(matrix.field()))
    throw InputError(
        fmt::format("a program of additions needs an odd prime field, not {}", matrix.field().name()));
  if (std::max(matrix.rows(), matrix.columns()) > PrimeProgram::kMaxOrder)
    throw InputError(
        fmt::format("a program over a prime field may have at most {} inputs and as many outputs",
                    PrimeProgram::kMaxOrder));
}

std::vector<PrimeProgram> optimize_prime(const AnyMatrix& matrix, const PrimeOptimizeParams& params) {
  Meter meter(params.budget);
  check_prime_matrix(matrix);
  if (params.start && params.start->matrix(matrix.field()) != matrix)
    throw InputError("the program to improve does not compute the matrix");
  std::vector<Contender> contenders = first_contenders(matrix, params);
  const int runs = params.budget.counted ? kRunsOfStart : std::max(kRunsOfStart, params.workers.total());
  const int tasks = runs * static_cast<int>(contenders.size());
  for (int round = 0; round < kRoundsOfSharing; ++round) {
    const Budget share = meter.left().share(1.0 / (kRoundsOfSharing - round));
    const auto results = map_tasks<PrimeProgram>(params.workers, tasks, [&](int task) {
      return annealed(contenders[task / runs], Random(params.seed, round * tasks + task),
                      Meter(share.per_task(tasks, params.workers.total())));
    });
    for (int task = 0; task < tasks; ++task) contenders[task / runs].offer(results[task]);
    meter.charge(share);
  }
  std::vector<PrimeProgram> programs;
  int fewest_steps = std::numeric_limits<int>::max();
  for (Contender& contender : contenders) {
    ensure(contender.program.matrix(matrix.field()) == matrix, "a program fails its exact check");
    fewest_steps = std::min(fewest_steps, contender.program.count().price(1));
    programs.push_back(std::move(contender.program));
  }
  // Where reduction is late, a product costs no more than an addition. So a program loses, whatever its
  // price, if its additions alone outnumber all the steps of another.
  std::ranges::stable_sort(programs, {}, [&](const PrimeProgram& program) {
    const OperationCount count = program.count();
    return std::tuple(count.additions > fewest_steps, count.rank());
  });
  return programs;
}

}  // namespace mdsforge
