#include "tests/support/fixtures.hpp"
#include "tests/support/program.hpp"

namespace mdsforge {
namespace {

TEST_CASE("the main job gives a verified involutory layer of at most 42 XORs") {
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

TEST_CASE("without a condition the main job reaches 38 XORs, and with free bases 35") {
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

TEST_CASE("the example matrices go through generate") {
  const Desk desk;
  const auto [file, field] = GENERATE(
      table<const char*, const char*>({{"gf16.txt", "0x13"}, {"gf8.txt", "0xb"}, {"aes.txt", "0x11b"}}));
  const auto design = desk.json({"generate", kSourceFolder / "examples" / file, "--field", field, "-o", "out",
                                 "--effort", "1e5", "--no-cost"});
  CHECK((design["verified"] == true && design["properties"]["mds"] == true));
  CHECK(design["serial_datapath"] == "rotating register");
}

TEST_CASE("generate changes the basis when asked, and warns of a matrix that is not MDS") {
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
             Catch::StartsWith("2"));
}

TEST_CASE("a tool that is missing, hangs, dies or says nothing never gives a pass") {
  const Desk desk;
  const std::vector<std::string> generate{"generate", "joltik",    "-o",           "out", "--effort",
                                          "1e4",      "--no-cost", "--time-limit", "20"};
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
