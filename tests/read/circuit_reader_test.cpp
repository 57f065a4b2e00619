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

TEST_CASE("the circuits of research tools read") {
  const std::string text = GENERATE(
      "x[ 0] = x[ 0] ^ x[ 1]    y[ 0]\nx[ 1] = x[ 1] ^ x[ 2]  (y1)\nx[ 2] = x[ 2] ^ x[0] -> y_2",
      "x0 = x0 + x1\nx1 = x1 + x2\nx2 = x2 + x0", "y0 = x0 = x0 + x1\ny1 = x1 ^= x2\ny2 = x2 + x0",
      "s1 ^= s2\ns2 ^= s3\ns3 ^= s1",
      "swap(x0, x2)\nx2 ^= x1\nx1 ^= x0\nx0 ^= x2\nx0, x1 = x1, x0\nx0 <-> x1\nSWAP x[2] x[0]",
      "CNOT | (x[1], x[0])\nCNOT(x2, x1)\ncx x0, x2",
      "3\n1 1 0\n0 1 1\n1 1 1\nBest XorCount: 3\nSLP for M4 (3 x 3):\n\nLayer 1:\ny0 = x0 + x1\ny1 = x1 + "
      "x2\n"
      "--- depth 2 ---\ny2 = y0 + x2\nTime = 0.02 s",
      "inputs: a, b, c\noutputs: p q r\np = a + b\nq = b + c\nr = p + c",
      "3 inputs\nx0 x1 x2\n3 outputs\nt1 t2 t3\nbegin\nt1 = x0 + x1\nt2 = x1 + x2\nt3 = t1 + x2\nend",
      "OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[3];\ncx q[1],q[0];\nbarrier q;\ncx q[2],q[1];\ncx "
      "q[0],q[2];",
      "OPENQASM 3;\nqubit[3] r;\nswap r[0], r[1];\ncx r[0], r[1];\ncx r[2], r[0];\ncx r[1], r[2];\nswap "
      "r[1], r[0];",
      "# Any order.\n.model m\n.inputs a[2] a[0] \\\n a[1]\n.outputs o0 o1 o2\n.names $false\n.names $n a[2] "
      "o2\n11 1\n00 1\n.names $n o0\n0 1\n"
      ".names a[0] a[1] $n\n01 0\n10 0\n.names a[0] a[1] a[2] $false t\n-10- 1\n-01- 1\n.conn t o1\n.end\n");
  INFO(text);
  const XorNetwork network = read_circuit(SourceText("c", text), 3, 3).network;
  CHECK(network.computes(BitMatrix::from_strings({"110", "011", "111"})));
  CHECK(network.xors() == 3);
}

TEST_CASE("a line that could be a part of the circuit is no banner") {
  const auto [text, cause] = GENERATE(table<const char*, const char*>(
      {{"x0 ^= x1\nx1 = x1 & x2", "c:2:9"},
       {"x0 ^= x1\nand now the inverse\nx1 ^= x2", "c:2:1"},
       {"repeat 2 times\nx0 ^= x1", "c:1:1"},
       {"x0 ^= x1\nOutput order: 2 0 1", "order of the outputs"},
       {"x0 ^= x1\nx.reverse()", "c:2:1"},
       {"q0 = ~q0\nq0 ^= q1", "c:1:1"},
       {"x0 ^= x1 y0\nx1 ^= x2", "y1 is never assigned"},
       {"t0 = x0 + x1", "y0 is never assigned"},
       {"Inputs: 4\nx0 ^= x1", "4 inputs"},
       {"OPENQASM 2.0;\nqreg q[3];\nh q[0];", "c:3:1"},
       {"OPENQASM 2.0;\nqreg q[4];\ncx q[0],q[1];", "4 inputs"},
       {".model m\n.inputs a b c\n.outputs a b p\n.names a b p\n11 1\n.end", "'p' is not an XOR"},
       {".model m\n.inputs a b c\n.outputs a b p\n.names a p\n0 1\n.end", "inverted"},
       {".model m\n.inputs a b c\n.outputs a b p\n.names q p\n1 1\n.names p q\n1 1\n.end",
        "depends on itself"},
       {".model m\n.inputs a b c\n.outputs a b p\n.latch a p\n.end", "'.latch' is not read"}}));
  INFO(text);
  CHECK_THROWS_WITH(read_circuit(SourceText("c", text), 3, 3), Contains(cause));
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
