#pragma once

#include "cli/design_output.hpp"
#include "mdsforge/search/search.hpp"

namespace mdsforge::cli {

/// The part of design's budget that its search gets.
double search_share(const SearchRequest& request);
/// Refuses a request whose winner could not be built.
void prepare_for_search(const Invocation& invocation, DesignOutput& output, const SearchRequest& request,
                        int threads);
/// Builds the winner of a search with the rest of the budget, or says why there is none.
Exit build_winner(const Invocation& invocation, const DesignOutput& output, const SearchRequest& request,
                  const SearchResult& result, const Workers& workers, bool logs_progress);

}  // namespace mdsforge::cli
