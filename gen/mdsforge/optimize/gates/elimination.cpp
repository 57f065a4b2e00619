// Factors a matrix into elementary matrices, as Xiang et al. do ("Optimizing Implementations of Linear
// Layers", ToSC 2020). It adds rows to rows and columns to columns, at one gate each, until what is left is
// sparse or a permutation. A greedy step takes the addition that most lowers the weights of the rows or
// columns, which are both called lines. For an in-place program, the weights of the inverse count too.
//
// The moves made so far, undone on the matrix that is left, always give the original.
#include "mdsforge/optimize/gates/elimination.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "mdsforge/base/arithmetic.hpp"
#include "mdsforge/base/cpu.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/optimize/symmetry.hpp"

namespace mdsforge::gates {
namespace {

// A run takes the cost of a line to be its weight, the root of that, or the logarithm, times one of these. At
// the usual weights, all three costs fall about equally when a one is removed.
constexpr double kLinearCost = 256;
constexpr double kRootCost = 1536;
constexpr double kLogCost = 2048;

// Scores get 0, 1 or 2 times this much noise, so that runs differ. It is about half the cost of a one.
constexpr int kScoreNoise = 160;

// This share of a budget goes to runs from the start. Later runs keep the first steps of the best one.
constexpr double kShareOfFreshStarts = 0.2;

// One unit of work compares so many pairs of words, with the inverse and without it.
constexpr double kPairsPerWorkWithInverse = 64.0;
constexpr double kPairsPerWork = 96.0;

using Step = InPlaceProgram::Step;

// The rows, or the columns, of a matrix in one flat array.
class Lines {
 public:
  Lines() = default;
  explicit Lines(const BitMatrix& matrix)
      : count_(matrix.rows()),
        words_((matrix.columns() + 63) / 64),
        bits_(static_cast<std::size_t>(count_) * words_) {
    for (int i = 0; i < count_; ++i) boost::to_block_range(matrix[i], line(i));
  }

  [[nodiscard]] int count() const { return count_; }
  [[nodiscard]] int words() const { return words_; }
  [[nodiscard]] const std::uint64_t* line(int i) const {
    return &bits_[static_cast<std::size_t>(i) * words_];
  }
  std::uint64_t* line(int i) { return &bits_[static_cast<std::size_t>(i) * words_]; }
  [[nodiscard]] bool bit(int i, int k) const { return ((line(i)[k / 64] >> (k % 64)) & 1) != 0; }

  [[nodiscard]] int weight(int i) const {
    int total = 0;
    for (int w = 0; w < words_; ++w) total += count_ones(line(i)[w]);
    return total;
  }

  [[nodiscard]] int distance(int i, int j) const {
    if (words_ == 1) return count_ones(bits_[i] ^ bits_[j]);
    int total = 0;
    for (int w = 0; w < words_; ++w) total += count_ones(line(i)[w] ^ line(j)[w]);
    return total;
  }

  void copy_transposed(const Lines& other) {
    std::fill(bits_.begin(), bits_.end(), 0);
    for (int i = 0; i < count_; ++i) {
      for (int k = 0; k < other.count_; ++k) line(i)[k / 64] |= (other.bit(k, i) ? 1ULL : 0) << (k % 64);
    }
  }

  // Adds one line to another.
  void add(int target, int source) {
    for (int w = 0; w < words_; ++w) line(target)[w] ^= line(source)[w];
  }

  // Does the same, and also updates `crossing`, which is the transpose of this matrix.
  void add(int target, int source, Lines& crossing) {
    add(target, source);
    for (int w = 0; w < words_; ++w) {
      for (auto bits = line(source)[w]; bits != 0; bits &= bits - 1) {
        crossing.line(w * 64 + std::countr_zero(bits))[target / 64] ^= 1ULL << (target % 64);
      }
    }
  }

