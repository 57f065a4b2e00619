#include "mdsforge/read/circuit_reader.hpp"
#include "mdsforge/read/matrix_reader.hpp"
#include "mdsforge/store/files.hpp"
#include "tests/support/fixtures.hpp"

namespace mdsforge {
namespace {

TEST_CASE("the published circuits compute their matrices") {
  skip_without_shared_data();
  for (const auto& [name, xors] : {std::pair{"AES.txt", 97}, {"Khazad.txt", 507}, {"M_8_4.txt", 196}}) {
    const BitMatrix matrix = read_matrix(read_source(kSharedData / "matrices" / name)).bits;
    const XorNetwork network =
        read_circuit(read_source(kSharedData / "circuits" / name), matrix.columns(), matrix.rows()).network;
    CHECK(network.computes(matrix));
    CHECK(network.xors() == xors);
  }
}

TEST_CASE("one circuit reads the same in every syntax") {
  const std::string text =
      GENERATE("# sum\nt0 = x0 + x1\ny0 = t0\ny1 = t0 + x2", "y1 = x1 + x2\r\ny2 = y1 + x3\r\n",
               "x3 = x0 + x1\ny0 = x3\ny1 = x0 + x1 + x2", "y[0] = x[0] ^ x[1]; y[1] = y[0] ^ x[2]; // C",
               "x0 ^= x1\nx2 ^= x0\ny0 = x0\ny1 = x2", "2 5\n1 3\n1 2\n\n2 1 0 1 3 XOR\n2 1 3 2 4 XOR");
  CHECK(read_circuit(SourceText("c", text), 3, 2).network.computes(BitMatrix::from_strings({"110", "111"})));
}

TEST_CASE("a malformed circuit is refused with its place") {
  const auto [text, cause] =
      GENERATE(table<const char*, const char*>({{"y0 = x0 + t9", "c:1:11: 't9' is read before"},
                                                {"y0 = x0\ny0 = x1", "c:2:1: 'y0' is assigned twice"},
                                                {"y0 = x0", "y1 is never assigned"},
                                                {"y0 = x0 * x1", "c:1:9"},
                                                {"y0 = x0 +", "missing"},
                                                {"y0 = x0 + 1", "c:1:11"},
                                                {"# nothing", "no circuit"},
                                                {"1 9\n1 8\n1 1\n", "8 inputs"}}));
  CHECK_THROWS_WITH(read_circuit(SourceText("c", text), 3, 2), Contains(cause));
}

}  // namespace
}  // namespace mdsforge
