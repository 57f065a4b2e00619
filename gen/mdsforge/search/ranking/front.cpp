// The lightest layers of neighbouring depths often come from different families, so a few bounds each get a
// search of their own. What any of them finds then serves every depth: a shallow layer is optimised under a
// looser bound, and a deep one is made to meet a tighter one.
#include "mdsforge/search/ranking/front.hpp"

#include <map>

#include "mdsforge/search/ranking/ranking.hpp"

namespace mdsforge::ranking {
namespace {

// Layers of one size polish to different sizes, so each depth keeps many.
constexpr std::size_t kLeadersOfDepth = 16;
// This share of a depth's work goes to the layers that are still deeper.
constexpr double kShareOfDeeper = 0.25;
// Besides the least depth and no bound, these depths above the lower bound are searched.
constexpr std::array kLevelsAboveLeast{1, 3};

std::vector<Costing> searched_bounds(const SearchRequest& request) {
  const Costing& asked = request.costing;
  const int least = request.least_levels();
  std::set<int> depths;
  for (const int more : kLevelsAboveLeast) depths.insert(least + more);
  if (asked.max_depth) depths.insert(*asked.max_depth);
  std::vector<Costing> bounds{asked.with_bound(std::nullopt), asked.with_bound(std::nullopt, true)};
  for (const int depth : depths) bounds.push_back(asked.with_bound(depth));
  return bounds;
}

// The lightest few that are within the depth, or else of those that are not but can be made so.
std::vector<Candidate> leaders_for(const std::vector<Candidate>& candidates, const Costing& bound,
                                   bool deeper) {
  std::vector<Candidate> leaders;
  std::copy_if(candidates.begin(), candidates.end(), std::back_inserter(leaders),
               [&](const Candidate& candidate) {
                 return leaders.size() < kLeadersOfDepth && (candidate.depth > bound.max_depth) == deeper &&
                        can_meet_depth(candidate.built, bound);
               });
  return leaders;
}

}  // namespace

SearchJob front_job(const SearchRequest& request, double work, const JobMaker& job_of) {
  const std::vector<Costing> bounds = searched_bounds(request);
  std::vector<SearchJob> jobs;
  for (const Costing& bound : bounds) {
    SearchRequest part = request;
    part.pareto = false;
    part.costing = bound;
    part.limit = kLeadersOfDepth / bounds.size();
    part.seed = Random(request.seed, jobs.size()).next();
    jobs.push_back(job_of(part, work / static_cast<double>(bounds.size())));
  }
  return in_turns(jobs);
}

SearchJob in_turns(const std::vector<SearchJob>& jobs) {
  const std::uint64_t count = jobs.size();
  SearchJob whole{0, Coverage::exhaustive, "in turns"};
  for (const SearchJob& job : jobs) {
    whole.units = std::max(whole.units, job.units * count);
    whole.coverage = std::max(whole.coverage, job.coverage);
    whole.plan.append(", ").append(job.plan);
  }
  const bool repeats = whole.coverage == Coverage::exhaustive;
  whole.run = [jobs, count, repeats](std::uint64_t unit, const Budget& limit, const Bookmark& start) {
    const SearchJob& job = jobs[unit % count];
    if (unit / count >= job.units) return UnitOutcome<SearchFindings>{{}, true};
    UnitOutcome<SearchFindings> outcome = job.run(unit / count, limit, start);
    // Each exhaustive job examines the same matches.
    if (repeats && unit % count != 0) outcome.findings.examined = 0;
    return outcome;
  };
  return whole;
}

void keep_leaders_by_depth(std::vector<Candidate>& candidates) {
  std::map<int, std::vector<Candidate>> by_depth;
  for (Candidate& candidate : std::exchange(candidates, {}))
    by_depth[candidate.depth].push_back(std::move(candidate));
  for (auto& [depth, leaders] : by_depth) {
    keep_lightest(leaders, kLeadersOfDepth, {});
    std::move(leaders.begin(), leaders.end(), std::back_inserter(candidates));
  }
  std::ranges::stable_sort(candidates, {}, &Candidate::cost);
}

void finish_front(std::vector<Candidate>& candidates, const Costing& costing, const Budget& budget,
                  const Ranker& rank, const Workers& workers) {
  if (candidates.empty()) return;
  Meter meter(budget);
  const int deepest = candidates[0].depth;
  for (int depth = std::ranges::min_element(candidates, {}, &Candidate::depth)->depth;
       depth <= deepest && !workers.any(meter.overdue()); ++depth) {
    const Costing bound = costing.with_bound(depth);
    const Budget share = meter.left().share(1.0 / (deepest - depth + 1));
    for (const bool deeper : {true, false}) {
      std::vector<Candidate> leaders = leaders_for(candidates, bound, deeper);
      rank(leaders, bound, share.share(deeper ? kShareOfDeeper : 1 - kShareOfDeeper));
      std::move(leaders.begin(), leaders.end(), std::back_inserter(candidates));
      keep_leaders_by_depth(candidates);
    }
    meter.charge(share);
  }
  int least = std::numeric_limits<int>::max();
  std::erase_if(candidates, [&](const Candidate& candidate) {
    return candidate.depth >= std::exchange(least, std::min(least, candidate.depth));
  });
  std::reverse(candidates.begin(), candidates.end());
}

}  // namespace mdsforge::ranking
