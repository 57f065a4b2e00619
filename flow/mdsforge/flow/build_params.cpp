#include "mdsforge/flow/build_params.hpp"

#include <fmt/format.h>

#include "mdsforge/base/error.hpp"
#include "mdsforge/map/recipes.hpp"

namespace mdsforge::flow {

void check_combination(const BuildParams& params, const Costing& costing, const std::vector<int>& arrival) {
  if (costing.bounded() && params.in_place)
    throw InputError(
        "an in-place program cannot be given a depth bound; leave out `in_place` or `max_depth`");
  if (params.max_layers && !params.in_place)
    throw InputError("`max_layers` bounds an in-place program, so it needs `in_place`");
  costing.price.check();
  if (costing.price.wide() && params.in_place)
    throw InputError("an in-place step has two inputs; leave out `in_place` or `cells`");
  if (!params.target.wanted()) return;
  if (!(params.target.period.value_or(1) > 0)) throw InputError("`period` must be above 0");
  if (const std::string obstacle = obstacle_to_target(params, costing.price, arrival); !obstacle.empty())
    throw InputError(name_of(params.target) + " " + obstacle);
}

std::string obstacle_to_target(const BuildParams& params, const Price& price,
                               const std::vector<int>& arrival) {
  if (!params.hardware.wants(Architecture::comb)) return "is for the comb module; add comb to `modules`";
  for (const auto& [given, what] : {std::pair{params.in_place, "`in_place`"},
                                    {price != Price(), "`cells`"},
                                    {!params.measure, "`no_cost`"}}) {
    if (given) return fmt::format("picks the library's own cells and times them, so it takes no {}", what);
  }
  return arrival.empty() ? "" : "has all inputs ready at once, so it takes no `arrival`, which counts gates";
}

std::string name_of(const ClockTarget& target) {
  return target.period ? "`period`" : "`objective=area-delay`";
}

int fitting_depth(const ClockTarget& target, const CellLibrary* library, bool has_multiplexers,
                  const Workers& workers) {
  constexpr double kDeepest = 1000;
  if (!target.period || target.area_delay) return 0;
  const double gate_delay = workers.agree(
      workers.rank == 0 ? RecipeBook(library->liberty(), library->surroundings(), false).gate_delay() : 0);
  // A multiplexer between the directions takes a level.
  return static_cast<int>(std::min(*target.period / gate_delay, kDeepest)) - (has_multiplexers ? 1 : 0);
}

Costing costing_for_speed(Costing costing, int layer_bits, const BuildParams& build, const Workers& workers,
                          const CellLibrary* library) {
  if (!build.target.wanted() || costing.bounded() || costing.objective == Objective::serial) return costing;
  std::optional<CellLibrary> read;
  if (library == nullptr && workers.rank == 0 && !build.target.area_delay)
    library = &read.emplace(library_of(build), ToolLimits());
  const int levels =
      fitting_depth(build.target, library, build.hardware.direction == Direction::both, workers);
  costing.least_depth = levels < least_depth(BitVector(layer_bits).set());
  if (!costing.least_depth) costing.max_depth = levels;
  return costing;
}

LibraryParams library_of(const BuildParams& params) {
  LibraryParams library = params.library;
  if (!params.liberty.empty()) library.files.insert(library.files.begin(), params.liberty);
  return library;
}

}  // namespace mdsforge::flow
