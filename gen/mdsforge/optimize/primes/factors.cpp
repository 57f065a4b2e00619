// Cuts a matrix into k x k blocks, and looks for a structure among them that needs fewer than k^2 products of
// blocks. The blocks that result are treated in the same way.
//
// A circulant of order m multiplies polynomials modulo x^m - lambda. With z = x^(m/k), splitting its block
// circulant is the Chinese remainder theorem for z^k - 1 = (z - 1)(z^(k-1) + ... + 1). The second part is a
// Toeplitz matrix, for which Karatsuba's method needs no additions on the side of the constants (Winograd,
// "Arithmetic complexity of computations", 1980). Hadamard matrices split like circulants.
#include "mdsforge/optimize/primes/factors.hpp"

#include <set>

#include "mdsforge/algebra/mds.hpp"
#include "mdsforge/algebra/polynomials.hpp"
#include "mdsforge/families/theta_circulant.hpp"
#include "mdsforge/optimize/primes/sum_walk.hpp"

namespace mdsforge::primes {
namespace {

// An entry of more bits is always a product.
constexpr int kMostBitsByDoublings = 16;
// Karatsuba's method may take sums or differences. They are both tried only up to this order, since the
// number of blocks to look at grows with a power of the choices.
constexpr int kMostWordsWithBothSigns = 8;
// A root of lambda makes all constants full-sized. Entries of up to so many bits are better off without that.
// So are any that leave room for late reduction, when a product costs no more than a sum.
constexpr int kMostBitsWithoutRoots = 8;
// A small block that is used many times has its sums shared first, with so much work.
constexpr int kMostWordsOfSharedBlock = 6;
constexpr double kWorkOfSharedBlock = 1e5;
constexpr double kWorkOfEntry = 2;

// Inputs with entries of one magnitude are summed first. Magnitudes of up to `bits` are then cut into signed
// binary digits, which Horner's rule joins.
Term sum_of_row(Draft& draft, const AnyMatrix& matrix, int i, int bits) {
  std::map<Integer, Term> by_magnitude;
  for (int j = 0; j < matrix.columns(); ++j) {
    const Integer entry = nearest_zero(matrix(i, j), matrix.field().size());
    Term& term = by_magnitude[abs(entry)];
    if (entry != 0) term = draft.sum(term, {j, entry < 0});
  }
  Terms digits(bits + 1);
  Term products;
  for (const auto& [magnitude, term] : by_magnitude) {
    if (bit_length(magnitude) > bits) {
      products = draft.sum(products, draft.product(term, magnitude));
      continue;
    }
    for (std::uint64_t rest = magnitude.get_ui(), place = 0; rest > 0; ++place) {
      const bool borrows = rest % 4 == 3 && rest > 3;
      if (rest % 2 == 1) digits[place] = draft.sum(digits[place], term.negated(borrows));
      rest = rest / 2 + (borrows ? 1 : 0);
    }
  }
  Term total;
  for (int place = bits; place >= 0; --place) total = draft.sum(draft.sum(total, total), digits[place]);
  return draft.sum(total, products);
}

// Gives a + factor b.
AnyMatrix plus_multiple(AnyMatrix a, const Integer& factor, const AnyMatrix& b) {
  const Integer residue = residue_of(factor, a.field().size());
  for (int i = 0; i < a.rows(); ++i) {
    for (int j = 0; j < a.columns(); ++j) a.field().add_product(a(i, j), residue, b(i, j));
  }
  return a;
}

AnyMatrix multiple_of(const AnyMatrix& matrix, const Integer& factor) {
  return plus_multiple({matrix.field(), matrix.rows(), matrix.columns()}, factor, matrix);
}

// The c with a = c b, if there is one.
std::optional<Integer> ratio_of(const AnyMatrix& a, const AnyMatrix& b) {
  const auto place = std::ranges::find_if(b.entries(), [](const Integer& entry) { return entry != 0; });
  const Integer ratio = place == b.entries().end()
                            ? Integer(1)
                            : a.field().div(a.entries()[place - b.entries().begin()], *place);
  return a == multiple_of(b, ratio) ? std::optional(ratio) : std::nullopt;
}

// A square matrix as `count` x `count` blocks.
struct Blocks {
  const AnyMatrix& whole;
  int count;
  int size = whole.rows() / count;

