// Under a bound on depth the walks move less freely, and miss layers that a search without it finds and that
// meet it all the same. So a bounded search on free words contains the unbounded one, with the same seeds.
// Counted work is given to each in full, which makes the bound never lose. Time is shared between them.
#include "mdsforge/search/ranking/depth_bound.hpp"

#include "mdsforge/run/messages.hpp"
#include "mdsforge/search/findings_json.hpp"
#include "mdsforge/search/ranking/ranking.hpp"

namespace mdsforge::ranking {
namespace {

// Of the final ranking's budget, each of two steps on the unbounded leaders gets this much: to rank them as
// they are, and to make them meet the bound. Counted work for them comes on top.
constexpr double kShareOfUnboundedStep = 0.2;

}  // namespace

bool also_runs_unbounded(const SearchRequest& request) {
  const Costing& costing = request.costing;
  // At the least depth that any layer can have, an unbounded search is not worth half of the time.
  return request.word_bits != 0 && !request.pareto && !costing.least_depth && costing.max_depth &&
         costing.objective != Objective::serial &&
         (request.budget.counted || costing.max_depth > request.least_levels());
}

SearchJob job_beside_unbounded(const SearchRequest& request, double work, const JobMaker& job_of) {
  SearchRequest free = request;
  free.costing = request.costing.without_bound();
  const SearchJob bounded = job_of(request, work);
  SearchJob unbounded = job_of(free, work);
  unbounded.run = [run = unbounded.run](std::uint64_t unit, const Budget& limit, const Bookmark& start) {
    UnitOutcome<SearchFindings> outcome = run(unit, limit, start);
    std::swap(outcome.findings.best, outcome.findings.unbounded);
    return outcome;
  };
  SearchJob both = in_turns({bounded, unbounded});
  // The units are only samples, so a checkpoint of the bounded ones alone can go on with these.
  both.plan = bounded.plan;
  return both;
}

std::vector<Candidate> finish_beside_unbounded(SearchFindings found, const SearchRequest& request,
                                               const Budget& budget, const Ranker& rank,
                                               const Workers& workers) {
  const Costing& bound = request.costing;
  const Meter clock(budget);
  const Budget step = budget.share(kShareOfUnboundedStep);
  std::vector<Candidate>& leaders = found.best;
  const auto add_within_bound = [&](std::vector<Candidate> others, const Budget& allowed) {
    std::erase_if(others, [&](const Candidate& other) { return !can_meet_depth(other.built, bound); });
    others = map_tasks<Candidate>(workers, static_cast<int>(others.size()), [&](int k) {
      Random random(request.seed, k);
      Meter meter(allowed.per_task(static_cast<int>(others.size()), workers.total()));
      // Making a large network shallower takes long, whatever its meter says.
      if (clock.overdue() && others[k].depth > bound.max_depth) {
        others[k].cost = kInfeasible;
      } else {
        improve(others[k], bound, random, meter);
      }
      return others[k];
    });
    std::ranges::move(others, std::back_inserter(leaders));
    keep_lightest(leaders, request.shortlist(), bound);
  };
  std::vector<Candidate> winners = found.unbounded;
  rank(winners, bound.without_bound(), budget.counted ? budget : step);
  add_within_bound(std::move(found.unbounded), step);
  rank(leaders, bound, budget.counted ? budget : budget.share(1 - 2 * kShareOfUnboundedStep));
  add_within_bound(std::move(winners), budget.with_work(0));
  keep_lightest(leaders, request.limit, bound);
  return std::move(leaders);
}

}  // namespace mdsforge::ranking
