#pragma once

#include "mdsforge/families/serial_plan.hpp"

/// Other plans for a member of the family whose plan has twists. Their registers only rotate, with lambda
/// where a word wraps.
namespace mdsforge {

/// The few conjugates of the first row take turns, and there is no twist.
SerialPlan with_rows_in_turn(const SerialPlan& twisted);

/// The register holds theta^-k(x_k), so that theta is paid on one word going in and one coming out. Nothing
/// where the shift shares a factor with the order of the twist.
std::optional<SerialPlan> with_theta_folded(const SerialPlan& twisted);

/// A folded plan whose register holds each word times `state`, and whose row gives its sum times `sum`. Both
/// must be invertible.
SerialPlan in_bases(SerialPlan folded, const BitMatrix& state, const BitMatrix& sum);

}  // namespace mdsforge
