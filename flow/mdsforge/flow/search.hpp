#pragma once

#include <filesystem>

#include "mdsforge/flow/observer.hpp"
#include "mdsforge/search/entry_search.hpp"
#include "mdsforge/search/program_search.hpp"
#include "mdsforge/search/search.hpp"

namespace mdsforge::flow {

/// How a search or a check is run. None of it changes what is found.
struct RunParams {
  Workers workers{};
  /// It is resumed if it exists, and kept up to date. An empty path means none.
  std::filesystem::path checkpoint{};
  int shard = 0;   ///< Which shard to run, counted from 0.
  int shards = 1;  ///< How many shards there are. merge() joins their checkpoints.
  Observer observer{};
};

/// Runs search() with a checkpoint, and reports its progress.
SearchResult run_search(const SearchRequest& request, const RunParams& params = {});

/// Does the same for search_entries(). Each run has the whole budget, and starts from the leaders of the
/// last.
EntryResult run_entry_search(const EntryRequest& request, const RunParams& params = {});

/// Runs search_programs(), which has no checkpoint.
std::vector<PrimeProgram> run_program_search(const ProgramRequest& request, const RunParams& params = {});

/// Finishes a search whose shards are joined. That is the final ranking, after a recount if the state is in
/// doubt.
SearchResult finish_search(const SearchRequest& request, SearchControl control, const Observer& observer);

}  // namespace mdsforge::flow
