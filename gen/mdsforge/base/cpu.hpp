#pragma once

#include <bit>
#include <cstdint>

/// Compiles one function for AVX-512 with GFNI; call it only when cpu_has_gfni512().
#define MDSFORGE_GFNI512 \
  __attribute__((target("avx512f,avx512bw,avx512vl,avx512vbmi,gfni,bmi,bmi2,popcnt,lzcnt")))

namespace mdsforge {

/// Highway 1.0 has no GFNI operations, so the code that needs them dispatches on this.
inline bool cpu_has_gfni512() {
#if defined(__x86_64__)
  return __builtin_cpu_supports("gfni") && __builtin_cpu_supports("avx512bw") &&
         __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512vbmi");
#else
  return false;
#endif
}

/// std::popcount, by the processor's own instruction where it has one. A compiler flag would put that
/// instruction everywhere, and the first x86-64 processors lack it.
inline int count_ones(std::uint64_t bits) {
#if defined(__x86_64__) && !defined(__POPCNT__)
  if (__builtin_expect(__builtin_cpu_supports("popcnt") != 0, 1) != 0) {
    asm volatile("popcnt %0, %0" : "+r"(bits) : : "cc");
    return static_cast<int>(bits);
  }
#endif
  return std::popcount(bits);
}

}  // namespace mdsforge
