#pragma once

#include <cstdint>

namespace mdsforge {

/// The polynomial that Sage, Magma and galois take for GF(p^n) when none is given, as base-p digits.
/// Throws InputError past Field::kMaxSize.
std::uint64_t conway_polynomial(std::uint32_t p, int degree);

}  // namespace mdsforge
