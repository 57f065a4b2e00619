#pragma once

#include "mdsforge/search/findings.hpp"
#include "mdsforge/search/search_spec.hpp"

namespace mdsforge {

/// Everything that decides what a search finds. A checkpoint is valid for one request only.
struct SearchRequest {
  SearchSpec spec;
  /// When this is not 0, the field of `spec` is ignored. The search then chooses the polynomial, the bases
  /// and the subfield construction, and gives binary block matrices on words of this size.
  int word_bits = 0;
  Costing costing{};
  bool count = false;                  ///< Count all matches exactly instead of listing the lightest.
  std::size_t limit = 10;              ///< How many matrices to list.
  Budget budget = Budget::seconds(5);  ///< A count may be resumed with another budget.
  std::uint64_t seed = 1;
  /// With `word_bits`, this asks for layers that a circuit for one row can compute by rotating its input,
  /// with one basis for all words. Objective::serial implies it.
  bool keep_rotation = false;
  /// Give the lightest layer for each depth, shallowest first, whatever `limit` is. A bound in `costing` then
  /// excludes nothing, but its depth gets a search of its own.
  bool pareto = false;

  /// No match can have fewer levels of cells than this.
  [[nodiscard]] int least_levels() const { return costing.levels_of_sum(spec.least_terms()); }
  /// How many candidates the work units hand on to the final ranking.
  [[nodiscard]] std::size_t shortlist() const { return count ? 0 : std::max<std::size_t>(limit, 16); }
};

/// The walks over networks hold a word in 64 bits.
inline constexpr int kMaxSearchedWordBits = 64;
/// Each listed matrix is held with its circuit.
inline constexpr std::size_t kMaxListed = 100000;

struct SearchResult {
  bool complete = false;  ///< Every match was counted or ranked. With no results, none exists.
  Integer count = 0;      ///< How many matches were counted or examined.
  /// The lightest comes first, or with `pareto` the shallowest. A shard gets none, since they come from
  /// merging.
  std::vector<Candidate> results;
  std::string why_empty;  ///< A known reason why there is no result, with advice on what would work.
  SearchState state;
  /// The families that were asked for and are out of reach. With any, the search is not complete.
  std::vector<Family> unsearched{};
};

/// Says in words all that a request ranges over, which is what "none" or "exhaustive" refers to.
std::string scope_of(const SearchRequest& request);

/// Throws InputError when the request breaks a limit or the family's conditions.
void check_request(const SearchRequest& request);

/// Enumerates the matches where that fits the budget, samples them where it does not, and ranks them by their
/// optimised cost.
SearchResult search(const SearchRequest& request, const SearchControl& control = {});

/// Gives the lightest of the results that meets the request's bound on depth, or null.
const Candidate* winner_of(const SearchRequest& request, const SearchResult& result);

/// Adds findings to those of a request, and keeps its shortlist.
void merge_findings(const SearchRequest& request, SearchFindings& all, SearchFindings more);

/// The state of the whole search. Throws InputError when a shard is missing, repeated or unfinished.
SearchState merge_shards(const SearchRequest& request, const std::vector<SearchState>& shards);

/// Finds the bases that make a given matrix lightest. Each word gets its own, and an involution has the same
/// on its inputs and outputs.
Candidate lightest_bases(const Matrix& matrix, const Costing& costing, const Budget& budget,
                         std::uint64_t seed, const Workers& workers = {});
/// Does the same for any layer, whether or not it lies over a field.
Candidate lightest_bases(const Layer& layer, const Costing& costing, const Budget& budget, std::uint64_t seed,
                         const Workers& workers = {});

}  // namespace mdsforge
