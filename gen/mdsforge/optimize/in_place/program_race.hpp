#pragma once

#include "mdsforge/optimize/in_place/program_front.hpp"
#include "mdsforge/optimize/optimize.hpp"

namespace mdsforge::in_place {

/// Adds to a front that has at least one program of the matrix. It seeks the fewest steps within
/// `params.max_layers`, or with `whole_front` those for every number of layers. It calls `on_round` whenever
/// the front may have changed.
void improve_programs(const BitMatrix& matrix, ProgramFront& front, const OptimizeParams& params,
                      bool whole_front, const std::function<void()>& on_round);

}  // namespace mdsforge::in_place
