#include "mdsforge/report/search_summary.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace mdsforge {
namespace {

std::string outcome_of(const SearchResult& result) {
  if (!result.results.empty()) {
    return fmt::format("The search was {} {} matches and ranked them by optimised cost.",
                       result.complete ? "exhaustive: it enumerated all" : "not exhaustive: it sampled",
                       result.count.get_str());
  }
  // Where no match at all is known to exist, a longer search would not help.
  const bool hopeless = result.count == 0 && !result.why_empty.empty();
  return (result.complete              ? "None exists: the search was exhaustive."
          : !result.unsearched.empty() ? "Unknown: none was found, and not every family was searched."
          : hopeless                   ? "None was found, and the search was not exhaustive."
                     : "None was found, and the search was not exhaustive; a longer one may find some.") +
         (result.why_empty.empty() ? "" : " Known reason: " + result.why_empty + ".");
}

std::string front_line(const SearchRequest& request, const SearchResult& result) {
  if (!request.pareto || result.results.empty()) return "";
  const bool gates = request.costing.price == Price();
  std::vector<std::string> points;
  points.reserve(result.results.size());
  for (const Candidate& layer : result.results)
    points.push_back(fmt::format("{:.10g} at depth {}", layer.cost, layer.depth));
  return fmt::format("{} of any layer{} found for each depth: {}.\n", gates ? "Fewest XORs" : "Least price",
                     request.costing.objective == Objective::both ? " and its inverse" : "",
                     fmt::join(points, ", "));
}

}  // namespace

std::vector<std::string> unsearched_names(const SearchResult& result) {
  std::vector<std::string> names;
  names.reserve(result.unsearched.size());
  for (const Family family : result.unsearched) names.push_back(to_string(family));
  return names;
}

std::string scope_lines(const SearchRequest& request, const SearchResult& result) {
  std::string text = "Scope: " + scope_of(request) + ".";
  if (result.unsearched.empty()) return text;
  const std::string cause = is_of_networks(result.unsearched[0])
                                ? "the checkpoint is of a search without them"
                                : fmt::format("such searches end at order {}", kMaxKernelOrder);
  return text + fmt::format("\nNot searched: {}; {}.", fmt::join(unsearched_names(result), ", "), cause);
}

std::string search_summary(const SearchRequest& request, const SearchResult& result) {
  return front_line(request, result) + scope_lines(request, result) + "\n" + outcome_of(result);
}

}  // namespace mdsforge
