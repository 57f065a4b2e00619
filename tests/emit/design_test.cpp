#include "mdsforge/emit/design_files.hpp"
#include "mdsforge/emit/names.hpp"
#include "mdsforge/io/circuit_reader.hpp"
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

TEST_CASE("no command can leave the comment that quotes it") {
  Design design = plain_design({Layer::over_field(named("joltik")), {}});
  design.command = "a\rescaped\nescaped \\";
  const std::string text = design_files(design).at(GENERATE("mds_comb.v", "mds.c", "mds.slp"));
  CHECK_THAT(text,
             Contains("escaped") && !Contains("\nescaped") && !Contains("\r") && !Contains("escaped \\\n"));
}

}  // namespace
}  // namespace mdsforge
