#include "bench/table.hpp"
#include "tests/support/program.hpp"

namespace mdsforge {
namespace {

TEST_CASE("the faults of fields and shapes get their right results", "[quick]") {
  skip_without_shared_data();
  const Desk desk;
  const auto fault = [](const char* name) { return (kSharedData / "faults" / name).string(); };
  const auto rectangle = desk.json({"check", fault("rectangular.txt"), "--field", "0x11d"}, 1);
  CHECK(rectangle["singular_minor"] == nlohmann::json{{"rows", {0, 1, 4}}, {"columns", {0, 3, 5}}});
  CHECK(rectangle["erasure"] == nlohmann::json{{"data", {0, 3, 5}}, {"parity", {2, 3}}});
  CHECK(desk.json({"check", fault("large-prime.txt"), "--field", "2147483647"})["reason"] == "every minor");
  CHECK(desk.json({"check", fault("field-message-c.txt"), "--field", "2^31-1"})["field"]["characteristic"] ==
        2147483647);
  CHECK(desk.json({"optimize", fault("ring.txt"), "--field", "0x11", "--effort", "1e4"})["binary_rows"][0] ==
        "0000000100100001");
  CHECK(desk.json({"check", fault("branch-binary.txt"), "--word-bits", "1", "--effort", "1e3"},
                  1)["branch_number"] == nlohmann::json{{"differential", 8}, {"linear", 8}});
  CHECK(desk.json({"check", fault("branch-bound.txt"), "--field", "65521", "--effort", "1e5"},
                  1)["branch_witness"]["differential"]["at_most"] <= 16);
  const auto rows =
      desk.json({"search", "--field", "5", "--order", "3", "--method", "weight", "--limit", "12"})["results"];
  std::set<Row> different;
  for (const auto& row : rows) {
    different.insert(row["h"].get<Row>());
    CHECK(SkewRing(gf("5"), 3).multiply(row["h"], row["h_inverse"]) == Row{1, 0, 0});
  }
  CHECK(different.size() == 12);
}

TEST_CASE("the published matrices over large primes get their verdicts", "[full]") {
  skip_without_shared_data();
  const Desk desk;
  for (const TableRow& row : read_table(kSharedData / "primes.tsv")) {
    INFO(row.at("name"));
    const std::string& mds = row.at("mds");
    const auto found = desk.json({"check", "circ(" + row.at("first_row") + ")", "--field", row.at("p"),
                                  "--effort", mds == "unknown" ? "1e5" : "1e9"},
                                 mds == "yes"  ? 0
                                 : mds == "no" ? 1
                                               : 4);
    if (mds == "yes") CHECK(found["reason"] == (row.at("why") == "every minor" ? "every minor" : "cauchy"));
    if (mds == "unknown") CHECK((found["cleared"]["up_to"] >= 2 && found["expected_singular"] > 1));
  }
}

TEST_CASE("large fields reach every command, and lose no digit in JSON", "[quick]") {
  const Desk desk;
  CHECK(desk.json({"check", "circ(-1,2,5)", "--field", "bn254"})["matrix_string"][0][0] ==
        "21888242871839275222246405745257275088548364400416034343698204186575808495616");
  CHECK(desk.json({"ring", "circ(2,1,1)", "--field", "goldilocks"})["inverse"][0] == 4611686017353646081);
  CHECK(desk.json({"check", "0 7; 1 0", "--field", "goldilocks"},
                  1)["minimal_polynomials"]["first_failure"] == 2);
  CHECK(desk.json({"count", "--field", "0x13", "--order", "4", "--theta", "1"})["units"] == 20160);
  CHECK(desk.json({"search", "--field", "babybear", "--order", "4"})["results"][0]["h"] == Row{1, 1, 2, 3});
  CHECK(desk.json({"search", "--field", "babybear", "--order", "29", "--limit",
                   "1"})["results"][0]["family"] == "cauchy");
  CHECK(desk.json({"check", "[[1,0],[1,1],[1,2],[1,3],[1,4]]", "--field", "7", "--systematic"})["mds"] ==
        true);
  static_cast<void>(desk.write("sum.slp", "y0 = x0 + x1\ny1 = x1\n"));
  CHECK(desk.json({"verify", "[[1, 1], [0, 1]]", "--circuit", "sum.slp"})["verified"] == true);
  CHECK(desk.json({"check", "[[1,2,3]]", "--field", "7"})["mds"] == true);
  CHECK_THAT(desk.run({"check", "1 0 1; 0 1 2", "--field", "7"}).err, Contains("--systematic"));
  CHECK(desk.json({"check", "circ(2,3,1,1)", "--field", "x^8+x^2+1"})["ring"]["polynomial"] == 0x105);
  // In this ring x + 1 is not zero, and still no unit.
  CHECK(desk.json({"check", "circ(2,3,1,1)", "--field", "x^8+1"}, 1)["singular_minor"]["columns"] == Row{1});
  for (const auto& [line, cause] : std::vector<std::pair<const char*, const char*>>{
           {"check 1,2,3 --field m31", "--shape circ"},
           {"check circ(2,1,1) --field 2^32+1", "composite"},
           {"optimize circ(2,1,1) --field 3^2:x^2+1", "characteristic"},
           {"ring circ(2,1,1) --field 0x11", "reducible"},
           {"check circ(2,1,1,3;theta=1) --field 0x11", "theta needs a field"},
           {"count --field x^4+1 --order 3", "reducible"},
           {"count --field 0x13 --order 3 --theta 1", "must divide"},
           {"search --field m31 --order 4 --count", "past the limit"},
           {"search --field m31 --order 4 --shard 0/2 --checkpoint c.json", "--shard"},
           {"design --field 2^32 --order 4 -o out", "past the limit"}}) {
    INFO(line);
    const ProgramRun run = desk.run_line(line);
    CHECK(run.status == 2);
    CHECK_THAT(run.err, Contains(cause));
  }
}

TEST_CASE("a layer over a large binary field or a ring is built, verified and read back") {
  const Desk desk;
  const std::string field = GENERATE("x^65+x^18+1", "x^8+x^2+1");
  const auto design = desk.json(
      {"generate", field.starts_with("x^65") ? "[[2, 0x10000000000000000], [1, 1]]" : "circ(2,3,1,1)",
       "--field", field, "--effort", "1e4", "--modules", "comb,serial", "--no-cost", "-o", "out"});
  CHECK(design["verified"] == true);
  CHECK(design["properties"]["mds"] == true);
  CHECK(desk.json({"report", "out"})["designs"][0]["field"] == read_any_field(field).field.spec());
}

}  // namespace
}  // namespace mdsforge
