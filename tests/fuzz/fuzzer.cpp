#include <cstdint>
#include <cstdlib>

#include "tests/fuzz/parsers.hpp"

// MDSFORGE_PARSER names the parser; scripts/fuzz sets it.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const parser = std::getenv("MDSFORGE_PARSER");
  mdsforge::parse_or_refuse(parser != nullptr ? parser : "matrix", {data, data + size});
  return 0;
}
