#include <regex>

#include "mdsforge/verify/function_check.hpp"
#include "tests/support/designs.hpp"
#include "tests/support/sweeps.hpp"

namespace mdsforge {
namespace {

void check_function_text(const BuiltDesign& built, FunctionLanguage language, const std::string& text) {
  const DesignSpec spec = spec_of_functions(built.design.spec);
  check_functions(spec, language, text, test_vectors(spec.maps(), spec.all_columns(), 10), {});
}

TEST_CASE("the functions are right and pass their linters, with any options", "[sweep]") {
  const int kind = GENERATE(first_is_sample(values({0, 1, 2})));
  // The second layer has an input that it never reads and an output that is zero, and the third has no gate.
  const BuiltDesign built =
      kind == 0 ? BuiltDesign(
                      Layer::over_field(named("small-aes")),
                      {.direction = Direction::both, .columns = 2, .word_order = WordOrder::msb, .shares = 2})
      : kind == 1
          ? BuiltDesign(Layer::in_words(BitMatrix::from_strings({"110", "000", "010"}), 1), {})
          : BuiltDesign(Layer::in_words(BitMatrix::identity(1), 1), {.direction = Direction::inverse});
  for (const FunctionLanguage language : kFunctionLanguages) {
    const std::string& text = built.files.at(function_file(built.design.spec, language));
    CHECK_NOTHROW(check_function_text(built, language, text));
    CHECK_NOTHROW(check_assignments(built.design.spec, text));
  }

  const ScratchFolder folder;
  built.write_to(folder);
  const std::string ports =
      fmt::format("(input [{0}:0] x, output [{0}:0] y);\n", built.design.spec.state_bits() - 1);
  folder.write("imports.sv", "module imports " + ports + "assign y = mds_pkg::mds_apply(x);\nendmodule\n");
  folder.write("includes.v",
               "module includes " + ports + "`include \"mds.vh\"\nassign y = mds_apply(x);\nendmodule\n");
  check_silent({"verilator", "--lint-only", "-Wall", "mds_pkg.sv", "imports.sv"}, folder.path());
  check_silent({"verilator", "--lint-only", "-Wall", "+1364-2005ext+v", "includes.v"}, folder.path());
  for (const char* standard : {"--std=93", "--std=08"})
    check_silent(
        {"ghdl", "-a", standard, "-Wunused", "-Whide", "-Wbody", "-Wothers", "-Werror", "mds_pkg.vhd"},
        folder.path());
}

TEST_CASE("a wrong function fails its check, in each language and direction", "[slow]") {
  const BuiltDesign built(Layer::over_field(named("small-aes")), {.direction = Direction::both});
  const FunctionLanguage language = GENERATE(from_range(kFunctionLanguages));
  const bool vhdl = language == FunctionLanguage::vhdl;
  const std::string right = built.files.at(function_file(built.design.spec, language));
  const std::string sign = vhdl ? " xor " : " ^ ";
  for (const std::size_t place : {right.find(sign, right.find(" XOR gates")), right.rfind(sign)}) {
    const std::string wrong = std::string(right).replace(place, sign.size(), vhdl ? " or " : " | ");
    CHECK_THROWS_AS(check_function_text(built, language, wrong), CheckFailure);
  }
  const std::string swapped = std::regex_replace(right, std::regex(R"((x[(\[])1([)\]]))"), "$012$2");
  CHECK_THROWS_AS(check_assignments(built.design.spec, swapped), CheckFailure);
}

TEST_CASE("the fast module has the least depth, and verification reads it", "[slow]") {
  BuiltDesign built(Layer::over_field(named("small-aes")), {.modules = {Architecture::comb}},
                    {Budget::effort(1e6)});
  CHECK(built.design.shallowest().depth() == least_depth(built.design.spec.layer().bits));
  CHECK(built.design.shallowest().depth() < built.design.datapath.depth());
  std::string& text = built.files.at("fast/mds_comb.v");
  CHECK_THAT(text, Contains(fmt::format("// {} XOR gates.", built.design.shallowest().xors())));
  text.replace(text.rfind(" ^ "), 3, " | ");
  for (const Check& check : verify_design(built.stored, built.files, {.threads = 2}))
    CHECK((check.status == Check::Status::failed) == (check.name == "fast circuits"));
}

}  // namespace
}  // namespace mdsforge
