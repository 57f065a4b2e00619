#include <fmt/format.h>

#include "tests/support/program.hpp"

namespace mdsforge {
namespace {

constexpr const char* kSmallDesign = "design --field 0x13 --order 3 --effort 1e5 --no-verify";

void run_shard(const Desk& desk, int shard, const std::string& options) {
  REQUIRE(desk.run_line(fmt::format("{0} {1} --shard {2}/2 --checkpoint s{2}", kSmallDesign, options, shard))
              .status == 0);
}

// Without what names the command.
nlohmann::json design_from(const Desk& desk, const std::string& line) {
  const ProgramRun run = desk.run_line(line + " --json");
  INFO(run.err);
  REQUIRE(run.status == 0);
  nlohmann::json design = nlohmann::json::parse(run.out);
  for (const char* key : {"command", "seal"}) design.erase(key);
  for (auto& sum : design["files"]) sum = "";
  return design;
}

TEST_CASE("merge builds what the shards were asked for", "[slow]") {
  const Desk desk;
  const std::string options = GENERATE(
      "--shares 2 --direction both --name mix --columns 2 --pipeline 1 --reset sync --word-order msb "
      "--modules round,row",
      "--direction inverse --in-place --max-layers 8 --export", "--max-depth min --direction both",
      "--cells lut4 --max-depth none",
      "--period 0.9 --modules comb --load 0.05 --driver BUFX4 --dont-use XNOR*");
  for (const int shard : {0, 1}) run_shard(desk, shard, options);
  CHECK(design_from(desk, "merge s0 s1 --no-verify -o merged") ==
        design_from(desk, fmt::format("{} {} -o whole", kSmallDesign, options)));
}

TEST_CASE("the options of merge win, even at their defaults, and settle what the shards disagree on",
          "[quick]") {
  const Desk desk;
  run_shard(desk, 0, "--shares 2 --name mix --export");
  run_shard(desk, 1, "--name mix --export");
  for (const char* line : {"merge s0 s1 --no-verify -o out", "merge s1 s0"}) {
    const ProgramRun refused = desk.run_line(line);
    CHECK((refused.status == 2 && !desk.has("out")));
    CHECK_THAT(refused.err, Contains("differs in --shares"));
  }
  const auto three = design_from(desk, "merge s0 s1 --shares 3 --no-verify -o three");
  CHECK((three["shares"] == 3 && three["name"] == "mix" && desk.has("three/mix.blif")));

  // A finished shard takes new options without searching again.
  run_shard(desk, 1, "--shares 2 --name mix --export");
  CHECK(design_from(desk, "merge s0 s1 --no-verify -o two")["shares"] == 2);
  const auto one = design_from(desk, "merge s0 s1 --shares 1 --name mds --export=false --no-verify -o one");
  CHECK((!one.contains("shares") && one["name"] == "mds" && !desk.has("one/mds.blif")));
}

TEST_CASE("merge says when an option that is in the way came from the shards", "[quick]") {
  const Desk desk;
  for (const int shard : {0, 1}) run_shard(desk, shard, "--period 1");
  CHECK_THAT(desk.run_line("merge s0 s1 --in-place -o out").err,
             Contains("--period") && Contains("run them again") && !Contains("--max-depth"));
}

TEST_CASE("the checkpoint of a design says what to build, and that of a search leaves it to merge",
          "[quick]") {
  const Desk desk;
  run_shard(desk, 0, "--shares 2");
  CHECK(nlohmann::json::parse(read_file(desk.path() / "s0"))["build"]["shares"] == 2);
  REQUIRE(desk.run_line("search --field 0x13 --order 3 --effort 1e5 --checkpoint listing").status == 0);
  CHECK(nlohmann::json::parse(read_file(desk.path() / "listing"))["build"].is_null());
  CHECK(design_from(desk, "merge listing --shares 2 --no-verify -o out")["shares"] == 2);
  CHECK(desk.run_line(fmt::format("{} --name a;b --shard 1/2 --checkpoint s1", kSmallDesign)).status == 2);
}

TEST_CASE("a design with another budget is refused without quoting the search's share of it", "[quick]") {
  const Desk desk;
  const std::string design = "design --field 0x13 --order 3 --no-verify --checkpoint c -o out --effort ";
  REQUIRE(desk.run_line(design + "1e4").status == 0);
  CHECK_THAT(desk.run_line(design + "2e4").err, Contains("in its budget; repeat the command"));
}

TEST_CASE("a listing says why it is shorter than its limit", "[quick]") {
  const Desk desk;
  const std::string search = "search --field 0x13 --order 3 --orthogonal --effort 1e6 --limit ";
  CHECK_THAT(desk.run_line(search + "23").err, Contains("are listed once"));
  CHECK(desk.run_line(search + "24").err.empty());
}

}  // namespace
}  // namespace mdsforge
