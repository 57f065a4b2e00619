#pragma once

#include "mdsforge/search/ranking/front.hpp"

namespace mdsforge::ranking {

/// Whether a request with a bound on depth also runs the search without it.
bool also_runs_unbounded(const SearchRequest& request);

/// Makes the job of such a request, whose units belong to the two searches in turn. Each has all the `work`.
SearchJob job_beside_unbounded(const SearchRequest& request, double work, const JobMaker& job_of);

/// Ranks the leaders of both searches, and gives at most `request.limit` that meet the bound, lightest first.
std::vector<Candidate> finish_beside_unbounded(SearchFindings found, const SearchRequest& request,
                                               const Budget& budget, const Ranker& rank,
                                               const Workers& workers);

}  // namespace mdsforge::ranking
