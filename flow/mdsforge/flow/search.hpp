#pragma once

#include <filesystem>

#include "mdsforge/flow/observer.hpp"
#include "mdsforge/search/entry_search.hpp"
#include "mdsforge/search/search.hpp"

namespace mdsforge::flow {

/// How a search or a check is run. None of it changes what is found.
struct RunParams {
  Workers workers{};
  std::filesystem::path checkpoint{};  ///< Resumed if it is there, and kept up to date; none when empty.
  int shard = 0;                       ///< Which part to do, from 0,
  int shards = 1;                      ///< of how many. merge() joins their checkpoints.
  Observer observer{};
};

/// search(), with a checkpoint and progress.
SearchResult run_search(const SearchRequest& request, const RunParams& params = {});

/// search_entries() likewise. Each run has the whole budget, and starts from the leaders of the last.
EntryResult run_entry_search(const EntryRequest& request, const RunParams& params = {});

/// search() from a state whose shards are joined: the last ranking, after a recount if the state is in doubt.
SearchResult finish_search(const SearchRequest& request, RunControl control, const Observer& observer);

}  // namespace mdsforge::flow
