#include <regex>
#include "tests/support/fixtures.hpp"

#include "mdsforge/read/circuit_reader.hpp"
#include "tests/support/program.hpp"

namespace mdsforge {
namespace {

TEST_CASE("the main job gives a verified involutory layer of at most 42 XORs", "[full]") {
  const Desk desk;
  const auto design = desk.json({"design", "--field", "0x13", "--order", "4", "--involutory", "--name", "mix",
                                 "-o", "my out", "--effort", "1e7"});
  CHECK(design == nlohmann::json::parse(read_file(desk.path() / "my out/design.json")));
  CHECK(design["xors"] <= 42);
  CHECK((design["verified"] == true && design["format"] == 1 && design["name"] == "mix" &&
         design["word_bits"] == 4 && design["field"]["polynomial"] == 0x13));
  CHECK(design["area_ge"]["round"] > design["area_ge"]["comb"]);
  const Matrix matrix(gf("0x13"), design["matrix"].get<std::vector<Row>>());
  CHECK((mds_by_elimination(matrix) && is_involutory(matrix)));
  CHECK(design["binary_rows"] == to_bits(matrix).to_strings());
  for (const char* name : {"report.md", "report.html", "mix.slp", "mix_comb.v", "mix_round.v", "mix_serial.v",
                           "mix.h", "mix.c", "mix.core", "mix.f"}) {
    CHECK(desk.has(std::string("my out/") + name));
  }
  CHECK(desk.json({"verify", "my out"})["verified"] == true);
  CHECK_THAT(desk.run({"report", "my out", "--format", "csv"}).out,
             Contains("my out,mix,4,4,0x13,forward,1,yes,"));
}

TEST_CASE("without a condition the main job reaches 38 XORs, and with free bases 35", "[full]") {
  const Desk desk;
  const auto plain =
      desk.json({"design", "--field", "0x13", "--order", "4", "-o", "a", "--effort", "6e7", "--no-verify"});
  CHECK(plain["xors"] <= 38);
  CHECK(plain["verified"] == false);
  const auto free = desk.json({"design", "--word-bits", "4", "--order", "4", "--involutory", "-o", "b",
                               "--effort", "1e8", "--no-cost"});
  CHECK(free["xors"] <= 35);
  CHECK((free["verified"] == true && free.contains("construction") && !free.contains("matrix")));
  CHECK(check_mds(BitMatrix::from_strings(free["binary_rows"]), 4).mds == Answer::yes);
}

TEST_CASE("the example matrices go through generate", "[full]") {
  const Desk desk;
  const auto [file, field] = GENERATE(
      table<const char*, const char*>({{"gf16.txt", "0x13"}, {"gf8.txt", "0xb"}, {"aes.txt", "0x11b"}}));
  const auto design = desk.json({"generate", kSourceFolder / "examples" / file, "--field", field, "-o", "out",
                                 "--effort", "1e5", "--no-cost"});
  CHECK((design["verified"] == true && design["properties"]["mds"] == true));
  CHECK(design["serial_datapath"] == "rotating register");
}

TEST_CASE("generate changes the basis when asked, and warns of a matrix that is not MDS", "[full]") {
  const Desk desk;
  const std::vector<std::string> common{
      "generate",   "circ(1,7,7,11; theta=2)", "--field", "0x13", "-o", "out", "--effort", "1e7",
      "--no-verify"};
  const auto xors_in = [&](const char* basis) {
    auto arguments = common;
    arguments.insert(arguments.end(), {"--basis", basis});
    return desk.json(arguments)["xors"].get<int>();
  };
  CHECK(xors_in("1,2,6,14") <= 36);
  CHECK(xors_in("search") < xors_in("polynomial"));
  CHECK(xors_in("normal") > 0);
  const ProgramRun weak =
      desk.run({"generate", "1 1; 1 1", "--field", "0x13", "-o", "out", "--effort", "1e4", "--no-verify"});
  CHECK(weak.status == 0);
  CHECK_THAT(weak.err, Contains("warning: the matrix is not MDS"));
}

TEST_CASE("reports lead with the module that was emitted, and notice an edit") {
  const Desk desk;
  const std::string out = desk.run({"generate", "aes", "--direction", "both", "--name", "check", "--effort",
                                    "1e5", "--no-cost", "-o", "out"})
                              .out;
  const std::string verilog = read_file(desk.path() / "out/check_comb.v");
  const auto lines_with = [&](const char* pattern) {
    const std::regex line(pattern);
    return std::distance(std::sregex_iterator(verilog.begin(), verilog.end(), line), {});
  };
  const auto design = nlohmann::json::parse(read_file(desk.path() / "out/design.json"));
  const auto& emitted = design["emitted"];
  CHECK((design["verified"] == true && emitted["xors"] == lines_with(R"(wire t\d+ = \S+ \^)") &&
         emitted["multiplexers"] == lines_with(R"(inverse_i \?)")));
  output_of({"yosys", "-q", "-p", "read_verilog out/check_comb.v; tee -o levels.txt ltp"}, desk.path(), {});
  CHECK_THAT(read_file(desk.path() / "levels.txt"), Contains("length=" + emitted["levels"].dump() + ")"));
  const std::string headline = "check_comb has " + emitted["xors"].dump() + " XOR gates and " +
                               emitted["multiplexers"].dump() + " multiplexers in " +
                               emitted["levels"].dump() + " levels.";
  CHECK(out.starts_with(headline));
  for (const char* report : {"out/report.md", "out/report.html"})
    CHECK_THAT(read_file(desk.path() / report), Contains(headline));

  const auto row = [&] { return desk.run({"report", "out", "--format", "csv"}).out; };
  CHECK_THAT(row(), Contains(",152," + emitted["xors"].dump() + "," + emitted["levels"].dump() + ",") &&
                        Contains(",,yes,"));
  desk.write("out/check_comb.v", verilog + "\n");
  std::filesystem::remove(desk.path() / "out/check.h");
  CHECK_THAT(row(), Contains(",,changed,"));
  const auto reported = desk.json({"report", "out"})["designs"][0];
  CHECK((reported["verified"] == false &&
         reported["changed"] == std::vector<std::string>{"check.h", "check_comb.v"} &&
         reported["xors"] == design["xors"]));
}

TEST_CASE("generate keeps the timing of --arrival, and warns when it is not given") {
  const Desk desk;
  const auto made = desk.json(
      {"optimize", "led", "--arrival", "0,0,0,4", "--max-depth", "min", "--effort", "1e5", "-o", "late.slp"});
  const auto kept = desk.json({"generate", "led", "--from", "late.slp", "--arrival", "0,0,0,4", "--max-depth",
                               "min", "--effort", "1e5", "--no-cost", "-o", "out"});
  CHECK((kept["verified"] == true && kept["ready_at"] == made["depth"] && kept["xors"] <= made["xors"]));
  const auto network = read_circuit(read_source(desk.path() / "out/mds.slp"), 16, 16).network;
  CHECK(network.depth(kept["arrival"]) == made["depth"]);
  CHECK_THAT(
      desk.run({"generate", "led", "--from", "late.slp", "--effort", "1e3", "--no-verify", "-o", "out"}).err,
      Contains("late.slp was made with --arrival"));
}

TEST_CASE("design meets a depth bound in both directions") {
  const auto design = Desk().json({"design", "--word-bits", "4", "--order", "4", "--direction", "both",
                                   "--max-depth", "3", "--effort", "2e6", "--no-cost", "-o", "out"});
  CHECK((design["verified"] == true && design["depth"] <= 3 && design["inverse_depth"] <= 3));
}

TEST_CASE("a tool's or a disk's failure is an error, and never a failed design") {
  const Desk desk;
  REQUIRE(
      desk.run({"generate", "joltik", "--export", "--effort", "1e4", "--no-verify", "-o", "out"}).status ==
      0);
  const auto only_errors = [](const std::string& report) {
    CHECK_THAT(report,
               Contains(" ERROR ") && !Contains("FAILED") && Contains("says nothing against the design"));
  };
  for (const char* script :
       {"echo 'ERROR: %Error: its own installation is broken'; exit 1", "exit 1",
        "case \"$*\" in *control*) exit 0;; esac; echo 'mds.c:1: %Error: No space left on device'; exit 1"}) {
    const ScratchFolder fakes;
    for (const char* tool : {"yosys", "verilator", "iverilog", "cc"})
      std::filesystem::permissions(fakes.write(tool, std::string("#!/bin/sh\n") + script + "\n"),
                                   std::filesystem::perms::owner_all);
    only_errors(desk.run({"verify", "out"}, "PATH=" + fakes.path().string() + ":/usr/bin:/bin").out);
  }
  // A limit on the size of files stands in for a disk that fills.
  for (const std::string blocks : {"8", "64"})
    only_errors(
        run_program({"sh", "-c", "ulimit -f " + blocks + "; exec \"$0\" verify out", MDSFORGE_PROGRAM},
                    desk.path(), {})
            .output);
}

TEST_CASE("verify takes many folders, writes JUnit, and leaves a waveform of a failure") {
  const Desk desk;
  for (const char* folder : {"good", "bad <&>"})
    REQUIRE(desk.run({"generate", "joltik", "-o", folder, "--effort", "1e4", "--no-verify"}).status == 0);
  std::string verilog = read_file(desk.path() / "good/mds_round.v");
  desk.write("bad <&>/mds_round.v", verilog.replace(verilog.find(" ^ "), 3, " & "));
  const auto result = desk.json({"verify", "good", "bad <&>", "--junit", "results.xml", "--trace"}, 1);
  CHECK((result["designs"][0]["verified"] == true && result["designs"][1]["verified"] == false));
  CHECK((desk.has("bad <&>/failure.vcd") && !desk.has("good/failure.vcd")));
  CHECK_THAT(output_of({"xmllint", "--xpath", "count(//testsuite[@name='bad <&>']//failure)", "results.xml"},
                       desk.path(), {}),
             Catch::StartsWith("3"));
}

TEST_CASE("a tool that is missing, hangs, dies or says nothing never gives a pass") {
  const Desk desk;
  const std::vector<std::string> generate{"generate", "joltik", "-o", "out", "--effort", "1e4", "--no-cost"};
  const ProgramRun missing = desk.run(generate, "PATH=" + desk.path().string());
  CHECK(missing.status == 3);
  CHECK_THAT(missing.err, Contains("apt-get install verilator"));
  CHECK_FALSE(desk.has("out"));
  CHECK(desk.run({"doctor"}, "PATH=" + desk.path().string()).status == 3);

  for (const auto& [tool, script, cause] : {std::tuple{"yosys", "kill -9 $$", "died"},
                                            {"yosys", "exit 0", "no netlist"},
                                            {"verilator", "exit 0", "no model"}}) {
    const ScratchFolder fakes;
    std::filesystem::permissions(fakes.write(tool, std::string("#!/bin/sh\n") + script + "\n"),
                                 std::filesystem::perms::owner_all);
    const ProgramRun run = desk.run(generate, "PATH=" + fakes.path().string() + ":/usr/bin:/bin");
    CHECK(run.status == 1);
    CHECK_THAT(run.out, Contains(cause) && Contains("NOT verified"));
    CHECK(nlohmann::json::parse(read_file(desk.path() / "out/design.json"))["verified"] == false);
  }
  const ScratchFolder fakes;
  std::filesystem::permissions(fakes.write("verilator", "#!/bin/sh\nsleep 600\n"),
                               std::filesystem::perms::owner_all);
  const ProgramRun hung =
      desk.run({"verify", "out", "--time-limit", "1"}, "PATH=" + fakes.path().string() + ":/usr/bin:/bin");
  CHECK(hung.status == 1);
  CHECK_THAT(hung.out, Contains("verilator did not finish"));
}

}  // namespace
}  // namespace mdsforge
