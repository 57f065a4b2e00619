// The lanes try values of one coefficient, and a sweep ends when none is left. Highway compiles it once for
// each instruction set.
#include "mdsforge/search/large/small_minors.hpp"

#include <bit>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "mdsforge/search/large/small_minors.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace mdsforge::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

void sweep_small(SmallSweep& job) {
  constexpr std::size_t kLanes = SmallMinors::kLanes;
  const hn::CappedTag<std::uint32_t, kLanes> d;
  const MinorProgram& code = *job.program;
  const auto entries = static_cast<std::uint32_t>(code.entries.size());
  const auto* const first = code.terms.data() + code.first_term(job.from.end_minor);
  for (std::size_t at = 0; at < kLanes; at += hn::Lanes(d)) {
    const unsigned own = ((1U << hn::Lanes(d)) - 1) << at;
    const auto value = [&](std::uint32_t slot) HWY_ATTR {
      const bool swept = slot < entries ? slot >= job.from.end_entry : slot - entries >= job.from.end_minor;
      return swept ? hn::LoadU(d, job.swept + slot * kLanes + at) : hn::Set(d, job.fixed[slot]);
    };
    const auto* term = first;
    for (std::uint32_t k = job.from.end_minor; k < job.end_minor && (job.lanes & own) != 0; ++k) {
      auto sum = hn::Zero(d);
      for (; term != code.terms.data() + code.minors[k].end_term; ++term) {
        const auto entry = value(term->entry);
        auto minor = value(term->minor);
        if (job.bits == 0)
          sum = term->negative ? hn::Sub(sum, hn::Mul(entry, minor)) : hn::Add(sum, hn::Mul(entry, minor));
        for (int b = 0; b < job.bits; ++b, minor = hn::Add(minor, minor))
          sum = hn::Xor(sum, hn::IfThenElseZero(hn::TestBit(entry, hn::Set(d, 1U << b)), minor));
      }
      hn::StoreU(sum, d, job.swept + (entries + k) * kLanes + at);
      const auto zero = hn::Eq(sum, hn::Zero(d));
      if (hn::AllFalse(d, zero)) continue;
      std::array<std::uint8_t, 8> bits{};
      hn::StoreMaskBits(d, zero, bits.data());
      job.lanes &= ~((bits[0] | bits[1] << 8U) << at & own);
    }
    job.terms = std::max<std::uint64_t>(job.terms, term - first);
  }
}

}  // namespace mdsforge::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace mdsforge {

HWY_EXPORT(sweep_small);

SmallMinors::SmallMinors(const MinorProgram& program, bool binary, std::uint32_t lambda)
    : program_(program),
      binary_(binary),
      lambda_(lambda),
      swept_(program.slots() * kLanes),
      fixed_(program.slots()) {}

unsigned SmallMinors::sweep(int stage, const Lanes& values, unsigned lanes) {
  const MinorProgram::Stage from = program_.start_of(stage);
  std::uint32_t any_bits = 0;
  for (std::uint32_t slot = 0; slot < from.end_entry; ++slot) any_bits |= fixed_[slot];
  for (std::uint32_t slot = from.end_entry; slot < program_.stages[stage].end_entry; ++slot) {
    const std::uint32_t scale = program_.entries[slot].scale == 1 ? 1 : lambda_;
    for (int lane = 0; lane < kLanes; ++lane) {
      std::uint32_t entry = binary_ ? 0 : values[lane] * scale;
      for (std::uint32_t bits = binary_ ? scale : 0; bits != 0; bits &= bits - 1)
        entry ^= values[lane] << std::countr_zero(bits);
      any_bits |= swept_[slot * kLanes + lane] = entry;
    }
  }
  SmallSweep job{&program_,
                 from,
                 program_.stages[stage].end_minor,
                 binary_ ? static_cast<int>(std::bit_width(any_bits)) : 0,
                 swept_.data(),
                 fixed_.data(),
                 lanes};
  HWY_DYNAMIC_DISPATCH(sweep_small)(job);
  steps_ += kLanes + job.terms * std::max(job.bits / 2, 1);
  return job.lanes;
}

void SmallMinors::fix(int stage, int lane) {
  const MinorProgram::Stage from = program_.start_of(stage);
  const MinorProgram::Stage to = program_.stages[stage];
  const std::size_t entries = program_.entries.size();
  for (std::size_t slot = from.end_entry; slot < to.end_entry; ++slot)
    fixed_[slot] = swept_[slot * kLanes + lane];
  for (std::size_t slot = entries + from.end_minor; slot < entries + to.end_minor; ++slot)
    fixed_[slot] = swept_[slot * kLanes + lane];
  steps_ += to.end_minor - from.end_minor;
}

}  // namespace mdsforge
#endif