  [[nodiscard]] AnyMatrix at(int i, int j) const {
    return whole.submatrix(entries_of_words({i}, size), entries_of_words({j}, size));
  }
  [[nodiscard]] Terms inputs(int j) const { return Draft::input_terms(j * size, size); }
  template <class Test>
  [[nodiscard]] bool all(Test test) const {
    for (int k = 0; k < count * count; ++k) {
      if (!test(k / count, k % count)) return false;
    }
    return true;
  }
};

Draft with_outputs(Draft draft, const std::vector<Terms>& parts) {
  for (const Terms& part : parts) draft.outputs.insert(draft.outputs.end(), part.begin(), part.end());
  return draft;
}

class Factoriser {
 public:
  Factoriser(const AnyMatrix& matrix, int price_of_product, Meter& meter)
      : field_(matrix.field()),
        price_of_product_(price_of_product),
        takes_roots_(bit_length(largest_entry(matrix)) >
                     (price_of_product == 1 ? bit_length(field_.size()) / 2 : kMostBitsWithoutRoots)),
        meter_(meter) {}

  const Draft& best(const AnyMatrix& matrix) {
    if (const auto known = best_.find(matrix.entries()); known != best_.end()) return known->second;
    Draft best = by_rows(matrix, price_of_product_, meter_);
    bool structured = false;
    const auto offer = [&](auto make) {
      std::optional<Draft> other = structured && meter_.spent() ? std::nullopt : make();
      structured |= other.has_value();
      if (other && other->price(price_of_product_) < best.price(price_of_product_)) best = std::move(*other);
      return other.has_value();
    };
    const int order = matrix.square() && weight(matrix.entries()) > matrix.rows() ? matrix.rows() : 0;
    // Any other structure of a Kronecker product is found in its two factors.
    for (int count = 2; count < order; ++count) {
      if (order % count == 0) offer([&] { return kronecker({matrix, count}); });
    }
    const bool is_product = structured;
    bool split = is_product;
    for (int count = 2; count <= order && !is_product; ++count) {
      const Blocks blocks{matrix, count};
      const auto lambda = order % count == 0 && is_probable_prime(count) ? lambda_of(blocks) : std::nullopt;
      if (lambda) offer([&] { return *lambda == 1 ? circulant(blocks) : untwisted(blocks, *lambda); });
      split |= lambda == 1;
    }
    for (int count = 2; count <= order; ++count) {
      if (split || order % count != 0 || !is_probable_prime(count)) continue;
      split = offer([&] { return karatsuba({matrix, count}, false); });
      if (order <= kMostWordsWithBothSigns) offer([&] { return karatsuba({matrix, count}, true); });
    }
    if (order > 2) offer([&] { return plus_diagonal(matrix); });
    return best_.emplace(matrix.entries(), std::move(best)).first->second;
  }

  // The program of a product of matrices, which are listed in the order of their use.
  Draft in_turn(const std::vector<AnyMatrix>& matrices) {
    Draft draft(matrices[0].columns());
    draft.outputs = Draft::input_terms(0, draft.inputs());
    for (const AnyMatrix& matrix : matrices) draft.outputs = draft.append(best(matrix), draft.outputs);
    return draft;
  }

 private:
  // The factor on the blocks that wrap round, if the blocks form a circulant that can be split.
  [[nodiscard]] std::optional<Integer> lambda_of(const Blocks& blocks) const {
    auto lambda = ratio_of(blocks.at(1, 0), blocks.at(0, blocks.count - 1));
    const bool holds =
        lambda && *lambda != 0 && field_.size() != blocks.count && blocks.all([&](int i, int j) {
          return blocks.at(i, j) ==
                 multiple_of(blocks.at(0, (j - i + blocks.count) % blocks.count), j < i ? *lambda : 1);
        });
    return holds ? lambda : std::nullopt;
  }

