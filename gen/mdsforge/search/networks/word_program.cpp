#include "mdsforge/search/networks/word_program.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <numeric>

namespace mdsforge::networks {
namespace {

using Levels = std::array<int, kMaxProgramOrder>;

// Returns the level of each wire's first step, or with reverse iterators that of its last.
template <class Iterator>
Levels first_levels(const Iterator& begin, Iterator end) {
  Levels levels{};
  while (end != begin) {
    --end;
    levels[end->target] = +end->target_level;
    levels[end->source] = +end->source_level;
  }
  return levels;
}

// The bits of one value, at every level that has been asked for.
class Multiples {
 public:
  Multiples(int level, std::vector<int> bits) : made_at_(level), bits_{{level, std::move(bits)}} {}

  const std::vector<int>& at(int level, const std::array<XorNetwork, 2>& down_and_up, XorNetwork& network) {
    if (!bits_.contains(level)) {
      const bool up = level > made_at_;
      bits_[level] =
          network.append(down_and_up[up ? 1 : 0], at(up ? level - 1 : level + 1, down_and_up, network));
    }
    return bits_[level];
  }

 private:
  int made_at_;
  std::map<int, std::vector<int>> bits_;
};

std::string term_text(int power, const std::string& word) {
  return power == 0 ? word : fmt::format("L{}({})", power == 1 ? "" : fmt::format("^{}", power), word);
}

}  // namespace

bool ProgramForm::is_first_of_its_turns(unsigned set) const {
  unsigned turned = set;
  for (int turn = 1; turn < turns; ++turn) {
    unsigned next = 0;
    for (int wire = 0; wire < order; ++wire)
      next |= ((turned >> wire) & 1U) << (wire - wire % turns + (wire + 1) % turns);
    turned = next;
    if (turned < set) return false;
  }
  return true;
}

bool WordProgram::uses_all_wires() const {
  if (!form.spare) return true;
  const int dropped = form.order;
  const auto on = [](int wire) {
    return [wire](WordStep step) { return step.target == wire || step.source == wire; };
  };
  const auto copy = std::ranges::find_if(steps, on(empty));
  const auto last = std::find_if(steps.rbegin(), steps.rend(), on(dropped));
  return copy != steps.end() && copy->target == empty && last != steps.rend() && last->source == dropped &&
         (!on(dropped)(*copy) ||
          std::any_of(copy + 1, steps.end(), [&](WordStep step) { return step.target == dropped; }));
}

int WordProgram::multiplications() const {
  Levels lowest = first_levels(steps.begin(), steps.end());
  Levels highest = lowest;
  int total = 0;
  for (const auto [target, source, a, b] : steps) {
    lowest[source] = std::min<int>(lowest[source], b);
    highest[source] = std::max<int>(highest[source], b);
    total += std::max<int>(highest[target], a) - std::min<int>(lowest[target], a);
    lowest[target] = highest[target] = +a;
  }
  for (int wire = 0; wire < form.wires(); ++wire) total += highest[wire] - lowest[wire];
  return total;
}

int WordProgram::depth() const {
  Levels level = first_levels(steps.begin(), steps.end());
  Levels ready{};
  for (const auto [target, source, a, b] : steps) {
    ready[target] = 1 + std::max(ready[target] + (a == level[target] ? 0 : 1),
                                 ready[source] + (b == level[source] ? 0 : 1));
    level[target] = +a;
  }
  return *std::max_element(ready.begin(), ready.begin() + form.order);
}

XorNetwork WordProgram::lowered(const Multiplier& multiplier) const {
  const int n = multiplier.program.wires();
  const std::array down_and_up{multiplier.program.inverse().network(), multiplier.program.network()};
  const Levels first = first_levels(steps.begin(), steps.end());
  XorNetwork network(form.order * n);
  std::vector<Multiples> wires;
  for (int wire = 0; wire < form.wires(); ++wire) {
    std::vector<int> bits(n, XorNetwork::kZero);
    if (wire != empty) std::iota(bits.begin(), bits.end(), (wire < empty ? wire : wire - 1) * n);
    wires.emplace_back(first[wire], std::move(bits));
  }
  for (const auto [target, source, a, b] : steps) {
    std::vector<int> sum = wires[target].at(a, down_and_up, network);
    const std::vector<int>& added = wires[source].at(b, down_and_up, network);
    for (int k = 0; k < n; ++k) sum[k] = network.add_xor(sum[k], added[k]);
    wires[target] = Multiples(a, std::move(sum));
  }
  const Levels last = first_levels(steps.rbegin(), steps.rend());
  for (int word = 0; word < form.order; ++word) {
    for (const int bit : wires[outputs[word]].at(last[outputs[word]], down_and_up, network))
      network.add_output(bit);
  }
  return network.pruned();
}

std::vector<std::string> WordProgram::lines() const {
  const auto name = [&](int wire) {
    return wire == empty ? "t" : fmt::format("x{}", wire < empty ? wire : wire - 1);
  };
  Levels level = first_levels(steps.begin(), steps.end());
  std::vector<std::string> text;
  text.reserve(steps.size() + form.order);
  bool is_empty = true;
  for (const auto [target, source, a, b] : steps) {
    const bool copies = target == empty && std::exchange(is_empty, false);
    text.push_back(fmt::format("{} = {}{}", name(target),
                               copies ? "" : term_text(a - level[target], name(target)) + " + ",
                               term_text(b - level[source], name(source))));
    level[target] = +a;
  }
  const Levels last = first_levels(steps.rbegin(), steps.rend());
  for (int word = 0; word < form.order; ++word)
    text.push_back(fmt::format("y{} = {}", word,
                               term_text(last[outputs[word]] - level[outputs[word]], name(outputs[word]))));
  return text;
}

}  // namespace mdsforge::networks
