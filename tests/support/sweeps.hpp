#pragma once

#include <catch2/catch.hpp>
#include <cstdlib>
#include <limits>

// CTest has each test that is tagged [sweep] twice: whole, for scripts/test-full, and as a sample, for
// scripts/test. Both make the same assertions of each case that they run.
namespace mdsforge {

/// Whether a sweep is to run only its sample.
inline bool is_sampling() { return std::getenv("MDSFORGE_SAMPLE") != nullptr; }

/// For GENERATE: all of the cases, of which the first is the sample.
template <class Case>
Catch::Generators::GeneratorWrapper<Case> first_is_sample(Catch::Generators::GeneratorWrapper<Case>&& cases) {
  return take(is_sampling() ? 1 : std::numeric_limits<std::size_t>::max(), std::move(cases));
}

}  // namespace mdsforge
