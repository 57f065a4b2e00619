#include "mdsforge/flow/search.hpp"

#include <fmt/format.h>

#include <cmath>

#include "mdsforge/flow/checkpointed_run.hpp"
#include "mdsforge/store/search_subject.hpp"

namespace mdsforge::flow {
namespace {

std::string status_of(const SearchState& state, const RunProgress& progress) {
  if (state.finished) return "ranking the leaders";
  std::string status = fmt::format("{:.1f} units/s", progress.units_per_second);
  if (std::isfinite(progress.seconds_left))
    status += fmt::format(", {:.0f}%, {:.0f} s left", 100 * progress.fraction, progress.seconds_left);
  return state.findings.best.empty() ? status
                                     : status + fmt::format(", best {:g}", state.findings.best[0].cost);
}

void note_restarts(const SearchRequest& request, SearchControl& control, const Observer& observer) {
  control.on_restart = [&observer, count = request.count](const std::string& doubt) {
    observer.note(
        fmt::format("note: {} from the start, because {}", count ? "recounting" : "searching", doubt));
  };
}

}  // namespace

SearchResult run_search(const SearchRequest& request, const RunParams& params) {
  return run_search(request, params, Json());
}

SearchResult run_search(const SearchRequest& given, const RunParams& params, const Json& build) {
  check_request(given);
  const Json subject = subject_of(given);
  CheckpointedRun run(params, subject, build);
  SearchRequest request = given;
  const bool narrowed = run.subject() != subject;
  if (narrowed) std::erase_if(request.spec.families, is_of_networks);
  SearchResult result = run.run<SearchFindings>(
      "search", request.count ? "counting" : "searching", [&](SearchState start, auto report) {
        SearchControl control{
            params.workers, std::move(start),
            [&](const SearchState& state, const RunProgress& now) { report(state, status_of(state, now)); }};
        note_restarts(request, control, params.observer);
        return search(request, control);
      });
  if (narrowed)
    std::copy_if(given.spec.families.begin(), given.spec.families.end(),
                 std::back_inserter(result.unsearched), is_of_networks);
  return result;
}

EntryResult run_entry_search(const EntryRequest& request, const RunParams& params) {
  check_request(request);
  const std::string job = fmt::format("a search for the {} smallest {} ({})", request.limit,
                                      scope_of(request), request.spec.field.spec());
  return CheckpointedRun(params, {{"job", job}})
      .run<EntryFindings>("search", "searching", [&](EntryState start, auto report) {
        const auto on_progress = [&](const EntryState& state, const RunProgress& /*now*/) {
          const auto& [exhausted, rows] = state.findings;
          report(state, fmt::format("all rows up to {} are tried{}", exhausted,
                                    rows.empty() ? "" : fmt::format(", best {}", rows.begin()->largest)));
        };
        return search_entries(request, {params.workers, std::move(start), on_progress});
      });
}

std::vector<PrimeProgram> run_program_search(const ProgramRequest& request, const RunParams& params) {
  const Stage stage(params.observer, "searching");
  return search_programs(request, params.workers);
}

SearchResult finish_search(const SearchRequest& request, SearchControl control, const Observer& observer) {
  note_restarts(request, control, observer);
  const Stage stage(observer, "ranking the leaders");
  return search(request, control);
}

}  // namespace mdsforge::flow
