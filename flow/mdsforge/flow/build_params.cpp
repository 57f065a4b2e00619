#include "mdsforge/flow/build_params.hpp"

#include <fmt/format.h>

#include "mdsforge/base/error.hpp"
#include "mdsforge/map/recipes.hpp"

namespace mdsforge::flow {

void check_combination(const BuildParams& params, const Costing& costing) {
  if (costing.bounded() && params.in_place)
    throw InputError(
        "an in-place program cannot be given a depth bound; leave out `in_place` or `max_depth`");
  costing.price.check();
  if (costing.price.wide() && params.in_place)
    throw InputError("an in-place step has two inputs; leave out `in_place` or `cells`");
  if (!params.target.wanted()) return;
  if (!(params.target.period.value_or(1) > 0)) throw InputError("`period` must be above 0");
  if (!params.hardware.wants(Architecture::comb))
    throw InputError(name_of(params.target) + " is for the comb module; add comb to `modules`");
  for (const auto& [given, what] : {std::pair{params.in_place, "`in_place`"},
                                    {costing.price != Price(), "`cells`"},
                                    {!params.measure, "`no_cost`"}}) {
    if (given)
      throw InputError(fmt::format("{} picks the library's own cells and times them, so it takes no {}",
                                   name_of(params.target), what));
  }
}

std::string name_of(const ClockTarget& target) {
  return target.period ? "`period`" : "`objective=area-delay`";
}

int fitting_depth(const ClockTarget& target, const CellLibrary& library, bool selects) {
  constexpr double kDeepest = 1000;
  if (!target.period || target.area_delay) return 0;
  const double levels =
      *target.period / RecipeBook(library.liberty(), library.surroundings(), false).gate_delay();
  // A multiplexer between the directions takes a level.
  return static_cast<int>(std::min(levels, kDeepest)) - (selects ? 1 : 0);
}

int fitting_depth(const BuildParams& build, const Workers& workers, const CellLibrary* at_hand) {
  if (!build.target.period || build.target.area_delay) return 0;
  std::optional<CellLibrary> read;
  if (workers.rank == 0 && at_hand == nullptr) at_hand = &read.emplace(library_of(build), ToolLimits());
  return static_cast<int>(workers.agree(
      workers.rank == 0 ? fitting_depth(build.target, *at_hand, build.hardware.direction == Direction::both)
                        : 0));
}

Costing costing_for_speed(Costing costing, int layer_bits, const BuildParams& build, const Workers& workers) {
  if (!build.target.wanted() || costing.bounded() || costing.objective == Objective::serial) return costing;
  const int levels = fitting_depth(build, workers);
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
