// A search is a job of independent work units, followed by a final ranking of the best candidates that they
// found. Only an exhaustive job, with every unit done, can say that nothing exists.
#include "mdsforge/search/search.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <bit>
#include <cmath>

#include "mdsforge/base/error.hpp"
#include "mdsforge/optimize/gates/paar.hpp"
#include "mdsforge/run/runner.hpp"
#include "mdsforge/search/census.hpp"
#include "mdsforge/search/findings_json.hpp"
#include "mdsforge/search/race/family_race.hpp"
#include "mdsforge/search/ranking/candidate_source.hpp"
#include "mdsforge/search/ranking/depth_bound.hpp"
#include "mdsforge/search/ranking/ranking.hpp"

namespace mdsforge {
namespace {

// The share of a listing's budget that its units get. The rest goes to the final ranking, which gains more
// where the bases are free. A race needs less of that, since it refines its own leaders.
constexpr double kShareOfRaces = 0.85;
constexpr double kShareOfUnits = 0.75;
constexpr double kShareOfUnitsWithFreeBases = 0.6;

// A search of the bases starts from the matrix as given, and from versions of it with fewer ones. Finding
// those gets this share of the budget.
constexpr int kStartsOfBases = 5;
constexpr double kShareOfThinning = 0.04;

// Plans must agree between shards and across a resume, so they assume two workers whatever there are.
constexpr int kPlannedWorkers = 2;

// The plain checker's work on each listed matrix: enough for all minors of the largest order that is
// searched.
constexpr double kWorkToRecheck = 1e7;
constexpr int kLargestRecheckedInBlocks = 8;
// Checking all listed matrices may take this share of the budget, and these seconds even after a stop.
constexpr double kShareToRecheck = 0.3;
constexpr double kSecondsToRecheck = 0.4;

double units_share(const SearchRequest& request) {
  return request.count             ? 1
         : request.pareto          ? kShareOfUnits
         : race::is_raced(request) ? kShareOfRaces
         : request.word_bits != 0  ? kShareOfUnitsWithFreeBases
                                   : kShareOfUnits;
}

// The kernel and the solver are clever; nothing leaves the search until the plain checker agrees.
void recheck(const Candidate& candidate, const SearchRequest& request) {
  const Construction& built = candidate.built;
  const int branch = request.spec.least_branch();
  // Only a large Hadamard or Cauchy matrix, which is MDS by its construction, may be left undecided.
  Meter limited(Budget::effort(kWorkToRecheck));
  Meter unlimited(Budget::effort(HUGE_VAL));
  const Answer found =
      !candidate.over_field()
          ? check_branch(built.bits_of_copy(), candidate.word_bits_of_copy(), branch, unlimited)
      : request.spec.order <= kMaxKernelOrder ? check_branch(built.matrix, branch, unlimited)
                                              : check_mds(built.matrix, limited.left()).mds;
  ensure(found != Answer::no, "the search produced a matrix with too low a branch number");
  if (request.word_bits == 0)
    return ensure(request.spec.conditions.met_by(built.matrix), "the search broke a condition");

  // Invertible maps of single words keep the branch numbers. Where the blocks' minors are few, they are
  // checked too.
  const int n = candidate.word_bits_of_copy();
  for (const BitMatrix* bases : {&built.left, &built.right}) {
    std::vector<BitMatrix> blocks;
    for (int k = 0; k < bases->rows(); k += n) blocks.push_back(bases->block(k, k, n, n));
    ensure(BitMatrix::block_diagonal(blocks) == *bases && bases->inverse(), "a change of basis mixes words");
  }
  const BitMatrix bits = built.bits_of_copy();
  const BitMatrix identity = BitMatrix::identity(bits.rows());
  ensure((request.spec.order > kLargestRecheckedInBlocks ||
          check_branch(built.bits(), request.word_bits, branch, limited) != Answer::no) &&
             (!request.spec.conditions.involutory || bits * bits == identity) &&
             (!request.spec.conditions.orthogonal || bits * bits.transposed() == identity),
         "a change of basis broke a condition");
}

// Gives whether all the candidates were checked. Those for which the time is too short are dropped, and never
// listed unchecked.
bool recheck_all(std::vector<Candidate>& candidates, const SearchRequest& request) {
  const Meter grace(Budget::seconds(kSecondsToRecheck));
  const Meter allowed(request.budget.share(kShareToRecheck));
  auto next = candidates.begin();
  for (; next != candidates.end() && !(grace.spent() && allowed.overdue()); ++next) recheck(*next, request);
  const bool all = next == candidates.end();
  candidates.erase(next, candidates.end());
  return all;
}

// With the field free, what rules out the largest one rules out its subfields too.
std::optional<KnownEmpty> known_obstacle(const SearchRequest& request) {
  constexpr int kLargestDegree = 16;
  const int terms = request.spec.least_terms();
  const int least = request.least_levels();
  if (request.costing.max_depth.value_or(least) < least) {
    return KnownEmpty{
        fmt::format("some output bit of {} layer of order {} sums at least {} input bits, which takes "
                    "depth {}; try a larger `max_depth`",
                    request.spec.wants_mds() ? "an MDS" : "such a", request.spec.order, terms, least),
        true};
  }
  if (request.word_bits == 0) return known_empty(request.spec);
  if (request.word_bits < 2 || request.word_bits > kLargestDegree) return std::nullopt;
  SearchSpec widest = request.spec;
  widest.field = Field::of_degree(2, request.word_bits);
  return known_empty(widest, true);
}

SearchJob listing_job(const SearchRequest& request, double work, const Workers& workers) {
  const auto job_of = [&](const SearchRequest& part, double share) {
    return part.word_bits != 0 ? race::free_words_job(part, share) : ranking::field_job(part, share, workers);
  };
  return request.pareto                          ? ranking::front_job(request, work, job_of)
         : ranking::also_runs_unbounded(request) ? ranking::job_beside_unbounded(request, work, job_of)
                                                 : job_of(request, work);
}

// Plans the job and runs what `control.state` lacks of it.
SearchState run_job(SearchRequest request, SearchControl control, bool proved_empty) {
  SearchState& state = control.state;
  const auto start_again = [&] {
    if (control.on_restart) control.on_restart(state.doubt);
    state = {{state.shard, state.shards}};
  };
  if (!state.doubt.empty() && (request.count || state.complete)) start_again();
  if (state.finished) return state;

  Budget budget = request.budget.share(units_share(request));
  const Meter planning(budget);
  request.budget.cutoff = planning.within(0).cutoff;
  const double work = budget.work(kPlannedWorkers);
  SearchJob job = proved_empty    ? SearchJob{0, Coverage::exhaustive}
                  : request.count ? census_job(request.spec, {.limit = request.budget})
                                  : listing_job(request, work, control.workers);
  job.merge = [&](SearchFindings& all, SearchFindings more) {
    merge_findings(request, all, std::move(more));
  };
  job.ends_with_budget = !request.count;
  // A survey that was cut short gives another plan, whose units must not be mixed with those of the real one.
  if (!proved_empty && control.workers.any(request.budget.stopped())) {
    state.finished = !request.count && !control.workers.any(budget.stopped());
  } else {
    if (!state.doubt.empty() && job.coverage == Coverage::exhaustive) start_again();
    state.doubt.clear();
    if (!budget.counted) budget.amount -= planning.elapsed() + (request.count ? 0 : state.seconds);
    if (budget.counted && ranking::also_runs_unbounded(request)) budget.amount *= 2;
    state = run_units(job, budget, control);
  }
  if (state.finished && control.on_progress) control.on_progress(state, {0, 0, 1});
  return state;
}

// This is the final ranking, on the part of the budget that the units left.
std::vector<Candidate> ranked_leaders(const SearchRequest& request, SearchFindings found,
                                      const Workers& workers) {
  const Budget budget = request.budget.share(1 - units_share(request));
  const auto method =
      request.word_bits != 0 && !race::rotates(request) ? ranking::refine_leaders : ranking::rank_by_halving;
  const ranking::Ranker rank = [&](auto& leaders, const Costing& costing, const Budget& share) {
    method(leaders, request.pareto ? 1 : request.limit, costing, share, ~request.seed, workers);
  };
  if (request.pareto) {
    ranking::finish_front(found.best, request.costing, budget, rank, workers);
    return std::move(found.best);
  }
  // Stored candidates may come from a run that did not know which directions are built.
  std::erase_if(found.best,
                [&](const Candidate& c) { return !ranking::can_meet_depth(c.built, request.costing); });
  if (!found.unbounded.empty())
    return ranking::finish_beside_unbounded(std::move(found), request, budget, rank, workers);
  rank(found.best, request.costing, budget);
  return std::move(found.best);
}

std::string scope_of_family(const SearchSpec& spec, Family family) {
  if (family != Family::circulant) return to_string(family);
  const auto parameter = [](const char* name, const auto& value) {
    return value ? fmt::format("{} = {}", name, *value) : fmt::format("any {}", name);
  };
  return fmt::format("circulant ({}, {}, {})", parameter("g", spec.g), parameter("lambda", spec.lambda),
                     parameter("theta", spec.theta));
}

}  // namespace

void check_request(const SearchRequest& request) {
  if (request.limit < 1 || request.limit > kMaxListed)
    throw InputError(fmt::format("the limit must be 1 to {}", kMaxListed));
  const std::vector<Family>& families = request.spec.families;
  if (request.count && !families.empty() && std::ranges::all_of(families, is_of_networks))
    throw InputError("the families of networks are sampled, and have no exact count");
  if (request.count && request.word_bits != 0)
    throw InputError("an exact count needs one field; give `field` in place of `word_bits`");
  if (const auto branch = request.spec.branch;
      branch && (*branch < kLeastBranch || *branch > request.spec.order + 1)) {
    throw InputError(fmt::format("`branch` must be {} to {}, which is that of an MDS matrix of order {}",
                                 kLeastBranch, request.spec.order + 1, request.spec.order));
  }
  if (request.pareto && (request.count || request.costing.objective == Objective::serial ||
                         (request.word_bits == 0 && request.spec.field.characteristic() != 2)))
    throw InputError(
        "`pareto` ranks whole XOR networks, so it needs characteristic 2, and takes no `count` or serial "
        "objective");
  if (request.word_bits == 0) subfamilies_of(request.spec);
}

std::string scope_of(const SearchRequest& request) {
  const SearchSpec& spec = request.spec;
  std::vector<std::string> families;
  families.reserve(spec.families.size());
  bool networks = false;
  for (const Family family : spec.families) {
    if (is_of_networks(family) && race::network_word_sizes(request, family).empty()) continue;
    networks |= is_of_networks(family);
    families.push_back(scope_of_family(spec, family));
  }
  std::string scope = fmt::format(
      "{} matrices of order {} over {}", fmt::join(families, ", "), spec.order,
      request.word_bits == 0
          ? spec.field.name()
          : fmt::format("{}words of {} bits", networks ? "" : "fields that fill ", request.word_bits));
  scope += spec.conditions.names();
  if (!spec.wants_mds())
    scope += fmt::format(", invertible, with both branch numbers at least {}", spec.least_branch());
  if (const auto depth = request.costing.max_depth; depth && !request.pareto) {
    const Direction direction = request.costing.bounded_direction();
    scope += fmt::format(", of depth at most {}{}{}", *depth, request.costing.price.wide() ? " in cells" : "",
                         direction == Direction::both      ? " both ways"
                         : direction == Direction::inverse ? " when inverted"
                                                           : "");
    if (request.word_bits == 0)
      scope += spec.field.is_tower() ? " in the basis of " + spec.field.spec()
                                     : " in the polynomial basis of " + spec.field.polynomial_text();
  }
  return scope;
}

void merge_findings(const SearchRequest& request, SearchFindings& all, SearchFindings more) {
  all.shares += more.shares;
  all.examined += more.examined;
  std::ranges::move(more.unbounded, std::back_inserter(all.unbounded));
  ranking::keep_lightest(all.unbounded, request.shortlist(), request.costing.without_bound());
  if (more.best.empty()) return;
  std::move(more.best.begin(), more.best.end(), std::back_inserter(all.best));
  request.pareto ? ranking::keep_leaders_by_depth(all.best)
                 : ranking::keep_lightest(all.best, request.shortlist(), request.costing);
}

SearchState merge_shards(const SearchRequest& request, const std::vector<SearchState>& shards) {
  SearchState whole{join_shards({shards.begin(), shards.end()})};
  for (const SearchState& shard : shards) merge_findings(request, whole.findings, shard.findings);
  return whole;
}

SearchResult search(const SearchRequest& request, const SearchControl& control) {
  check_request(request);
  const auto known = known_obstacle(request);
  const bool proved_empty = known && known->proved;
  SearchResult result;
  result.state = run_job(request, control, proved_empty);
  if (!proved_empty) result.unsearched = unsearched_families(request.spec);
  result.complete = result.state.complete && result.unsearched.empty();
  SearchFindings all = result.state.findings;
  if (!request.count) merge_findings(request, all, result.state.provisional);
  result.count = request.count ? Integer(all.shares / kSharesOfMatrix) : Integer(all.examined);
  if (result.state.shards > 1) return result;

  result.results = ranked_leaders(request, std::move(all), control.workers);
  result.complete &= recheck_all(result.results, request);
  if (result.count == 0 && result.results.empty() && known) result.why_empty = known->reason;
  if (result.count > 0 && result.results.empty() && request.costing.max_depth) {
    result.why_empty =
        fmt::format("none of the {} matches examined has a circuit of depth {}; try a larger `max_depth`",
                    result.count.get_str(), *request.costing.max_depth);
  }
  return result;
}

const Candidate* winner_of(const SearchRequest& request, const SearchResult& result) {
  if (result.results.empty()) return nullptr;
  if (!request.pareto || request.costing.least_depth) return result.results.data();
  const auto last =
      std::find_if(result.results.rbegin(), result.results.rend(), [&](const Candidate& candidate) {
        return candidate.depth <= request.costing.max_depth.value_or(candidate.depth);
      });
  return last == result.results.rend() ? nullptr : &*last;
}

Candidate lightest_bases(const Matrix& matrix, const Costing& costing, const Budget& budget,
                         std::uint64_t seed, const Workers& workers) {
  return lightest_bases(Layer::over_field(matrix), costing, budget, seed, workers);
}

Candidate lightest_bases(const Layer& layer, const Costing& costing, const Budget& budget, std::uint64_t seed,
                         const Workers& workers) {
  if (!layer.bits.inverse()) throw InputError("a search of the bases needs a square, invertible matrix");
  Random random(seed);
  Meter first(budget.with_work(1));
  Candidate given = layer.small_field()
                        ? Candidate{layer.from_field().value()}
                        : Candidate::of_network(gates::paar(layer.bits, {}, random, first), layer.word_bits);
  given.freedom = layer.bits * layer.bits == BitMatrix::identity(layer.width()) ? BasisFreedom::conjugate
                                                                                : BasisFreedom::free;
  given.network = given.inverse = {};
  std::vector<Candidate> candidates = map_tasks<Candidate>(workers, kStartsOfBases, [&](int index) {
    Candidate start = given;
    start.key = index;
    Random own(seed, index);
    Meter thinning(budget.share(kShareOfThinning).per_task(kStartsOfBases, workers.total()));
    if (index > 0) ranking::thin(start, costing, index % 2 == 0, own, thinning);
    Meter brief(budget.with_work(1));
    ranking::improve(start, costing, own, brief);
    return start;
  });
  ranking::keep_lightest(candidates, kStartsOfBases, costing);
  if (candidates.empty()) throw InputError("the matrix has no circuit within that depth to start from");
  ranking::refine_leaders(candidates, 1, costing, budget.share(1 - kShareOfThinning), seed, workers);
  return candidates[0];
}

}  // namespace mdsforge
