// A beam search that reduces a matrix to a permutation by whole layers. A layer is a matching of row
// additions or of column additions. The cost of a state is the sum of a concave function of the weights of
// the rows and columns of the matrix and of its inverse (after Shi and Feng, Asiacrypt 2024). On their own
// side, the additions of a matching gain independently, so good matchings are drawn greedily. The beam then
// ranks them by the whole cost.
//
// A state that has a group of symmetries takes its additions by whole orbits. Its children may fall to a
// subgroup.
#include "mdsforge/optimize/in_place/layer_beam.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <unordered_set>

#include "mdsforge/base/arithmetic.hpp"
#include "mdsforge/base/cpu.hpp"

namespace mdsforge::in_place {
namespace {

// The cost of a line of weight 2. Costs are integers, so that they add up alike on any machine.
constexpr double kUnitOfCost = 1 << 18;
// The search has stalled when so many layers in a row give no lighter state.
constexpr int kPatience = 3;
// Only so many additions for each wire, those that gain most, are offered to a matching.
constexpr int kOffersPerWire = 4;
// The matchings drawn for each state and side. Each passes over offers with a chance of up to
// kMostChanceToSkip.
constexpr int kDraws = 10;
constexpr double kMostChanceToSkip = 0.7;
// The chance that a child gives up one more level of its parent's symmetry.
constexpr double kChanceToFall = 0.3;
// A layer never takes more than one part in so many of the work that is left.
constexpr int kFewestLayersLeft = 3;
// The states of one layer take at most so much memory.
constexpr double kMostBytes = 32e6;
// One unit of work compares so many pairs of lines, or draws and costs a matching on so many wires.
constexpr double kPairsPerWork = 100;
constexpr double kWiresPerWork = 12;

// Byte k of entry b is bit k of b, so that adding entries counts the ones in eight places at once.
constexpr auto kSpreadBits = [] {
  std::array<std::uint64_t, 256> table{};
  for (int k = 0; k < 256 * 8; ++k) table[k / 8] |= std::uint64_t(k / 8 >> k % 8 & 1) << k % 8 * 8;
  return table;
}();

struct Addition {
  std::uint8_t target;
  std::uint8_t source;
};

template <std::size_t kWords>
class Beam {
 public:
  Beam(const BitMatrix& matrix, const BeamParams& params, Random& random, Meter& meter)
      : wires_(matrix.rows()),
        params_(params),
        random_(random),
        meter_(meter),
        price_(static_cast<int>(params.price_of_step * kUnitOfCost)) {
    const SubgroupChain chain = random_chain(params.group, wires_, random);
    group_sizes_ = chain.sizes;
    group_[kColumns] = chain.elements;
    for (const Permutation& element : chain.elements) group_[kRows].push_back(on_rows(matrix, element));
    for (int weight = 1; weight <= wires_; ++weight) {
      const double logarithmic = logarithm(weight) / logarithm(2);
      const double root = (std::sqrt(weight) - 1) / (std::sqrt(2) - 1);
      cost_[weight] = static_cast<int>(kUnitOfCost * (logarithmic + params.steepness * (root - logarithmic)));
    }
    const BitMatrix inverse = matrix.inverse().value();
    for (const BitMatrix& lines : {matrix, inverse.transposed(), matrix.transposed(), inverse}) {
      for (const BitVector& line : lines) boost::to_block_range(line, lines_.emplace_back().begin());
    }
    history_.push_back({Node{.level = static_cast<int>(group_sizes_.size()) - 1}});
    additions_.emplace_back();
    for (const Line& line : lines_) history_[0][0].cost += cost_[weight(line)];
  }

  bool reduce(Factorisation& parts) {
    std::size_t best_layer = 0;
    Node best = history_[0][0];
    while (best.cost > 0 && history_.size() <= best_layer + kPatience && advance()) {
      const Node& lightest = *std::ranges::min_element(
          history_.back(), {}, [](const Node& node) { return std::pair(node.cost, node.steps); });
      if (lightest.cost < best.cost) std::tie(best, best_layer) = std::pair(lightest, history_.size() - 1);
    }
    std::array<std::vector<Factorisation::Step>, 2> backwards;
    Node node = best;
    for (std::size_t layer = best_layer; layer > 0; node = history_[--layer][node.parent]) {
      for (const auto [target, source] : additions_of(node, additions_[layer]))
        backwards[node.side].push_back({target, source});
    }
    for (const int side : {kRows, kColumns})
      parts.add(side, {backwards[side].rbegin(), backwards[side].rend()});
    return best.cost == 0;
  }

 private:
  using Line = std::array<std::uint64_t, kWords>;
  // For the matrix and for its transposed inverse, the weights of the lines that cross those of one side.
  using CrossingWeights = std::array<std::array<std::uint64_t, 8 * kWords>, 2>;

