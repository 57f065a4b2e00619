#include <regex>

#include "mdsforge/emit/c_source.hpp"
#include "mdsforge/simulate/c_check.hpp"
#include "tests/support/designs.hpp"
#include "tests/support/sweeps.hpp"

namespace mdsforge {
namespace {

std::string model_of_instructions() { return read_file(kSourceFolder / "tests/sim/benches/immintrin.h.in"); }

// Builds a folder's own check for any path, and runs it on the oldest processor that has the path, under
// qemu. That has neither AVX-512 nor GFNI, so those run on a model of their instructions.
class PathRunner {
 public:
  explicit PathRunner(const FileSet& files) {
    scratch_.write("model/immintrin.h", model_of_instructions());
    for (const auto& [name, text] : files) scratch_.write(name, text);
  }

  [[nodiscard]] std::string compiled(const CPath& path, const std::vector<std::string>& options) const {
    std::vector<std::string> command{compiler(path), "-std=c99", "-Wall", "-Wextra", "-pedantic", "-Werror"};
    for (const auto& more : {path.flags, options}) command.insert(command.end(), more.begin(), more.end());
    command.emplace_back("mds.c");
    return output_of(command, scratch_.path(), {});
  }

  // Of the folder's own check, or of another program in tb/.
  [[nodiscard]] std::string verdict(CPath path, const std::string& level = "-O2",
                                    const std::string& program = "check") const {
    const auto has = [&](const char* part) { return path.name.find(part) != std::string::npos; };
    const bool arm = has("NEON");
    const std::string processor = has("SHA3")    ? "max"
                                  : arm          ? "cortex-a53"
                                  : has("AVX")   ? "Haswell"
                                  : has("SSSE3") ? "Conroe"
                                                 : "qemu64";
    if (has("AVX-512") || has("GFNI")) {
      path.flags = {"-isystem", "model", "-Wno-psabi", has("AVX") ? "-mavx2" : "-mssse3"};
      if (has("AVX-512")) path.flags.emplace_back("-D__AVX512F__");
      for (const std::string& macro : path.needs) path.flags.push_back("-D" + macro);
    }
    REQUIRE(compiled(path, {level, "-DMDSFORGE_STREAMING_BYTES=400", "-c"}).empty());
    const std::string check = program + (arm ? "_arm.o" : "_x86.o");
    if (!std::filesystem::exists(scratch_.path() / check))
      output_of({compiler(path), "-O1", "-I.", "-c", "tb/" + program + ".c", "-o", check}, scratch_.path(),
                {});
    output_of({compiler(path), "-static", "mds.o", check, "-lm", "-o", "check"}, scratch_.path(), {});
    return run_program({arm ? "qemu-aarch64" : "qemu-x86_64", "-cpu", processor, "../check"},
                       scratch_.path() / "tb", {})
        .output;
  }

 private:
  static std::string compiler(const CPath& path) {
    return path.name.starts_with("NEON") ? "aarch64-linux-gnu-gcc" : "x86_64-linux-gnu-gcc";
  }

