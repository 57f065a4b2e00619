#pragma once

#include <functional>

#include "mdsforge/search/search.hpp"

namespace mdsforge::ranking {

/// Makes the job of a request for one bound on depth, which is to spend about so much work.
using JobMaker = std::function<SearchJob(const SearchRequest&, double work)>;

/// Makes the job of a `pareto` request, whose units take turns among a few bounds on depth.
SearchJob front_job(const SearchRequest& request, double work, const JobMaker& job_of);

/// Makes one job of several over the same matches, whose units take turns.
SearchJob in_turns(const std::vector<SearchJob>& jobs);

/// Keeps the lightest few candidates of each depth, lightest first.
void keep_leaders_by_depth(std::vector<Candidate>& candidates);

/// Spends a budget on some candidates under a costing, and leaves the lightest first.
using Ranker = std::function<void(std::vector<Candidate>&, const Costing&, const Budget&)>;

/// Optimises the leaders for each depth, and leaves those that no shallower one equals, shallowest first.
void finish_front(std::vector<Candidate>& candidates, const Costing& costing, const Budget& budget,
                  const Ranker& rank, const Workers& workers);

}  // namespace mdsforge::ranking
