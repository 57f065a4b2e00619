// Keeps all minors of the matrix so far, and no matrix. A step x_i += c x_j adds c times each minor with row
// j and without row i to its twin with row i in that place. So a step is a list of additions between sets of
// rows, and the lanes of a vector are the sets of columns. With "or" for the sum, the same pass says which
// minors have a term at all.
//
// A minor with more rows than columns has full rank if any square one within it is nonzero, so "or" gives
// those too. The ones with more columns are those of the transposed program.
#include "mdsforge/search/networks/program_minors.hpp"

#include <algorithm>
#include <bit>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "mdsforge/search/networks/program_minors.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace mdsforge::networks::HWY_NAMESPACE {
namespace {
namespace hn = hwy::HWY_NAMESPACE;

using MinorPass = ProgramMinors::Pass;
using ChunkTag = hn::CappedTag<std::uint8_t, MinorPass::kChunk>;

HWY_INLINE hn::Vec<ChunkTag> look_up(const std::uint8_t* table, hn::Vec<ChunkTag> nibbles) {
#if HWY_TARGET == HWY_SCALAR
  return hn::Set(ChunkTag(), table[hn::GetLane(nibbles)]);
#else
  return hn::TableLookupBytes(hn::LoadDup128(ChunkTag(), table), nibbles);
#endif
}

// With Bytes = 0, the sum is "or".
template <std::size_t Bytes>
HWY_INLINE void add_minors(std::uint8_t* HWY_RESTRICT to, const std::uint8_t* HWY_RESTRICT from,
                           std::size_t plane, const std::uint8_t* HWY_RESTRICT products) {
  const ChunkTag d;
  if constexpr (Bytes == 0) hn::StoreU(hn::Or(hn::LoadU(d, to), hn::LoadU(d, from)), d, to);
  for (std::size_t out = 0; out != Bytes; ++out) {
    auto sum = hn::LoadU(d, to + out * plane);
    for (std::size_t in = 0; in != Bytes; ++in, products += 32) {
      const auto x = hn::LoadU(d, from + in * plane);
      sum = hn::Xor(sum, hn::Xor(look_up(products, hn::And(x, hn::Set(d, 15))),
                                 look_up(products + 16, hn::ShiftRight<4>(x))));
    }
    hn::StoreU(sum, d, to + out * plane);
  }
}

template <std::size_t Bytes>
int nonzero_after(const MinorPass pass) {
  const ChunkTag d;
  std::array<std::uint8_t, std::max<std::size_t>(32 * Bytes * Bytes, 1)> products{};
  for (const WordStep step : pass.program->steps) {
    if constexpr (Bytes > 0)
      std::copy_n(pass.products + (step.power() + 2 * kMaxLevel) * products.size(), products.size(),
                  products.data());
    for (const auto [to, from] : pass.additions[step.target * kMaxProgramOrder + step.source]) {
      for (std::size_t at = 0; at < MinorPass::kChunk; at += hn::Lanes(d))
        add_minors<Bytes>(pass.minors + to + at, pass.minors + from + at, pass.plane, products.data());
    }
  }
  for (std::size_t part = 0; part < std::max<std::size_t>(Bytes, 1); ++part) {
    std::uint8_t* const minors = pass.minors + part * pass.plane;
    for (const auto [to, from] : *pass.widenings) {
      for (std::size_t at = 0; at < MinorPass::kChunk; at += hn::Lanes(d))
        add_minors<0>(minors + to + at, minors + from + at, 0, nullptr);
    }
  }
  std::size_t nonzero = 0;
  for (std::size_t at = pass.first_counted; at < pass.end_counted; at += hn::Lanes(d)) {
    auto minors = hn::LoadU(d, pass.minors + at);
    if constexpr (Bytes == 2) minors = hn::Or(minors, hn::LoadU(d, pass.minors + pass.plane + at));
    nonzero += hn::Lanes(d) - hn::CountTrue(d, hn::Eq(minors, hn::Zero(d)));
  }
  return static_cast<int>(nonzero);
}

int nonzero_minors(const MinorPass& pass) {
  return pass.bytes == 0   ? nonzero_after<0>(pass)
         : pass.bytes == 1 ? nonzero_after<1>(pass)
                           : nonzero_after<2>(pass);
}

}  // namespace
}  // namespace mdsforge::networks::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace mdsforge::networks {

HWY_EXPORT(nonzero_minors);

namespace {

// So many additions of a chunk are a unit of work, for elements of 0, 1 and 2 bytes.
constexpr std::array<double, 3> kAdditionsPerWork{400, 270, 90};

int bytes_of(std::uint32_t modulus) { return std::bit_width(modulus) > 9 ? 2 : 1; }

std::size_t in_whole_chunks(std::size_t lanes) {
  constexpr std::size_t kChunk = ProgramMinors::Pass::kChunk;
  return (lanes + kChunk - 1) / kChunk * kChunk;
}

std::vector<std::uint8_t> product_tables(std::uint32_t modulus) {
  const auto degree = static_cast<int>(std::bit_width(modulus)) - 1;
  const int bytes = bytes_of(modulus);
  std::vector<std::uint32_t> powers{1};  // Of x, from the lowest that a step can have.
  for (int k = 0; k < 2 * kMaxLevel; ++k) powers[0] = (powers[0] ^ ((powers[0] & 1U) * modulus)) >> 1;
  while (std::ssize(powers) <= 4 * kMaxLevel + 16)
    powers.push_back((powers.back() << 1) ^ ((powers.back() >> (degree - 1)) * modulus));
  std::vector<std::uint8_t> tables;
  for (int power = 0; power <= 4 * kMaxLevel; ++power) {
    for (int k = 0; k < 32 * bytes * bytes; ++k) {
      std::uint32_t product = 0;
      for (int b = 0; b < 4; ++b) product ^= ((k >> b) & 1) * powers[power + k / 16 % (2 * bytes) * 4 + b];
      tables.push_back(static_cast<std::uint8_t>(product >> (k / (32 * bytes) * 8)));
    }
  }
  return tables;
}

}  // namespace

