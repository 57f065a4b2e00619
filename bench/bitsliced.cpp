// The emitted C for AES MixColumns, beside look-up tables and beside itself without the wiping of the stack,
// on data in the first-level cache.
#include <cstring>

#include "aes_mix.h"
#include "bench/rates.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/base/random.hpp"
#include "mdsforge/read/catalog.hpp"
#include "unwiped.h"

namespace mdsforge {
namespace {

constexpr std::size_t kVectors = 2048;
constexpr std::size_t kBytes = 4 * kVectors;

// Any bytes are valid input in each layout: vector after vector, or slices.
alignas(64) std::array<std::uint64_t, kBytes / 8> input;
alignas(64) std::array<std::uint64_t, kBytes / 8> output;
std::array<std::array<std::uint32_t, 256>, 4> column_tables;

std::uint8_t* bytes_of(std::array<std::uint64_t, kBytes / 8>& words) {
  return reinterpret_cast<std::uint8_t*>(words.data());
}

void by_tables() {
  const std::uint8_t* x = bytes_of(input);
  for (std::size_t k = 0; k < kBytes; k += 4) {
    const std::uint32_t y = column_tables[0][x[k]] ^ column_tables[1][x[k + 1]] ^ column_tables[2][x[k + 2]] ^
                            column_tables[3][x[k + 3]];
    std::memcpy(bytes_of(output) + k, &y, sizeof y);
  }
  benchmark::ClobberMemory();
}

using Sliced = void(const std::uint64_t*, std::uint64_t*);

void add_sliced(std::size_t lanes, Sliced* wiping, Sliced* unwiped) {
  for (const auto& [suffix, each] : {std::pair{"", wiping}, {" unwiped", unwiped}}) {
    Rates::add(fmt::format("bitsliced{}{}", lanes, suffix), kBytes, [lanes, function = each] {
      for (std::size_t k = 0; k < input.size(); k += lanes / 64 * AES_MIX_SLICES)
        function(&input[k], &output[k]);
    });
  }
}

void run() {
  const Matrix aes = find_in_catalog("aes")->matrix();
  Random random(1);
  for (auto& word : input) word = random.next();
  for (int k = 0; k < 16; ++k) {
    for (Element x = 0; x < 256; ++x)
      column_tables[k % 4][x] |= aes.field().mul(aes(k / 4, k % 4), x) << k / 4 * 8;
  }
  by_tables();
  const auto expected = output;
  const auto bulk = [] { aes_mix_bulk(bytes_of(input), bytes_of(output), kVectors); };
  output = {};
  bulk();
  ensure(output == expected, "the bulk call and the tables disagree");

  Rates::add("tables", kBytes, by_tables);
  add_sliced(64, aes_mix_bitsliced64, unwiped_bitsliced64);
  add_sliced(128, aes_mix_bitsliced128, unwiped_bitsliced128);
  add_sliced(256, aes_mix_bitsliced256, unwiped_bitsliced256);
  add_sliced(512, aes_mix_bitsliced512, unwiped_bitsliced512);
  Rates::add("bulk", kBytes, bulk);
  Rates::add("bulk unwiped", kBytes, [] { unwiped_bulk(bytes_of(input), bytes_of(output), kVectors); });
  Rates rates;
  benchmark::RunSpecifiedBenchmarks(&rates);
  for (const char* ours : {"bitsliced512", "bulk"}) rates.compare(ours, "tables");
  for (const std::string ours : {"bitsliced64", "bitsliced256", "bitsliced512", "bulk"})
    rates.compare(ours, ours + " unwiped");
}

}  // namespace
}  // namespace mdsforge

int main(int argc, char** argv) { return mdsforge::benchmark_main(argc, argv, mdsforge::run); }