  struct Node {
    std::int64_t cost = 0;
    int steps = 0;
    int parent = 0;
    int side = 0;
    int level = 0;          // In the chain of subgroups.
    std::size_t first = 0;  // Its last layer is `count` additions from here on.
    int count = 0;
  };
  struct Offer {
    int gain;
    Addition addition;
  };

  static Line sum(Line a, const Line& b) {
    for (std::size_t w = 0; w < kWords; ++w) a[w] ^= b[w];
    return a;
  }
  static int weight(const Line& line) {
    int total = 0;
    for (const std::uint64_t word : line) total += count_ones(word);
    return total;
  }
  static std::span<const Addition> additions_of(const Node& node, const std::vector<Addition>& all) {
    return std::span(all).subspan(node.first, node.count);
  }
  [[nodiscard]] std::int64_t score(const Node& node) const {
    return node.cost == 0 ? node.steps : node.cost + std::int64_t{price_} * node.steps;
  }

  // A state is four arrays of lines. For each side, it has those of the matrix and then those of its
  // transposed inverse, which are its dual lines. Adding line s to line t adds dual line t to dual line s.
  [[nodiscard]] const Line* lines_of(int state, int side) const {
    return &lines_[(std::size_t{4} * state + std::size_t{2} * side) * wires_];
  }

  [[nodiscard]] double work_of_state() const {
    return 2 * wires_ * (wires_ * double{kWords} / kPairsPerWork + kDraws / kWiresPerWork);
  }

  // Replaces the states by their best children. Returns false if there is none, or after a stop.
  bool advance() {
    const int layers_left =
        std::max(params_.expected_layers - static_cast<int>(history_.size()), kFewestLayersLeft);
    const double widest = kMostBytes / (4.0 * wires_ * sizeof(Line));
    width_ =
        static_cast<int>(std::clamp(meter_.left().work() / (layers_left * work_of_state()), 1.0, widest));
    children_.clear();
    drawn_.clear();
    worst_score_ = std::numeric_limits<std::int64_t>::max();
    for (int state = 0; state < std::ssize(history_.back()); ++state) {
      if (meter_.budget().stopped()) return false;
      if (state > 0 && meter_.spent()) break;
      meter_.charge(work_of_state());
      for (const int side : {kRows, kColumns}) expand(state, side);
      if (std::ssize(children_) > 3 * width_) keep_best();
    }
    keep_best();
    std::vector<Line> next;
    next.reserve(4 * children_.size() * wires_);
    for (const Node& child : children_) {
      const Line* parent = lines_of(child.parent, 0);
      Line* state = &*next.insert(next.end(), parent, parent + 4 * wires_);
      Line* own = state + 2 * child.side * wires_;
      Line* crossing = state + 2 * (1 - child.side) * wires_;
      for (const auto [target, source] : additions_of(child, drawn_)) {
        add(own, crossing, target, source);
        add(own + wires_, crossing + wires_, source, target);
      }
    }
    lines_ = std::move(next);
    history_.push_back(children_);
    additions_.push_back(drawn_);
    return !children_.empty();
  }

  static void add(Line* own, Line* crossing, int target, int source) {
    own[target] = sum(own[target], own[source]);
    for (std::size_t w = 0; w < kWords; ++w) {
      for (std::uint64_t bits = own[source][w]; bits != 0; bits &= bits - 1)
        crossing[64 * w + std::countr_zero(bits)][target / 64] ^= std::uint64_t{1} << target % 64;
    }
  }

  // States of equal cost nearly always differ only in the order of their lines, so one of them is kept.
  void keep_best() {
    std::ranges::sort(children_, {},
                      [&](const Node& node) { return std::tuple(score(node), -node.level, node.first); });
    std::unordered_set<std::int64_t> seen;
    std::vector<Addition> kept;
    std::erase_if(children_, [&](const Node& node) {
      return std::ssize(seen) == width_ || !seen.insert(node.cost).second;
    });
    for (Node& node : children_) {
      const auto own = additions_of(node, drawn_);
      node.first = kept.size();
      kept.insert(kept.end(), own.begin(), own.end());
    }
    drawn_ = std::move(kept);
    if (std::ssize(children_) == width_) worst_score_ = score(children_.back());
  }

  void expand(int state, int side) {
    const Node& parent = history_.back()[state];
    const Line* lines = lines_of(state, side);
    std::int64_t own_cost = 0;
    CrossingWeights crossing{};
    for (int k = 0; k < 2 * wires_; ++k) {
      own_cost += line_costs_[k] = cost_[weight(lines[k])];
      const int at = k % wires_;
      crossing[k / wires_][at / 8] |= std::uint64_t(weight(lines_of(state, 1 - side)[k])) << at % 8 * 8;
    }
    list_offers(lines);
    for (int draw = 0; draw < kDraws && !offers_.empty(); ++draw) {
      Node child{own_cost, parent.steps, state, side, parent.level, drawn_.size()};
      while (child.level > 0 && draw > 0 && random_.chance(kChanceToFall)) --child.level;
      child.cost -= draw_matching(child, draw == 0 ? 0 : kMostChanceToSkip * random_.fraction());
      child.count = static_cast<int>(drawn_.size() - child.first);
      child.steps += child.count;
      child.cost += crossing_cost(lines, crossing, additions_of(child, drawn_));
      if (child.count > 0 && score(child) < worst_score_) {
        children_.push_back(child);
      } else {
        drawn_.resize(child.first);
      }
    }
  }