  // The mean of the blocks acts on the sum of the inputs, and what is left of them on the inputs'
  // differences.
  std::optional<Draft> circulant(const Blocks& blocks) {
    const int last = blocks.count - 1;
    Draft draft(blocks.whole.rows());
    AnyMatrix mean(field_, blocks.size, blocks.size);
    Terms total(blocks.size);
    Terms differences;
    for (int j = 0; j <= last; ++j) {
      mean = plus_multiple(mean, field_.inv(residue_of(blocks.count, field_.size())), blocks.at(0, j));
      total = draft.sums(total, blocks.inputs(j));
      if (j < last)
        std::ranges::copy(draft.sums(blocks.inputs(j), blocks.inputs(last), true),
                          std::back_inserter(differences));
    }
    AnyMatrix rest(field_, last * blocks.size, last * blocks.size);
    for (int i = 0; i < rest.rows(); ++i) {
      for (int j = 0; j < rest.rows(); ++j)
        rest(i, j) = field_.sub(blocks.whole(i, j), mean(i % blocks.size, j % blocks.size));
    }
    const Terms common = draft.append(best(mean), total);
    const Terms own = draft.append(best(rest), differences);
    std::vector<Terms> parts(blocks.count, common);
    for (int i = 0; i < last; ++i) {
      const auto first = own.begin() + std::ptrdiff_t{i} * blocks.size;
      parts[i] = draft.sums(parts[i], {first, first + blocks.size});
      parts[last] = draft.sums(parts[last], {first, first + blocks.size}, true);
    }
    return with_outputs(std::move(draft), parts);
  }

  // A root of lambda turns the blocks into a plain circulant.
  std::optional<Draft> untwisted(const Blocks& blocks, const Integer& lambda) {
    std::set<Integer> roots;
    if (blocks.count % 2 == 1 && lambda == field_.neg(1)) {
      roots.insert(lambda);
    } else if (takes_roots_) {
      AnyRow polynomial(blocks.count + 1);
      polynomial.front() = field_.neg(lambda);
      polynomial.back() = 1;
      for (const auto& [factor, times] : factors_of(field_, polynomial)) {
        if (factor.size() == 2) roots.insert(field_.neg(factor[0]));
      }
    }
    if (roots.empty()) return std::nullopt;
    AnyRow powers;
    for (int i = 0; i < blocks.whole.rows(); ++i)
      powers.push_back(field_.pow(*roots.begin(), i / blocks.size));
    const AnyMatrix twist = AnyMatrix::diagonal(field_, powers);
    const AnyMatrix back = twist.inverse().value();
    return in_turn({back, back * blocks.whole * twist, twist});
  }

  // With its columns of blocks in reverse, a Toeplitz matrix is symmetric. One product then serves two
  // blocks.
  std::optional<Draft> karatsuba(const Blocks& blocks, bool subtract) {
    const int last = blocks.count - 1;
    if (!blocks.all([&](int i, int j) { return blocks.at(i, last - j) == blocks.at(j, last - i); }))
      return std::nullopt;
    Draft draft(blocks.whole.rows());
    std::vector<Terms> parts(blocks.count, Terms(blocks.size));
    for (int i = 0; i <= last; ++i) {
      AnyMatrix own = blocks.at(i, last - i);
      for (int j = 0; j <= last; ++j) {
        if (j != i) own = plus_multiple(own, subtract ? 1 : -1, blocks.at(i, last - j));
        if (j <= i) continue;
        const Terms shared =
            draft.append(best(blocks.at(i, last - j)),
                         draft.sums(blocks.inputs(last - i), blocks.inputs(last - j), subtract));
        parts[i] = draft.sums(parts[i], shared, subtract);
        parts[j] = draft.sums(parts[j], shared);
      }
      parts[i] = draft.sums(parts[i], draft.append(best(own), blocks.inputs(last - i)));
    }
    return with_outputs(std::move(draft), parts);
  }

  Draft with_sums_shared(const Draft& block) {
    if (block.inputs() <= 2 || block.inputs() > kMostWordsOfSharedBlock || meter_.spent()) return block;
    Random random(block.inputs());
    Meter own(meter_.within(kWorkOfSharedBlock));
    meter_.charge(own.budget());
    return Draft(share_sums(block.finished(), price_of_product_, random, own));
  }