 private:
  int count_ = 0;
  int words_ = 0;
  std::vector<std::uint64_t> bits_;
};

struct Move {
  int side;
  Step step;
};

class Eliminator {
 public:
  Eliminator(const BitMatrix& matrix, const std::optional<BitMatrix>& inverse, Random& random, Meter& meter)
      : random_(random),
        meter_(meter),
        lines_{Lines(matrix), Lines(matrix.transposed())},
        tracks_inverse_(inverse) {
    if (inverse) dual_ = {Lines(inverse->transposed()), Lines(*inverse)};
    // A concave cost makes the run finish light lines first.
    const int shape = random.below(3);
    cost_.resize(std::max(matrix.rows(), matrix.columns()) + 1);
    for (std::size_t w = 1; w < cost_.size(); ++w) {
      const auto x = static_cast<double>(w);
      cost_[w] = static_cast<int>(std::lround(shape == 0   ? kLinearCost * x
                                              : shape == 1 ? kRootCost * std::sqrt(x)
                                                           : kLogCost * logarithm(x)));
    }
    noise_ = 1 + random.below(3) * kScoreNoise;
  }

  // Takes the best step that removes at least `least_gain` ones, if there is one.
  bool greedy_step(int least_gain) {
    int best = 0;
    Move best_move{};
    int ties = 0;
    for (int side = 0; side < 2; ++side) {
      const int count = lines_[side].count();
      weights_.resize(count);
      for (int i = 0; i < count; ++i)
        weights_[i] = {lines_[side].weight(i), tracks_inverse_ ? dual_[side].weight(i) : 0};
      for (int i = 0; i < count; ++i) {
        for (int j = 0; j < i; ++j) {
          const int sum = lines_[side].distance(i, j);
          const int dual_sum = tracks_inverse_ ? dual_[side].distance(i, j) : 0;
          for (const Step step : {Step{i, j}, Step{j, i}}) {
            const int old = weights_[step.target][0];
            const int dual_old = weights_[step.source][1];
            if (old - sum + dual_old - dual_sum < least_gain) continue;
            int score = cost_[old] - cost_[sum] + cost_[dual_old] - cost_[dual_sum];
            if (ties > 0 && score + noise_ <= best) continue;
            score += random_.below(noise_);
            if (score > best) ties = 0;
            if (ties > 0 && score != best) continue;
            if (random_.below(++ties) == 0) std::tie(best, best_move) = std::pair(score, Move{side, step});
          }
        }
      }
      meter_.charge(count * count * lines_[side].words() /
                    (tracks_inverse_ ? kPairsPerWorkWithInverse : kPairsPerWork));
    }
    if (ties > 0) apply(best_move.side, best_move.step);
    return ties > 0;
  }

  // Clears position k from all of `among` but one, which is returned. Adding each line to its neighbour in
  // sorted order clears the positions that follow too, as far as the two agree. With `keep`, that one stays
  // and the others keep their order, so that a triangular matrix stays triangular.
  int clear(int side, int k, const std::vector<int>& among, int keep = -1) {
    const Lines& lines = lines_[side];
    std::vector<int> holders;
    std::copy_if(among.begin(), among.end(), std::back_inserter(holders),
                 [&](int i) { return lines.bit(i, k); });
    std::sort(holders.begin(), holders.end(), [&](int a, int b) {
      if (keep >= 0) return std::pair(a != keep, a) < std::pair(b != keep, b);
      for (int w = 0; w < lines.words(); ++w) {
        const std::uint64_t differing = lines.line(a)[w] ^ lines.line(b)[w];
        if (differing != 0) return (lines.line(b)[w] & differing & -differing) != 0;
      }
      return false;
    });
    for (std::size_t h = holders.size() - 1; h > 0; --h) apply(side, {holders[h], holders[h - 1]});
    meter_.charge(static_cast<double>(holders.size()) * lines.words());
    return holders[0];
  }

  void apply(int side, Step step) {
    moves_.push_back({side, step});
    if (one_sided_) return lines_[side].add(step.target, step.source);
    lines_[side].add(step.target, step.source, lines_[1 - side]);
    if (tracks_inverse_) dual_[side].add(step.source, step.target, dual_[1 - side]);
  }

