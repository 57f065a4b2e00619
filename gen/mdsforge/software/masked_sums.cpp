// A term needs no mask if the bits that the mask would clear are zero anyway, or matter to no reader. For the
// same reasons a shift can often stand for a rotation. So the bits that may be set are followed forwards, and
// the bits that matter backwards.
#include "mdsforge/software/masked_sums.hpp"

#include <algorithm>
#include <bit>

#include "mdsforge/software/byte_builder.hpp"

namespace mdsforge {
namespace {

using RegisterBits = MaskedSums::Bits;

// The instructions for one term: a move of its bits, if any, and then perhaps a mask.
struct TermForm {
  bool needed = false;
  bool rotates = false;
  int distance = 0;  // A shift to the right has a negative one.
  bool masked = false;
};

std::vector<TermForm> forms_of(const MaskedSums& sums) {
  std::vector<RegisterBits> may_be_set = sums.loaded;
  may_be_set.resize(sums.values);
  for (const auto& term : sums.terms) may_be_set[term.to] |= term.mask;
  std::vector<RegisterBits> matters(sums.first_output());
  matters.insert(matters.end(), sums.loaded.begin(), sums.loaded.end());

  std::vector<TermForm> forms(sums.terms.size());
  for (std::size_t k = forms.size(); k-- > 0;) {
    const auto& [to, from, turn, mask] = sums.terms[k];
    const RegisterBits wanted = mask & matters[to];
    if (wanted == 0) continue;
    const RegisterBits upper = sums.all_bits() << turn & sums.all_bits();
    const bool left = (wanted & ~upper) == 0;
    const bool right = (wanted & upper) == 0;
    const RegisterBits passed = matters[to] & (left ? upper : right ? ~upper : sums.all_bits());
    const bool masked = (passed & ~mask & sums.turned(may_be_set[from], turn)) != 0;
    forms[k] = {true, !left && !right, right ? turn - sums.register_bits : turn, masked};
    matters[from] |= sums.turned(masked ? passed & mask : passed, -turn);
  }
  return forms;
}

// Thumb-2 holds a mask in the instruction if it, or its complement, is one byte somewhere or repeats a byte.
bool fits_arm_instruction(RegisterBits mask, RegisterBits all) {
  return std::ranges::any_of(std::array{mask, ~mask & all}, [&](RegisterBits bits) {
    const RegisterBits low = bits == 0 ? 0 : bits >> std::countr_zero(bits);
    return low <= 0xff || bits == (bits & 0xff) * (all / 0xff) || bits == (bits & 0xff) * (all / 0xffff) ||
           bits == (bits & 0xff00) * (all / 0xffff);
  });
}

// RISC-V holds 11 bits in the instruction. It loads a longer constant by its upper 20 bits and its lower 12.
int risc_v_loads(RegisterBits mask) { return mask < 0x800 ? 0 : (mask & 0xfff) == 0 ? 1 : 2; }

}  // namespace

void MaskedSums::tidy() {
  std::ranges::sort(terms, {}, [](const Term& term) {
    return Bits(term.to) << 40 | Bits(term.from) << 8 | Bits(term.turn);
  });
  std::vector<Bits> may_be_set = loaded;
  may_be_set.resize(values);
  std::size_t kept = 0;
  for (std::size_t k = 0; k < terms.size();) {
    Term sum = terms[k];
    const auto joins = [&](const Term& term) {
      return term.to == sum.to && term.from == sum.from && term.turn == sum.turn;
    };
    for (++k; k < terms.size() && joins(terms[k]); ++k) sum.mask ^= terms[k].mask;
    sum.mask &= turned(may_be_set[sum.from], sum.turn);
    may_be_set[sum.to] |= sum.mask;
    if (sum.mask != 0) terms[kept++] = sum;
  }
  terms.resize(kept);

  std::vector<int> number(values);
  const auto stays = [&](int value) {
    return value < inputs() || value >= first_output() || number[value] != 0;
  };
  for (auto term = terms.rbegin(); term != terms.rend(); ++term)
    number[term->from] |= stays(term->to) ? 1 : 0;
  int count = 0;
  for (int value = 0; value < values; ++value) number[value] = stays(value) ? count++ : -1;
  std::erase_if(terms, [&](const Term& term) { return number[term.to] < 0; });
  for (Term& term : terms) term = {number[term.to], number[term.from], term.turn, term.mask};
  values = count;
}

std::span<const MaskedSums::Term> MaskedSums::terms_of(int value) const {
  return {std::ranges::lower_bound(terms, value, {}, &Term::to),
          std::ranges::upper_bound(terms, value, {}, &Term::to)};
}

double MaskedSums::cost() const {
  const std::vector<TermForm> forms = forms_of(*this);
  int arm = 0;
  int risc_v = 0;
  // Each move of a value and each constant is paid for once. The three sets hold turns as bits.
  std::vector<std::array<Bits, 3>> moves(values);
  std::vector<std::pair<Bits, bool>> constants;
  for (std::size_t k = 0; k < terms.size();) {
    int count = 0;
    bool has_operand = false;  // Arm's XOR moves only its second operand.
    for (const int to = terms[k].to; k < terms.size() && terms[k].to == to; ++k) {
      const auto& [needed, rotates, distance, masked] = forms[k];
      if (!needed) continue;
      ++count;
      has_operand |= masked || distance == 0;
      Bits& made = moves[terms[k].from][rotates ? 0 : distance < 0 ? 1 : 2];
      if (distance != 0 && (made >> terms[k].turn & 1) == 0) risc_v += rotates ? 3 : 1;
      made |= Bits{1} << terms[k].turn;
      if (masked)
        constants.emplace_back(terms[k].mask,
                               distance == 0 && fits_arm_instruction(terms[k].mask, all_bits()));
    }
    if (count > 0) arm += count - (has_operand ? 1 : 0);
    risc_v += std::max(count - 1, 0);
  }
  std::ranges::sort(constants);
  for (std::size_t k = 0; k < constants.size(); ++k) {
    const bool fresh = k == 0 || constants[k].first != constants[k - 1].first;
    arm += fresh && !constants[k].second ? 2 : 1;
    risc_v += 1 + (fresh ? risc_v_loads(constants[k].first) : 0);
  }
  return kWeightOfArm * arm + risc_v;
}

ByteProgram MaskedSums::program() const {
  const std::vector<TermForm> forms = forms_of(*this);
  ByteBuilder builder(0, ByteProducts::shuffles);
  std::vector<int> steps(values, ByteBuilder::kZero);
  for (std::size_t k = 0; k < terms.size(); ++k) {
    const auto& [to, from, turn, mask] = terms[k];
    if (!forms[k].needed) continue;
    const int operand =
        from < inputs() ? builder.input(from, lane_of([](int) { return 0xff; })) : steps[from];
    int term = builder.moved(operand, forms[k].rotates, forms[k].distance);
    if (forms[k].masked) term = builder.masked(term, ByteProgram::lane_of_register(mask));
    steps[to] = builder.sum(steps[to], term);
  }
  ByteProgram program = builder.finish({steps.begin() + first_output(), steps.end()});
  if (ByteProgram other = program.scheduled(); other.registers_needed() < program.registers_needed())
    program = std::move(other);
  program.register_bits = register_bits;
  program.loaded_bytes = std::popcount(loaded[0]) / 8;
  return program;
}

}  // namespace mdsforge
