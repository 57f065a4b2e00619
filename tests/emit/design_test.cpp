#include <regex>
#include <sstream>
#include "mdsforge/emit/design_files.hpp"

#include "mdsforge/design/names.hpp"
#include "mdsforge/emit/exports.hpp"
#include "mdsforge/plan/make_design.hpp"
#include "mdsforge/read/circuit_reader.hpp"
#include "tests/support/fixtures.hpp"

namespace mdsforge {
namespace {

Design two_way(const Matrix& matrix) {
  return make_design({Layer::over_field(matrix), {"mix", Direction::both}}, {{Budget::effort(1e6)}});
}

TEST_CASE("an involution costs nothing more both ways, and a semi-involution only its multipliers") {
  const Design involutory = two_way(named("joltik"));
  CHECK(involutory.datapath.xors() == involutory.networks[0].xors());
  CHECK(involutory.datapath.multiplexers() == 0);
  CHECK(involutory.serial.paths.size() == 1);

  const Design scaled = two_way(Matrix::diagonal(gf("0x13"), {2, 2, 2, 2}) * named("joltik"));
  CHECK(scaled.datapath.xors() <= scaled.networks[0].xors() + 8);
  CHECK(scaled.serial.paths.size() == 1);

  const Design aes = two_way(named("aes"));
  CHECK(aes.datapath.xors() < aes.networks[0].xors() + aes.networks[1].xors());
}

TEST_CASE("names that Verilog or C cannot take are refused") {
  CHECK_THROWS_AS(check_name(GENERATE("module", "logic", "always_ff", "float", "class", "4x4", "a-b", "a b",
                                      "", "_a", "a__b", "a;", "é")),
                  InputError);
  CHECK_NOTHROW(check_name("Mix_4"));
}

TEST_CASE("every exported program reads back, zero and repeated outputs too") {
  const BitMatrix matrix = BitMatrix::from_strings({"1101", "0000", "0100", "1101"});
  const Design design = plain_design({{matrix, 2}, {}});
  const std::string name = GENERATE("mds.slp", "mds.nist", "mds.bristol");
  CHECK(read_circuit(SourceText(name, design_files(design, true).at(name)), 4, 4).network.computes(matrix));
}

// As emp-tool and MP-SPDZ do: an array of wires, the outputs last, and no gates but XOR and INV.
BitVector run_bristol(const std::string& text, const BitVector& x) {
  std::istringstream in(text);
  std::size_t gates = 0, wires = 0, inputs = 0, outputs = 0, one = 0;
  in >> gates >> wires >> one >> inputs >> one >> outputs;
  REQUIRE(wires == inputs + gates);
  std::vector<std::optional<bool>> wire(wires);
  for (std::size_t j = 0; j < inputs; ++j) wire[j] = x[j];
  for (std::size_t fan_in = 0, a = 0, b = 0, out = 0; gates-- > 0;) {
    std::string kind;
    in >> fan_in >> one >> a;
    if (fan_in == 2) in >> b;
    in >> out >> kind;
    REQUIRE((kind == (fan_in == 2 ? "XOR" : "INV") && !wire.at(out)));
    wire[out] = wire.at(a).value() != (fan_in == 1 || wire.at(b).value());
  }
  BitVector y(outputs);
  for (std::size_t i = 0; i < outputs; ++i) y[i] = wire[wires - outputs + i].value();
  return y;
}

TEST_CASE("Bristol Fashion has XOR and INV alone, and each wire is driven once") {
  Random random(16);
  const BitMatrix matrix =
      GENERATE(BitMatrix::from_strings({"1101", "0000", "0100", "1101", "1100"}), to_bits(named("led")));
  const XorNetwork network = optimize(matrix, {Budget::effort(1e3)}).network;
  const std::string text = to_bristol(network);
  for (const BitVector& x : random_bits(40, matrix.columns(), random))
    CHECK(run_bristol(text, x) == matrix * x);
  const XorNetwork read = read_circuit(SourceText("b", text), matrix.columns(), matrix.rows()).network;
  CHECK((read.computes(matrix) && read.xors() == network.xors()));
  CHECK_THROWS_WITH(read_circuit(SourceText("b", "1 2\n1 1\n1 1\n\n1 1 0 1 INV\n"), 1, 1),
                    Contains("inverted"));
}

TEST_CASE("Bristol Fashion and OpenQASM as release 0.1.0 wrote them are still read") {
  const char* bristol = "4 6\n1 2\n1 3\n\n2 1 0 1 2 XOR\n1 1 2 3 EQW\n1 1 0 4 EQ\n1 1 1 5 EQW\n";
  CHECK(read_circuit(SourceText("b", bristol), 2, 3)
            .network.computes(BitMatrix::from_strings({"11", "00", "01"})));
  const char* qasm =
      "OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg x[2];\ncreg y[2];\ncx x[0],x[1];\nmeasure x[1] -> "
      "y[0];\nmeasure x[0] -> y[1];\n";
  CHECK(read_circuit(SourceText("q", qasm), 2, 2).network.computes(BitMatrix::from_strings({"11", "10"})));
}

TEST_CASE("no name of the design's own can clash with one in its C") {
  const FileSet files =
      design_files(plain_design({Layer::over_field(named("joltik")), {"mds", Direction::both}}));
  const std::regex ours(
      R"(\b(?!mds_|MDS_|p\b)\w+_(word|scalar|bulk|planes|bitsliced\d*|(un)?pack\d+|WORDS|WORD_BITS|SLICES|VECTOR_BYTES)\b)");
  std::smatch clash;
  const std::string text = files.at("mds.c") + files.at("mds.h") + files.at("tb/check.c");
  std::regex_search(text, clash, ours);
  CHECK(clash.str().empty());
}

TEST_CASE("no command can leave the comment that quotes it") {
  Design design = plain_design({Layer::over_field(named("joltik")), {}});
  design.command = "a\rescaped\nescaped \\";
  const std::string text = design_files(design).at(GENERATE("mds_comb.v", "mds.c", "mds.slp"));
  CHECK_THAT(text,
             Contains("escaped") && !Contains("\nescaped") && !Contains("\r") && !Contains("escaped \\\n"));
}

}  // namespace
}  // namespace mdsforge
