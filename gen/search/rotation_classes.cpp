#include "mdsforge/search/rotation_classes.hpp"

#include <bit>

namespace mdsforge {
namespace {

// The least power of the Frobenius map that fixes lambda; its powers keep the cell's MDS rows.
int frobenius_step(const Field& field, Element lambda) {
  int step = 1;
  while (field.frobenius(lambda, step) != lambda) ++step;
  return step;
}

// Bits that can be read 64 at a time from any offset.
class BitStrip {
 public:
  explicit BitStrip(std::size_t bits) : words_(bits / 64 + 2) {}
  void assign(std::size_t at, bool value) {
    words_[at / 64] = (words_[at / 64] & ~(1ULL << (at % 64))) | (value ? 1ULL << (at % 64) : 0);
  }
  [[nodiscard]] std::uint64_t window(std::size_t at) const {
    return words_[at / 64] >> (at % 64) | words_[at / 64 + 1] << 1 << (63 - at % 64);
  }

 private:
  std::vector<std::uint64_t> words_;
};

// Up to scale, a row is its cyclic sequence of ratios r_j = h[j+1] / h[j], closed by h[0] / (lambda h[m-1]).
// Rotating the row rotates them. So count only rows whose r_0 is the least element of the least Frobenius
// class among the ratios; with `ties` ratios in that class, each stands for m * class size / ties rows.
// Ratios are handled as logarithms.
class ClassCounter {
 public:
  ClassCounter(CellSpace& space, Meter& meter)
      : field_(space.spec().field),
        kernel_(*space.kernel()),
        meter_(meter),
        sweep_work_(space.sweep_work()),
        m_(space.spec().order),
        units_(field_.size() - 1),
        log_lambda_(field_.log(space.cell().lambda)),
        class_of_(units_, units_),
        allowed_{BitStrip(units_), BitStrip(2 * std::size_t{units_})},
        tied_{allowed_} {
    const std::uint64_t multiplier =
        field_.log(field_.frobenius(field_.generator(), frobenius_step(field_, space.cell().lambda)));
    for (std::uint32_t least = 0; least < units_; ++least) {
      if (class_of_[least] != units_) continue;
      auto& members = classes_.emplace_back();
      for (std::uint32_t k = least; class_of_[k] == units_; k = k * multiplier % units_)
        class_of_[members.emplace_back(k)] = least;
    }
  }

  std::optional<BigCount> run(Part part) {
    part_ = part;
    BigCount total = 0;
    kernel_.set_coefficient(0, 1);
    for (const auto& members : classes_) mark(members, allowed_, true);
    for (const auto& members : classes_) {
      least_ = members[0];
      by_ties_.assign(m_ + 1, 0);
      mark(members, tied_, true);
      if ((m_ > 3 || mine()) && kernel_.set_coefficient(1, field_.exp(least_)) && !descend(2, least_, 1))
        return std::nullopt;
      mark(members, tied_, false);
      mark(members, allowed_, false);
      for (int ties = 1; ties <= m_; ++ties)
        total += BigCount(by_ties_[ties]) * (members.size() * m_ * (kCountScale / ties));
    }
    return total;
  }

 private:
  bool mine() { return dealt_++ % part_.count == part_.index; }

  // Strip 0 is indexed by a logarithm; strip 1, twice over, by its negative.
  void mark(const std::vector<std::uint32_t>& logs, std::array<BitStrip, 2>& strips, bool value) const {
    for (const std::uint32_t k : logs) {
      strips[0].assign(k, value);
      strips[1].assign((units_ - k) % units_, value);
      strips[1].assign((units_ - k) % units_ + units_, value);
    }
  }

  bool descend(int index, std::uint32_t previous, int ties) {
    if (index == m_ - 1) {
      sweep(previous, ties);
      return ++sweeps_ % 64 != 0 || !meter_.spent();
    }
    for (std::uint32_t ratio = least_; ratio < units_; ++ratio) {
      if (class_of_[ratio] < least_ || (index == 2 && !mine())) continue;
      const std::uint32_t log = previous + ratio - (previous + ratio >= units_ ? units_ : 0);
      if (!kernel_.set_coefficient(index, field_.exp(log))) continue;
      if (!descend(index + 1, log, ties + (class_of_[ratio] == least_ ? 1 : 0))) return false;
    }
    return true;
  }

  // In lane k the last but one ratio has logarithm k, and the closing one -(k + previous + log lambda).
  void sweep(std::uint32_t previous, int ties) {
    const std::uint32_t offset = (previous + log_lambda_) % units_;
    for (std::uint32_t first = least_; first < units_; first += MdsKernel::kLanes) {
      const auto alive = kernel_.sweep(
          previous + first, static_cast<int>(std::min<std::uint32_t>(units_ - first, MdsKernel::kLanes)));
      for (std::size_t w = 0; w < alive.size(); ++w) {
        if (alive[w] == 0) continue;
        const std::size_t k = first + 64 * w;
        const std::uint64_t counted = alive[w] & allowed_[0].window(k) & allowed_[1].window(k + offset);
        const std::uint64_t one = tied_[0].window(k);
        const std::uint64_t other = tied_[1].window(k + offset);
        by_ties_[ties] += std::popcount(counted & ~(one | other));
        by_ties_[ties + 1] += std::popcount(counted & (one ^ other));
        by_ties_[ties + 2] += std::popcount(counted & one & other);
      }
      meter_.charge(sweep_work_);
    }
  }

  const Field& field_;
  MdsKernel& kernel_;
  Meter& meter_;
  double sweep_work_;
  int m_;
  std::uint32_t units_;
  std::uint32_t log_lambda_;
  std::vector<std::uint32_t> class_of_;  // The least logarithm of each one's class.
  std::vector<std::vector<std::uint32_t>> classes_;
  std::array<BitStrip, 2> allowed_;
  std::array<BitStrip, 2> tied_;
  Part part_;
  std::uint64_t dealt_ = 0;
  std::uint64_t sweeps_ = 0;
  std::uint32_t least_ = 0;
  std::vector<std::uint64_t> by_ties_;
};

}  // namespace

std::optional<BigCount> count_by_rotation_classes(CellSpace& space, Part part, Meter& meter) {
  return ClassCounter(space, meter).run(part);
}

double rotation_class_saving(const SearchSpec& spec, const Cell& cell) {
  return static_cast<double>(frobenius_step(spec.field, cell.lambda)) / spec.field.degree() /
         (spec.order - 2);
}

}  // namespace mdsforge
