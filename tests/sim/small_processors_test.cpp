#include <sstream>

#include "tests/support/designs.hpp"
#include "tests/support/sweeps.hpp"

namespace mdsforge {
namespace {

struct SmallProcessor {
  std::string tools;
  std::vector<std::string> flags;
  std::string qemu{};
};
const SmallProcessor kCortexM4{"arm-none-eabi", {"-mcpu=cortex-m4", "-mthumb"}, "qemu-arm"};
const SmallProcessor kCortexM0{"arm-none-eabi", {"-mcpu=cortex-m0", "-mthumb"}, "qemu-arm"};
const SmallProcessor kRiscV{
    "riscv64-unknown-elf", {"-march=rv32imc", "-mabi=ilp32", "-mno-relax"}, "qemu-riscv32"};
const SmallProcessor kAvr{"avr", {"-mmcu=atmega328p"}};

class BareFolder {
 public:
  struct Outcome {
    unsigned checksum = 0;
    unsigned stack_bytes = 0;
    unsigned leaking_functions = 0;
  };

  explicit BareFolder(const Layer& layer, double effort = 2e6) {
    const Design design = make_design({layer, {.modules = {Architecture::comb}}}, {{Budget::effort(effort)}});
    for (const auto& [name, text] : design_files(design)) scratch_.write(name, text);
    scratch_.write("bare.c", read_file(kSourceFolder / "tests/sim/benches/bare_metal.c.in"));
    scratch_.write(
        "libc/string.h",
        "#include <stddef.h>\nvoid *memcpy(void *, const void *, size_t), *memset(void *, int, size_t);\n");
    scratch_.write("libc/malloc.h", "void *_alloca(size_t);\n");
  }

  std::string run(const std::vector<std::string>& command) const {
    return output_of(command, scratch_.path(), {});
  }

  std::string compile(const SmallProcessor& processor, const std::vector<std::string>& options) const {
    std::vector<std::string> command{
        processor.tools + "-gcc", "-std=gnu99", "-ffreestanding", "-Wall", "-Wextra", "-Werror"};
    for (const auto& more : {processor.flags, options})
      command.insert(command.end(), more.begin(), more.end());
    return run(command);
  }

  // The folder's own check vouches for the results on this machine.
  [[nodiscard]] unsigned checksum_on_host() const {
    CHECK_THAT(run({"sh", "tb/run.sh", "c"}), Contains("PASS"));
    run({"gcc", "-O1", "-DHOSTED", "-DSTART=main", "-w", "bare.c", "mds.c", "-o", "host"});
    return outcome_of(run({(scratch_.path() / "host").string()})).checksum;
  }

  [[nodiscard]] Outcome on(const SmallProcessor& processor, const std::vector<std::string>& options) const {
    std::vector<std::string> own = options;
    own.insert(own.end(), {"-Ilibc", "-c", "mds.c"});
    compile(processor, own);
    compile(processor, {"-O1", "-DSTART=_start", "-nostdlib", "bare.c", "mds.o", "-lgcc", "-o", "bare"});
    return outcome_of(run({processor.qemu, "bare"}));
  }

 private:
  static Outcome outcome_of(const std::string& text) {
    Outcome outcome;
    REQUIRE(std::istringstream(text) >> std::hex >> outcome.checksum >> outcome.stack_bytes >>
            outcome.leaking_functions);
    return outcome;
  }

  ScratchFolder scratch_;
};

Layer layer_for_small_processors(const std::string& name) {
  if (const CatalogEntry* entry = find_in_catalog(name)) return entry->layer();
  Random random(1);
  const int word_bits = name == "dense bytes" ? 8 : name == "odd words" ? 13 : 64;
  const int bits = word_bits * (name == "odd words" ? 3 : 4);
  return {random_bits(bits, bits, random, word_bits == 64 ? 0.02 : 0.5), word_bits};
}

TEST_CASE("the C is right on small processors, and leaves no data on their stacks", "[sweep]") {
  // The last is too large for a program in registers.
  const std::string name = GENERATE(first_is_sample(values<std::string>(
      {"aes", "aes-inverse", "joltik", "sm4", "dense bytes", "odd words", "wide words"})));
  const BareFolder folder(layer_for_small_processors(name), name == "wide words" ? 1e4 : 2e6);
  const unsigned checksum = folder.checksum_on_host();
  for (const SmallProcessor& processor : {kCortexM4, kCortexM0, kRiscV}) {
    for (const char* level : {"-Os", "-Og", "-O1", "-O2"}) {
      INFO(name << " " << processor.flags[0] << " " << level);
      const BareFolder::Outcome outcome = folder.on(processor, {level});
      CHECK(outcome.checksum == checksum);
      CHECK(outcome.leaking_functions == 0);
    }
  }
  CHECK(folder.on(kCortexM0, {"-O1", "-DMDSFORGE_NO_WIPE"}).leaking_functions != 0);
}

TEST_CASE("AES is small without vector registers, needs no C library, and never multiplies its data",
          "[slow]") {
  const BareFolder folder(layer_for_small_processors("aes"));
  for (const SmallProcessor& processor : {kCortexM4, kCortexM0, kRiscV, kAvr}) {
    INFO(processor.flags[0]);
    folder.compile(processor, {"-std=c99", "-pedantic", "-Os", "-c", "mds.c"});
    const std::string sizes = folder.run({processor.tools + "-size", "mds.o"});
    // A register of the AVR has 8 bits.
    CHECK(std::stoi(sizes.substr(sizes.find('\n'))) <= (processor.qemu.empty() ? 8192 : 4096));
    CHECK_THAT(folder.run({processor.tools + "-nm", "-u", "mds.o"}), !Contains("mem"));
    if (processor.qemu.empty()) continue;
    CHECK(folder.on(processor, {"-Os"}).stack_bytes <= 256);
    const std::string code = folder.compile(processor, {"-O2", "-S", "-o", "-", "mds.c"});
    const std::size_t start = code.find("\nmds_scalar:");
    CHECK_THAT(code.substr(start, code.find(".size", start) - start), !Contains("mul"));
  }
}

TEST_CASE("a processor of 32 bits with vectors takes the scalar program for its own registers", "[slow]") {
  const BareFolder folder(layer_for_small_processors("camellia"));
  REQUIRE_THAT(folder.run({"cat", "mds.c"}), Contains("PINNED(uint64_t"));
  const SmallProcessor neon{"arm-none-eabi", {"-mcpu=cortex-a9", "-mfpu=neon", "-mfloat-abi=softfp"}};
  const std::string code = folder.compile(neon, {"-Ilibc", "-E", "mds.c"});
  CHECK_THAT(code, Contains("vector_size") && Contains("uint32_t v0") && !Contains("uint64_t v0"));
}

TEST_CASE("the C compiles without SSE, and clang-cl takes the paths for vectors", "[slow]") {
  const BareFolder folder(layer_for_small_processors("aes"), 3e5);
  CHECK_THAT(folder.run({"env", "CFLAGS=-mno-sse", "sh", "tb/run.sh", "c"}), Contains("PASS"));
  folder.run({"clang", "--driver-mode=cl", "--target=x86_64-pc-windows-msvc", "/O2", "/arch:AVX2", "/W3",
              "/WX", "/Ilibc", "/clang:-ffreestanding", "/c", "/Famds.s", "/FA", "mds.c"});
  CHECK_THAT(folder.run({"cat", "mds.s"}), Contains("vpshufb"));
}

}  // namespace
}  // namespace mdsforge