ProgramMinors::ProgramMinors(const ProgramForm& form, int slack)
    : slack_(slack), additions_(std::size_t{kMaxProgramOrder} * kMaxProgramOrder), starts_(form.order + 1) {
  const unsigned sets = 1U << form.wires();
  std::vector<std::vector<unsigned>> columns(form.wires() + 1);  // By size.
  for (unsigned set = 0; set < 1U << form.order; ++set) {
    if (std::popcount(set) + slack <= form.order && form.is_first_of_its_turns(set))
      columns[std::popcount(set)].push_back(set);
  }
  std::vector<std::size_t> start{0};
  for (unsigned rows = 0; rows < sets; ++rows) {
    const auto& lanes = columns[std::popcount(rows)];
    start.push_back(start.back() + in_whole_chunks(lanes.size()));
    for (int empty = 0; empty <= form.order; ++empty) {
      for (const unsigned set : lanes)
        starts_[empty].push_back(set + (set >> empty << empty) == rows ? 1 : 0);
      starts_[empty].resize(start.back());
    }
    if (rows < 1U << form.order) counted_ += static_cast<int>(lanes.size());
  }
  end_counted_ = start[1U << form.order];
  for (int target = 0; target < form.wires(); ++target) {
    for (int source = 0; source < form.wires(); ++source) {
      for (unsigned rows = 0; rows < sets; ++rows) {
        if (((rows >> target) & 1U) == 0 || ((rows >> source) & 1U) != 0) continue;
        const std::size_t twin = start[rows ^ (1U << target) ^ (1U << source)];
        for (std::size_t at = 0; start[rows] + at < start[rows + 1]; at += Pass::kChunk) {
          additions_[target * kMaxProgramOrder + source].push_back(
              {static_cast<std::uint16_t>(start[rows] + at), static_cast<std::uint16_t>(twin + at)});
        }
      }
    }
  }
  plan_widenings(columns, start);
  minors_.resize(2 * starts_[0].size() + Pass::kChunk);
}

// `start` says where the minors of each set of rows begin. Each round adds those with one row more.
void ProgramMinors::plan_widenings(const std::vector<std::vector<unsigned>>& columns,
                                   std::vector<std::size_t> start) {
  for (int more = 1; more <= slack_; ++more) {
    std::vector<std::size_t> wider{start.back()};
    counted_ = 0;
    for (unsigned rows = 0; rows + 1 < start.size(); ++rows) {
      const std::size_t lanes = std::popcount(rows) > more ? columns[std::popcount(rows) - more].size() : 0;
      counted_ += static_cast<int>(lanes);
      for (unsigned left = rows; left != 0; left &= left - 1) {
        for (std::size_t at = 0; at < lanes; at += Pass::kChunk) {
          widenings_.push_back({static_cast<std::uint16_t>(wider.back() + at),
                                static_cast<std::uint16_t>(start[rows ^ (left & (0 - left))] + at)});
        }
      }
      wider.push_back(wider.back() + in_whole_chunks(lanes));
    }
    start = std::move(wider);
    first_counted_ = start.front();
    end_counted_ = start.back();
  }
  for (std::vector<std::uint8_t>& minors : starts_) minors.resize(start.back());
}

int ProgramMinors::always_zero(const WordProgram& program) { return count(program, nullptr, 0); }

int ProgramMinors::zero_modulo(const WordProgram& program, std::uint32_t modulus) {
  auto& tables = products_[modulus];
  if (tables.empty()) tables = product_tables(modulus);
  return count(program, tables.data(), bytes_of(modulus));
}

int ProgramMinors::count(const WordProgram& program, const std::uint8_t* products, int bytes) {
  const int zeros = count_one_way(program, products, bytes);
  if (slack_ == 0) return zeros;
  WordProgram transposed = program;
  std::reverse(transposed.steps.begin(), transposed.steps.end());
  for (WordStep& step : transposed.steps) std::swap(step.target, step.source);
  return zeros + count_one_way(transposed, products, bytes);
}

int ProgramMinors::count_one_way(const WordProgram& program, const std::uint8_t* products, int bytes) {
  // A chunk across two cache lines takes twice as long.
  std::uint8_t* const minors =
      minors_.data() + (0 - reinterpret_cast<std::uintptr_t>(minors_.data())) % Pass::kChunk;
  const auto& start = starts_[program.empty];
  std::uint8_t* const high = std::copy(start.begin(), start.end(), minors);
  if (bytes == 2) std::fill_n(high, start.size(), 0);
  work_ += static_cast<double>((program.steps.size() + 8) * additions_[1].size()) / kAdditionsPerWork[bytes] +
           static_cast<double>(widenings_.size()) / kAdditionsPerWork[0];
  return counted_ -
         HWY_DYNAMIC_DISPATCH(nonzero_minors)(Pass{&program, additions_.data(), &widenings_, products, minors,
                                                   start.size(), first_counted_, end_counted_, bytes});
}

}  // namespace mdsforge::networks
#endif
