#include <fmt/ranges.h>

#include "tests/support/fixtures.hpp"
#include "tests/support/program.hpp"

namespace mdsforge {
namespace {

TEST_CASE("a symmetric layer is verified with a serial module of one row", "[full]") {
  const Desk desk;
  const auto design = desk.json({"design", "--word-bits", "4", "--order", GENERATE("3", "4"), "--family",
                                 "symmetric", "--direction", "both", "--modules",
                                 "comb,serial,row,accumulate", "--effort", "3e6", "--no-cost", "-o", "out"});
  CHECK((design["verified"] == true && design["construction"]["family"] == "symmetric"));
  CHECK_THAT(read_file(desk.path() / "out/mds_serial.v"),
             Contains("A symmetry of the layer") && !Contains("row selected"));
  CHECK(desk.json({"verify", "out"})["verified"] == true);
}

TEST_CASE("a program on words of 64 bits is verified, and its construction is its network", "[full]") {
  const Desk desk;
  const auto design =
      desk.json({"design", "--word-bits", "64", "--order", "3", "--family", "program", "--objective", "both",
                 "--direction", "both", "--modules", "comb", "--effort", "2e6", "--no-cost", "-o", "out"});
  CHECK(
      (design["verified"] == true && design["word_bits"] == 64 && design["inverse_xors"] == design["xors"]));
  CHECK((design["construction"]["family"] == "program" && design["construction"]["recipe"].size() >= 6));
  CHECK(design["properties"]["branch_number"]["differential"] == 4);
  CHECK(design["properties"]["mds"] == true);
}

TEST_CASE("a witness on words past 32 bits keeps its upper half", "[quick]") {
  // The identity on one word of 40 bits, but for its last column.
  BitMatrix bits = BitMatrix::identity(40);
  bits[39].reset();
  const Desk desk;
  const auto file = desk.write("m.txt", fmt::format("{}\n", fmt::join(bits.to_strings(), "\n")));
  const auto answer = desk.json({"check", file.string(), "--word-bits", "40"}, 1);
  CHECK(answer["branch_witness"]["differential"]["x"][0] == std::uint64_t{1} << 39);
}

TEST_CASE("a checkpoint of a search over fields alone goes on under today's default", "[quick]") {
  const Desk desk;
  const std::string line = "search --word-bits 4 --order 3 --effort 1e5 --checkpoint run.json";
  const ProgramRun first = desk.run_line(line + " --family circulant,hadamard,toeplitz,cauchy,recursive");
  const ProgramRun again = desk.run_line(line);
  CHECK((first.status == 0 && again.status == 0));
  CHECK_THAT(again.err, Contains("fields alone"));
  CHECK_THAT(again.out, Contains(first.out.substr(0, first.out.find("Scope"))) &&
                            Contains("Not searched: symmetric, program"));
}

}  // namespace
}  // namespace mdsforge