  void list_offers(const Line* lines) {
    const Line* duals = lines + wires_;
    const int* dual_costs = &line_costs_[wires_];
    const int least = price_ / 2;
    offers_.resize(static_cast<std::size_t>(wires_) * wires_);
    std::size_t count = 0;
    for (int i = 0; i < wires_; ++i) {
      for (int j = 0; j < i; ++j) {
        const int after = cost_[weight(sum(lines[i], lines[j]))] + cost_[weight(sum(duals[i], duals[j]))];
        for (const auto& [target, source] : {std::pair{i, j}, {j, i}}) {
          const int gain = line_costs_[target] + dual_costs[source] - after;
          offers_[count] = {gain, {static_cast<std::uint8_t>(target), static_cast<std::uint8_t>(source)}};
          count += gain >= least ? 1 : 0;
        }
      }
    }
    offers_.resize(count);
    random_.shuffle(offers_);
    std::ranges::stable_sort(offers_, std::greater(), &Offer::gain);
    offers_.resize(std::min<std::size_t>(count, std::size_t{kOffersPerWire} * wires_));
  }

  // Takes the offers in order, but puts each off to a second pass with the chance `skip`. Returns their gain.
  std::int64_t draw_matching(const Node& child, double skip) {
    std::array<bool, 64 * kWords> busy{};
    std::int64_t gain = 0;
    const int orbit = group_sizes_[child.level];
    for (const double chance : {skip, 0.0}) {
      for (const Offer& offer : offers_) {
        const auto [target, source] = offer.addition;
        if (busy[target] || busy[source] || (chance > 0 && random_.chance(chance))) continue;
        const std::size_t before = drawn_.size();
        bool fits = true;
        for (int k = 0; k < orbit && fits; ++k) {
          const Addition image{static_cast<std::uint8_t>(group_[child.side][k][target]),
                               static_cast<std::uint8_t>(group_[child.side][k][source])};
          if (!busy[image.target] && !busy[image.source]) {
            busy[image.target] = busy[image.source] = true;
            drawn_.push_back(image);
          } else {
            fits = std::any_of(drawn_.begin() + before, drawn_.end(), [&](Addition one) {
              return one.target == image.target && one.source == image.source;
            });
          }
        }
        for (; !fits && drawn_.size() > before; drawn_.pop_back())
          busy[drawn_.back().target] = busy[drawn_.back().source] = false;
        gain += std::int64_t{offer.gain} * static_cast<int>(drawn_.size() - before);
      }
    }
    return gain;
  }

  [[nodiscard]] std::int64_t crossing_cost(const Line* lines, CrossingWeights weights,
                                           std::span<const Addition> layer) const {
    const auto change = [&](int dual, int target, int source) {
      const Line& old = lines[dual * wires_ + target];
      const Line now = sum(old, lines[dual * wires_ + source]);
      for (int byte = 0; 8 * byte < wires_; ++byte)
        weights[dual][byte] += kSpreadBits[now[byte / 8] >> byte % 8 * 8 & 0xff] -
                               kSpreadBits[old[byte / 8] >> byte % 8 * 8 & 0xff];
    };
    for (const auto [target, source] : layer) {
      change(0, target, source);
      change(1, source, target);
    }
    std::int64_t cost = 0;
    for (const auto& bytes : weights) {
      for (int k = 0; k < wires_; ++k) cost += cost_[bytes[k / 8] >> k % 8 * 8 & 0xff];
    }
    return cost;
  }

  int wires_;
  const BeamParams& params_;
  Random& random_;
  Meter& meter_;
  int price_;
  int width_ = 1;
  std::array<int, kMostWiresOfBeam + 1> cost_{};   // Of a line, by its weight.
  std::array<std::vector<Permutation>, 2> group_;  // For each side.
  std::vector<int> group_sizes_;

  std::vector<std::vector<Node>> history_;        // The states after each layer.
  std::vector<std::vector<Addition>> additions_;  // What those states point into.
  std::vector<Line> lines_;                       // Of the latest states.

  std::vector<Node> children_;
  std::vector<Addition> drawn_;   // What the children point into.
  std::int64_t worst_score_ = 0;  // A child must be better than this to be kept.
  std::array<int, 2 * 64 * kWords> line_costs_{};
  std::vector<Offer> offers_;
};

}  // namespace

bool reduce_by_layers(Factorisation& parts, const BeamParams& params, Random& random, Meter& meter) {
  return parts.core.rows() <= 64 ? Beam<1>(parts.core, params, random, meter).reduce(parts)
                                 : Beam<4>(parts.core, params, random, meter).reduce(parts);
}

}  // namespace mdsforge::in_place