  ScratchFolder scratch_;
};

const CPath& path_named(const std::string& name) {
  return *std::find_if(c_paths().begin(), c_paths().end(),
                       [&](const CPath& path) { return path.name == name; });
}

FileSet c_of(const Layer& layer, Direction direction = Direction::forward, bool only_slices = false) {
  Design design = make_design({layer, {.direction = direction, .modules = {Architecture::comb}}},
                              {{Budget::effort(3e5)}});
  for (Software& software : design.software) {
    if (only_slices) software = {software.ternary};
  }
  return design_files(design);
}

void check_every_path(const FileSet& files, const std::string& level = "-O2") {
  const PathRunner runner(files);
  for (const CPath& path : c_paths()) {
    INFO(path.name);
    CHECK_THAT(runner.verdict(path, level), Contains("PASS: "));
  }
}

Layer random_layer(int words, int word_bits, double density = 0.5) {
  Random random(words, word_bits);
  return {random_bits(words * word_bits, words * word_bits, random, density), word_bits};
}

TEST_CASE("every path of the C is right on vectors as they lie", "[sweep]") {
  const char* name = GENERATE(first_is_sample(values<const char*>({"aes", "joltik"})));
  const FileSet files = c_of(Layer::over_field(named(name)), Direction::both);
  REQUIRE_THAT(files.at("mds.c"), Contains("\nON_VECTORS(main_"));
  check_every_path(files, "-O3");
}

TEST_CASE("every path of the C is right on planes, whatever the size of a vector", "[sweep]") {
  // Vectors of 3, 8, 10 and 20 bytes. A word of 17 bits has a whole byte that it does not use.
  const auto [words, word_bits] =
      GENERATE(first_is_sample(table<int, int>({{3, 8}, {4, 16}, {5, 9}, {5, 17}})));
  const FileSet files = c_of(random_layer(words, word_bits, 0.5 / words));
  REQUIRE_THAT(files.at("mds.c"), Contains("\nON_BYTES(main_of_vectors"));
  check_every_path(files, "-O1");
}

TEST_CASE("AVX-512 with GFNI is right on broadcasts, whatever the size of a vector", "[sweep]") {
  // Vectors of 3 to 8 bytes, some with unused bits.
  const auto [words, word_bits] =
      GENERATE(first_is_sample(table<int, int>({{3, 13}, {3, 8}, {4, 8}, {4, 5}, {5, 8}, {7, 4}, {8, 8}})));
  const FileSet files = c_of(random_layer(words, word_bits));
  REQUIRE_THAT(files.at("mds.c"), Contains("\nON_BROADCASTS(main_"));
  const PathRunner runner(files);
  const CPath& path = path_named("AVX-512+GFNI");
  CHECK_THAT(runner.verdict(path, "-O1"), Contains("PASS: "));
  CHECK_THAT(runner.compiled(path, {"-O2", "-S", "-o", "-"}), Contains("vpermb"));
}

TEST_CASE("every path of the C is right on slices, whatever the size of a vector", "[sweep]") {
  // Vectors of 1, 7, 32 and 40 bytes.
  const auto [words, word_bits] =
      GENERATE(first_is_sample(table<int, int>({{1, 8}, {7, 1}, {2, 65}, {5, 33}})));
  check_every_path(
      c_of(random_layer(words, word_bits, 0.3 / words + 1.0 / word_bits / 4), Direction::forward, true),
      words == 7 ? "-O0" : "-O1");
}

FileSet with_look_at_stack(FileSet files) {
  files["tb/stack.c"] = read_file(kSourceFolder / "tests/sim/benches/stack.c.in");
  // A real instruction has no frame of its own.
  files["model/immintrin.h"] =
      std::regex_replace(model_of_instructions(), std::regex("#define SIMDE_NO_INLINE"), "");
  return files;
}

TEST_CASE("no function of the C leaves data on the stack, on any path", "[sweep]") {
  // Their methods are those on broadcasts and bytes, on vectors, and on bits.
  const int kind = GENERATE(first_is_sample(values({0, 1, 2})));
  const PathRunner runner(with_look_at_stack(kind == 0 ? c_of(random_layer(4, 8))
                                             : kind == 1
                                                 ? c_of(Layer::over_field(named("aes")))
                                                 : c_of(random_layer(3, 9), Direction::forward, true)));
  for (const CPath& path : c_paths()) {
    INFO(path.name);
    CHECK_THAT(runner.verdict(path, "-O2", "stack"), Contains("done\n") && !Contains("leaves data"));
  }
}

TEST_CASE("the stack is wiped at each level of optimisation, and with the C library bound late", "[slow]") {
  const ScratchFolder folder;
  for (const auto& [name, text] : with_look_at_stack(c_of(Layer::over_field(named("aes")))))
    folder.write(name, text);
  output_of({"gcc", "-O1", "-I.", "-c", "tb/stack.c"}, folder.path(), {});
  const auto left_with = [&](const std::string& level, const std::string& option) {
    output_of({"gcc", level, option, "mds.c", "stack.o", "-Wl,-z,lazy", "-o", "stack"}, folder.path(), {});
    return output_of({(folder.path() / "stack").string()}, folder.path(), {});
  };
  for (const char* level : {"-O0", "-Os", "-O3"}) CHECK(left_with(level, "-march=native") == "done\n");
  CHECK_THAT(left_with("-O2", "-DMDSFORGE_NO_WIPE"), Contains("short bulk leaves data"));
}

TEST_CASE("a fault in one instruction shows on just the paths that use it", "[sweep]") {
  FileSet files = c_of(Layer::over_field(named("aes")));
  const auto [pattern, replacement, expected] =
      GENERATE(first_is_sample(table<const char*, const char*, const char*>(
          {{R"(matrix, 0\))", "matrix, 1)", "SSSE3+GFNI;AVX2+GFNI;AVX-512+GFNI;"},
           {R"(\((lanes8|type)\) ?(_mm512_ternarylogic_epi64|veor3q_u64))", "~$&",
            "AVX-512;AVX-512+GFNI;NEON+SHA3;"},
           {R"(x < 0\))", "x <= 0)", "SSSE3;AVX2;AVX-512;NEON;NEON+SHA3;"}})));
  files["mds.c"] = std::regex_replace(files["mds.c"], std::regex(pattern), replacement);
  const PathRunner runner(files);
  std::string failed;
  for (const CPath& path : c_paths())
    failed += runner.verdict(path, "-O1").find("FAIL") != std::string::npos ? path.name + ";" : "";
  CHECK(failed == expected);
}

TEST_CASE("the real compilers take the paths that run on a model, and use the three-input network",
          "[slow]") {
  const BuiltDesign built(Layer::over_field(named("aes")), {});
  const PathRunner runner(built.files);
  const auto uses = [&](const char* path, const std::string& function, const std::string& instruction) {
    const std::string all = runner.compiled(path_named(path), {"-O2", "-fno-ipa-icf", "-S", "-o", "-"});
    const std::size_t start = all.find("\n" + function + ":");
    const std::string text = all.substr(start, all.find(".size", start) - start);
    const std::regex line("\t" + instruction);
    return std::distance(std::sregex_iterator(text.begin(), text.end(), line), std::sregex_iterator());
  };
  const int cells = built.design.software[0].ternary->cells();
  CHECK(cells < built.design.networks[0].xors() * 3 / 4);
  CHECK(uses("AVX-512", "main_sliced512", "vp(ternlog|xor)") <= cells);
  CHECK(uses("NEON+SHA3", "main_sliced128", "eor") <= cells);
  CHECK(uses("AVX2", "main_sliced256", "vpxor") > cells);
  for (const char* path : {"SSSE3+GFNI", "AVX2+GFNI", "AVX-512+GFNI"})
    CHECK_THAT(runner.compiled(path_named(path), {"-O3", "-S", "-o", "-"}), Contains("gf2p8affineqb"));
}

std::string c_check_of(const BuiltDesign& built, const FileSet& files) {
  const ScratchFolder folder;
  for (const char* name : {"mds.c", "mds.h"}) folder.write(name, files.at(name));
  folder.write("vectors.hex", files.at("tb/vectors.hex"));
  return run_c_check(folder, built.design.spec, 0, {.threads = 2});
}

TEST_CASE("verification runs each path that this machine has, and names the others") {
  const BuiltDesign built(Layer::over_field(named("aes")), {});
  const std::string text = c_check_of(built, built.files);
  const std::size_t cut = text.find("not run");
  CHECK_THAT(text.substr(0, cut), Contains("planes") && Contains("portable, 32 bits, SSE2, SSSE3"));
  CHECK_THAT(text.substr(cut), Contains("NEON, NEON+SHA3"));
  CHECK((text.find(" AVX2,") < cut) == (__builtin_cpu_supports("avx2") != 0));
  CHECK((text.find("SSSE3+GFNI") < cut) == (__builtin_cpu_supports("gfni") != 0));
}

TEST_CASE("verification finds a fault that only one path, function or size of array has", "[slow]") {
  const BuiltDesign built(Layer::over_field(named("aes")), {});
  const auto [pattern, replacement, function, path] =
      GENERATE(table<const char*, const char*, const char*, const char*>(
          {{R"(x < 0\))", "x <= 0)", "mds_bulk", "(SSSE3)"},
           {R"(run_and_wipe\(main_planes_job, x, &y, count)", "$& - count / 80", "mds_planes", "(portable)"},
           {R"(= affine\()", "= ~affine(", "mds_bulk", "GFNI"},
           {R"(= XOR3\()", "= ~XOR3(", "mds_bitsliced128",
            __builtin_cpu_supports("avx512vl") ? "AVX-512" : "three-input"},
           {R"(\(NATIVE\)\(value\))", "(NATIVE)(~value)", "mds_", "(SSSE3)"},
           {R"(y\[k\] \+ first \* size, at.y\[k\], count \* size)", "$& + 1", "outside its arrays",
            "(portable)"}}));
  FileSet files = built.files;
  files["mds.c"] = std::regex_replace(files["mds.c"], std::regex(pattern), replacement);
  CHECK_THROWS_WITH(c_check_of(built, files), Contains(function) && Contains(path));
}

TEST_CASE("verification finds a wrong matrix among those that only AVX-512 with GFNI uses", "[slow]") {
  const BuiltDesign built(random_layer(4, 8), {});
  FileSet files = built.files;
  CHECK_THAT(c_check_of(built, files), Contains("bulk"));
  std::string& source = files["mds.c"];
  char& digit = source.at(source.find("U}", source.find("main_matrices[")) - 1);
  digit = digit == '0' ? '1' : '0';
  CHECK_THROWS_WITH(c_check_of(built, files),
                    Contains("mds_bulk") && (Contains("on broadcasts)") || Contains("(AVX-512+GFNI)")));
}

TEST_CASE("C that was written without a function on planes still verifies, and says so") {
  const BuiltDesign built(Layer::over_field(named("joltik")), {});
  FileSet files = built.files;
  for (const char* name : {"mds.c", "mds.h"})
    files[name] = std::regex_replace(files[name], std::regex("void mds_planes.*"), "");
  CHECK_THAT(c_check_of(built, files), Contains("bulk") && !Contains("planes"));
}

}  // namespace
}  // namespace mdsforge
