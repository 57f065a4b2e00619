#include "mdsforge/store/files.hpp"
#include "tests/fuzz/parsers.hpp"
#include "tests/support/fixtures.hpp"

namespace mdsforge {
namespace {

TEST_CASE("the fuzzer's seeds and findings are read or refused, and never crash") {
  for (const auto& parser : kParsers) {
    for (const auto& entry :
         std::filesystem::directory_iterator(kSourceFolder / "tests/fuzz/corpus" / parser.first)) {
      INFO(entry.path());
      CHECK_NOTHROW(parse_or_refuse(parser.first, read_file(entry.path())));
    }
  }
}

}  // namespace
}  // namespace mdsforge