  // If all blocks are multiples of one, that one is applied once to each part of the input.
  std::optional<Draft> kronecker(const Blocks& blocks) {
    AnyMatrix unit = blocks.at(0, 0);
    for (int j = 1; j < blocks.count; ++j) {
      const Integer largest = largest_entry(blocks.at(0, j));
      if (largest != 0 && (largest < largest_entry(unit) || largest_entry(unit) == 0)) unit = blocks.at(0, j);
    }
    AnyMatrix ratios(field_, blocks.count, blocks.count);
    if (!blocks.all([&](int i, int j) {
          const auto ratio = ratio_of(blocks.at(i, j), unit);
          ratios(i, j) = ratio.value_or(0);
          return ratio.has_value();
        }))
      return std::nullopt;
    Draft draft(blocks.whole.rows());
    const Draft block = with_sums_shared(best(unit));
    std::vector<Terms> parts;
    parts.reserve(blocks.count);
    for (int j = 0; j < blocks.count; ++j) parts.push_back(draft.append(block, blocks.inputs(j)));
    for (int k = 0; k < blocks.size; ++k) {
      Terms across;
      for (const Terms& part : parts) across.push_back(part[k]);
      across = draft.append(best(ratios), across);
      for (int i = 0; i < blocks.count; ++i) parts[i][k] = across[i];
    }
    return with_outputs(std::move(draft), parts);
  }

  // Proof-friendly hashes add a diagonal to a circulant, or to a matrix of equal entries.
  std::optional<Draft> plus_diagonal(const AnyMatrix& matrix) {
    const int order = matrix.rows();
    const Blocks entries{matrix, order};
    if (!entries.all(
            [&](int i, int j) { return i == j || matrix(i, j) == matrix(0, (j - i + order) % order); }))
      return std::nullopt;
    const bool flat = entries.all([&](int i, int j) { return i == j || matrix(i, j) == matrix(0, 1); });
    AnyMatrix regular = matrix;
    for (int i = 0; i < order; ++i) regular(i, i) = flat ? matrix(0, 1) : matrix(order - 1, order - 1);
    if (regular == matrix) return std::nullopt;
    Draft draft = best(regular);
    const Terms diagonal =
        draft.append(best(plus_multiple(matrix, -1, regular)), Draft::input_terms(0, order));
    draft.outputs = draft.sums(draft.outputs, diagonal);
    return draft;
  }

  const AnyField& field_;
  int price_of_product_;
  bool takes_roots_;
  Meter& meter_;
  std::map<AnyRow, Draft> best_;  // By the entries. Only the whole matrix may be other than square.
};

}  // namespace

Draft by_rows(const AnyMatrix& matrix, int price_of_product, Meter& meter) {
  std::set<int> limits{1};
  for (const Integer& entry : matrix.entries()) {
    const int bits = bit_length(nearest_zero(entry, matrix.field().size()));
    if (bits > 1 && bits <= kMostBitsByDoublings && price_of_product > 1) limits.insert(bits);
  }
  std::optional<Draft> best;
  for (const int bits : limits) {
    meter.charge(kWorkOfEntry * matrix.rows() * matrix.columns());
    Draft draft(matrix.columns());
    for (int i = 0; i < matrix.rows(); ++i) draft.outputs.push_back(sum_of_row(draft, matrix, i, bits));
    if (!best || draft.price(price_of_product) <= best->price(price_of_product)) best = std::move(draft);
  }
  return best.value();
}

Draft by_factors(const AnyMatrix& matrix, int price_of_product, Meter& meter) {
  Factoriser factoriser(matrix, price_of_product, meter);
  const Draft& best = factoriser.best(matrix);
  const auto member = matrix.square() ? as_theta_circulant(matrix) : std::nullopt;
  if (!member || member->g() == 1) return best;
  // Any other shift only selects and scales the rows of shift 1.
  const int order = matrix.rows();
  AnyMatrix selection(matrix.field(), order, order);
  for (int i = 0; i < order; ++i)
    selection(i, static_cast<int>(i * member->g() % order)) =
        matrix.field().pow(member->ring().lambda(), i * member->g() / order);
  const Draft shifted =
      factoriser.in_turn({AnyThetaCirculant(member->ring(), member->first_row()).matrix(), selection});
  return shifted.price(price_of_product) < best.price(price_of_product) ? shifted : best;
}

}  // namespace mdsforge::primes