  // Runs steps that look at one side alone, and brings the other up to date only after them, which on a large
  // matrix is a hundred times less work. The inverse is not tracked from then on.
  template <class Steps>
  void on_one_side(int side, Steps steps) {
    one_sided_ = true;
    tracks_inverse_ = false;
    steps();
    one_sided_ = false;
    lines_[1 - side].copy_transposed(lines_[side]);
  }

  [[nodiscard]] const std::vector<Move>& moves() const { return moves_; }
  [[nodiscard]] const Lines& lines(int side) const { return lines_[side]; }

  [[nodiscard]] Factorisation result() const {
    Factorisation out{BitMatrix(lines_[kRows].count(), lines_[kColumns].count())};
    for (const auto [side, step] : moves_) out.additions[side].push_back(step);
    for (int i = 0; i < out.core.rows(); ++i) {
      boost::from_block_range(lines_[0].line(i), lines_[0].line(i) + lines_[0].words(), out.core[i]);
    }
    return out;
  }

 private:
  Random& random_;
  Meter& meter_;
  std::array<Lines, 2> lines_;
  bool tracks_inverse_;
  bool one_sided_ = false;
  std::array<Lines, 2> dual_;  // The transposed inverse.
  std::vector<Move> moves_;
  std::vector<int> cost_;
  int noise_;
  std::vector<std::array<int, 2>> weights_;
};

// Clears the row and the column of one pivot, in the lightest line. Returns false for a permutation.
bool pivot_once(Eliminator& work) {
  const int n = work.lines(0).count();
  int best_side = -1;
  int best = 0;
  for (int side = 0; side < 2; ++side) {
    for (int k = 0; k < n; ++k) {
      const int weight = work.lines(1 - side).weight(k);
      if (weight < 2 || (best_side >= 0 && weight >= work.lines(1 - best_side).weight(best))) continue;
      best_side = side;
      best = k;
    }
  }
  if (best_side < 0) return false;
  const int survivor = work.clear(best_side, best, identity_permutation(n));
  work.clear(1 - best_side, survivor, identity_permutation(n), best);
  return true;
}

void triangulate_twice(Eliminator& work) {
  const int n = work.lines(0).count();
  std::vector<int> open = identity_permutation(n);
  std::vector<int> pivot_row(n);
  work.on_one_side(0, [&] {
    for (int k = 0; k < n; ++k) std::erase(open, pivot_row[k] = work.clear(0, k, open));
  });
  work.on_one_side(1, [&] {
    for (int k = 0; k < n; ++k) work.clear(1, pivot_row[k], identity_permutation(n), k);
  });
}

}  // namespace

Factorisation eliminate(const BitMatrix& matrix, int least_gain, Random& random, Meter& meter) {
  Eliminator work(matrix, std::nullopt, random, meter);
  while (work.greedy_step(least_gain) && !meter.spent()) {
  }
  return work.result();
}

InPlaceProgram eliminate_fully(const BitMatrix& matrix, Random& random, Meter& meter) {
  const auto inverse = matrix.inverse();
  if (!inverse) throw InputError("an in-place program needs a square, invertible matrix");
  const bool greedy = matrix.rows() <= kMaxEliminationSize;
  std::vector<Move> best;
  Factorisation parts;
  do {
    Eliminator work(matrix, greedy ? inverse : std::nullopt, random, meter);
    // After some fresh starts, keep the opening of the best run and try other endings.
    const std::size_t kept =
        meter.progress() < kShareOfFreshStarts ? 0 : random.below(random.below(best.size()) + 1);
    for (std::size_t k = 0; k < kept; ++k) work.apply(best[k].side, best[k].step);
    const auto hopeless = [&] { return !best.empty() && work.moves().size() > best.size(); };
    while (greedy && !meter.spent() && !hopeless() && (work.greedy_step(1) || pivot_once(work))) {
    }
    if (!hopeless()) triangulate_twice(work);
    if (hopeless()) continue;
    best = work.moves();
    parts = work.result();
  } while (greedy && !best.empty() && !meter.spent());
  return parts.program();
}

}  // namespace mdsforge::gates
