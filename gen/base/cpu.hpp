#pragma once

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

}  // namespace mdsforge
