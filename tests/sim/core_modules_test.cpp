#include <boost/algorithm/string/replace.hpp>

#include "mdsforge/measure/cell_library.hpp"
#include "tests/support/designs.hpp"
#include "tests/support/program.hpp"

namespace mdsforge {
namespace {

TEST_CASE("the modules for a core give AES's known answer, with word 0 highest and in two shares") {
  const BuiltDesign built(
      Layer::over_field(named("aes")),
      {.pipeline = 1, .modules = kEveryModule, .word_order = WordOrder::msb, .shares = 2});
  const ScratchFolder folder;
  built.write_to(folder);
  output_of({"iverilog", "-g2005", "-s", "bench", "-o", "bench.vvp", "-f", "mds.f",
             kSourceFolder / "tests/sim/benches/core_modules.v.in"},
            folder.path(), {});
  CHECK(output_of({"vvp", "-n", "bench.vvp"}, folder.path(), {}) ==
        "comb 8e4da1bc\npipe 8e4da1bc\naccumulate 8e4da1bc\nrow 8e4da1bc\n");
}

TEST_CASE("on AES, accumulate and row are no larger than hand-written ones") {
  skip_without_shared_data();
  const BuiltDesign built(Layer::over_field(named("aes")), {.modules = kEveryModule}, {Budget::effort(2e6)});
  const std::string baselines =
      boost::replace_all_copy(read_file(kSharedData / "rtl/serial_baselines.v"), "clk", "clk_i");
  const CellLibrary library({}, {});
  const auto area = [&](const std::string& text, const char* top) {
    return library.synthesise({text, top}, true).area_ge;
  };
  CHECK(area(built.files.at("mds_accumulate.v"), "mds_accumulate") <= area(baselines, "ser_acc"));
  CHECK(area(built.files.at("mds_row.v"), "mds_row") <= area(baselines, "ser_row"));
}

TEST_CASE("the README's serial module is smaller than its round-based one", "[full]") {
  const auto design = Desk().json({"design", "--field", "0x13", "--order", "4", "--involutory", "--effort",
                                   "4e7", "--modules", "round,serial", "-o", "out"});
  CHECK(design["serial_xors"] <= 26);
  CHECK(design["area_ge"]["serial"] < design["area_ge"]["round"]);
}

TEST_CASE("only the modules that are asked for are written, verified and measured") {
  const Desk desk;
  const auto design = desk.json({"generate", "small-aes", "--effort", "2e5", "--modules", "row,accumulate",
                                 "--word-order", "msb", "-o", "out"});
  CHECK((design["verified"] == true && design["format"] == 2 &&
         design["modules"] == nlohmann::json{"accumulate", "row"}));
  CHECK((design["area_ge"].size() == 2 && design["cost"]["optimised"]["accumulate"]["flip_flops"] == 16));
  CHECK((desk.has("out/mds_row.v") && !desk.has("out/mds_comb.v")));
  CHECK_THAT(desk.run({"report", "out", "--format", "csv"}).out, Contains("Serial GE,Accumulate GE,Row GE"));
  CHECK_THAT(desk.run({"verify", "out", "--word-order", "lsb"}).err,
             Contains("was written with --word-order msb"));
  desk.write("out/mds_row.v",
             boost::replace_first_copy(read_file(desk.path() / "out/mds_row.v"), " ^ ", " | "));
  CHECK(desk.json({"verify", "out", "--word-order", "msb"}, 1)["checks"][2]["status"] == "failed");

  for (const auto& [option, value, cause] : {std::tuple{"--modules", "comb,rows", "rows"},
                                             {"--modules", "[]", "--modules"},
                                             {"--shares", "17", "--shares"},
                                             {"--period", "1", "add comb to --modules"}}) {
    const ProgramRun run =
        desk.run({"generate", "aes", option, value,
                  option == std::string("--period") ? "--modules=row" : "--no-cost", "-o", "bad"});
    CHECK((run.status == 2 && !desk.has("bad")));
    CHECK_THAT(run.err, Contains(cause));
  }
}

TEST_CASE("a search on free words keeps the rotation when a serial module is named", "[quick]") {
  const std::string condition = GENERATE("--involutory", "--seed=2");
  const auto design = Desk().json({"design", "--word-bits", "8", "--order", "4", condition, "--effort", "2e6",
                                   "--modules", "comb,serial", "--no-verify", "-o", "out"});
  CHECK(design["serial_datapath"] != "row selected by the counter");
  CHECK(design["serial_xors"] < design["xors"]);
  const auto alone = Desk().json({"design", "--word-bits", "8", "--order", "4", condition, "--effort", "2e6",
                                  "--modules", "serial", "--no-verify", "-o", "out"});
  CHECK(alone["serial_xors"] < design["serial_xors"]);
}

}  // namespace
}  // namespace mdsforge
