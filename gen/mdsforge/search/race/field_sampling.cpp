// With only the word's size given, a candidate is drawn with its field, its basis and its number of copies.
// The ranking then walks each word's basis as well, in whatever way keeps the conditions.
#include "mdsforge/search/race/field_sampling.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "mdsforge/search/networks/multiplier.hpp"

namespace mdsforge::race {
namespace {

// Copies of the smallest field are optimised once, and so go much further on the same work. But a serial row
// is small anyway, and below MDS the smallest field may hold no match.
constexpr double kChanceOfSmallestField = 0.75;
constexpr double kLesserChanceOfSmallestField = 0.2;

// A start is a normal basis, where theta is free; or the polynomial one; or a few elementary steps from that.
constexpr double kChanceOfNormalBasis = 0.1;
constexpr double kChanceOfPolynomialBasis = 0.5;
constexpr int kMostBasisSteps = 3;

// Past this degree a field's tables are costly, so only so many of its polynomials are used.
constexpr int kLargestCheapDegree = 8;
constexpr std::size_t kPolynomialsOfLargeField = 2;

// Up to this order, a field holds MDS matrices with more points than it has elements.
constexpr int kLargestLooseOrder = 3;

// So many are drawn for each candidate kept. The direct XOR count nearly decides a row's cost. It says more
// about a layer the larger that is, since a large one stays near the bases that it starts in.
constexpr int kDrawsPerRow = 8;
constexpr double kEntriesPerDraw = 32;
constexpr double kMostDrawsPerLayer = 32;
// A walk over bases has much further to go than one over gates alone before it says anything.
constexpr double kFirstRunPerEntry = 40;
// Each subfamily has its own field and basis, so a sample needs many.
constexpr std::size_t kSubfamiliesOfLayers = 32;

// Under a depth bound every start is thinned first, and otherwise this share. Then the words are
// changed alike, since a lighter start that has lost its symmetry ends heavier. The work is for each entry.
constexpr double kChanceOfThinning = 0.2;
constexpr double kChanceOfThinningAlike = 0.4;
constexpr double kWorkOfThinning = 12;

// The field degrees that divide the word and are large enough for a match, ascending.
std::vector<int> usable_degrees(int word_bits, const SearchSpec& spec) {
  std::vector<int> degrees;
  for (int n = 2; n <= std::min(word_bits, 16); ++n) {
    if (word_bits % n == 0 && networks::field_has_room(n, spec.order, spec.slack())) degrees.push_back(n);
  }
  return degrees;
}

// In such a basis every multiplier is a symmetric bit matrix, so orthogonal stays orthogonal as bits.
Row self_dual_basis(const Field& field, Random& random) {
  const auto trace = [&](Element a) {
    Element sum = 0;
    for (int k = 0; k < field.degree(); ++k) sum ^= field.frobenius(a, k);
    return sum;
  };
  Row basis;
  for (std::uint32_t misses = 0; std::ssize(basis) < field.degree();) {
    const Element b = random.below(field.size());
    if (trace(b) == 1 &&
        std::ranges::none_of(basis, [&](Element a) { return trace(field.mul(a, b)) != 0; })) {
      basis.push_back(b);
    } else if (++misses % (8 * field.size()) == 0) {
      basis.clear();
    }
  }
  return basis;
}

// Scales the rows of a semi-involutory matrix so that it becomes involutory, where that can be done.
std::optional<Matrix> involutory_scaling(const Matrix& matrix) {
  const Field& field = matrix.field();
  Row scales = narrowed(semi_involutory(matrix).value().left);
  const Matrix scaled = Matrix::diagonal(field, scales) * matrix;
  const Element root = field.frobenius((scaled * scaled)(0, 0), -1);
  for (Element& scale : scales) scale = field.div(scale, root);
  const Matrix diagonal = Matrix::diagonal(field, scales);
  return is_involutory(diagonal * matrix) ? std::optional(diagonal) : std::nullopt;
}

// Gives the same for matrices that differ by scaling or permuting rows and columns, or by the field
// polynomial.
std::uint64_t scaling_invariant(const Matrix& matrix) {
  const Field& field = matrix.field();
  // The work grows with the fourth power of the order, and among large matrices few are alike anyway.
  constexpr int kLargestCorner = 16;
  const int order = std::min(matrix.rows(), kLargestCorner);
  std::uint64_t key = 0;
  for (int i = 1; i < order; ++i) {
    for (int k = 0; k < i; ++k) {
      std::uint64_t pair = 0;
      for (int j = 1; j < order; ++j) {
        for (int l = 0; l < j; ++l) {
          const Element diagonal = field.mul(matrix(i, j), matrix(k, l));
          const Element across = field.mul(matrix(i, l), matrix(k, j));
          if (diagonal == 0 || across == 0 || diagonal == across) {
            pair += diagonal != across ? 1 : diagonal == 0 ? 1 << 16 : std::uint64_t{1} << 32;
            continue;
          }
          const Element cross = field.div(diagonal, across);
          const Element both_ways = cross ^ field.inv(cross);
          pair += Random(field.order(both_ways), both_ways == 1 ? 0 : field.order(both_ways ^ 1)).next();
        }
      }
      key += Random(pair).next();
    }
  }
  return key;
}

class FreeWordSource {
 public:
  explicit FreeWordSource(const SearchRequest& request) : request_(request) {
    constexpr std::size_t kMostPolynomials = 32;
    for (const int degree : usable_degrees(request.word_bits, request.spec)) {
      std::vector<Choice> choices;
      for (const auto polynomial : sparsest_polynomials(
               degree, degree > kLargestCheapDegree ? kPolynomialsOfLargeField : kMostPolynomials)) {
        const Field field = Field::binary(polynomial);
        add_choices(choices, field, request.spec.conditions.involutory);
        // Involutions get a share of their own: they need no second circuit, and the walk that keeps them so
        // has half the bases to find, which often takes it lower than the free one.
        if (!rotates(request_) && !request.spec.conditions.involutory) add_choices(choices, field, true);
      }
      if (!choices.empty()) by_degree_.push_back(std::move(choices));
    }
  }

  [[nodiscard]] bool empty() const { return by_degree_.empty(); }
  [[nodiscard]] int least_degree() const { return by_degree_[0][0].source.spec().field.degree(); }

  void draw(std::size_t wanted, Random& random, Meter& meter, std::vector<Candidate>& batch) const {
    const Choice& choice =
        random.pick(random.chance(serial() || !request_.spec.wants_mds() ? kLesserChanceOfSmallestField
                                                                         : kChanceOfSmallestField)
                        ? by_degree_[0]
                        : random.pick(by_degree_));
    const Field& field = choice.source.spec().field;
    const BitMatrix basis = random_basis(field, choice, random);
    const std::uint64_t salt = random.next();
    const bool thins = request_.costing.bounded() || random.chance(kChanceOfThinning);
    const bool alike = !request_.costing.bounded() || random.chance(kChanceOfThinningAlike);
    std::uint64_t setting = field.polynomial();
    for (const BitVector& row : basis) setting = Random(setting, row.to_ulong()).next();
    choice.source.draw(wanted, random, meter, [&](const Shape& shape) {
      Candidate candidate = ranking::plain_candidate(field, shape, false);
      Construction& built = candidate.built;
      built = in_common_basis(built.matrix, basis);
      built.shape = shape;
      built.copies = request_.word_bits / field.degree();
      meter.charge(built.left.rows() * built.left.rows() / 8.0);
      if (choice.involutory && !is_involutory(built.matrix)) {
        const auto scaling = involutory_scaling(built.matrix);
        if (!scaling) return;
        built.left = built.left * to_bits(*scaling);
      }
      candidate.freedom = freedom_of(request_, choice.involutory);
      if (candidate.freedom != BasisFreedom::none && thins) {
        Meter thinning(meter.budget().with_work(kWorkOfThinning * built.left.rows() * built.left.rows()));
        ranking::thin(candidate, request_.costing, alike, random, thinning);
        meter.charge(thinning.budget());
      }
      // Within a batch, fold matrices that the freedom of bases makes the same.
      candidate.key = candidate.freedom != BasisFreedom::none ? scaling_invariant(built.matrix) + salt
                                                              : candidate.key + setting;
      batch.push_back(std::move(candidate));
    });
  }

 private:
  struct Choice {
    ranking::CandidateSource source;
    bool involutory;
    std::vector<Row> normal_bases;
  };

  [[nodiscard]] bool serial() const { return request_.costing.objective == Objective::serial; }

  void add_choices(std::vector<Choice>& choices, const Field& field, bool involutory) const {
    SearchSpec spec = request_.spec;
    spec.field = field;
    spec.conditions.involutory = involutory;
    const auto add = [&](const SearchSpec& wanted) {
      if (const auto known = known_empty(wanted); (known && known->proved) || request_.budget.stopped())
        return;
      ranking::CandidateSource source(wanted, subfamilies_of(wanted), request_.costing.objective);
      if (!source.empty()) choices.push_back({std::move(source), involutory, normal_bases(field)});
    };
    if (rotates(request_) && spec.families.size() > 1) {
      std::erase_if(spec.families,
                    [](Family family) { return family == Family::toeplitz || family == Family::cauchy; });
      if (field.size() > 2U * spec.order + 2 || !spec.wants_mds()) return add(spec);
      spec.families = request_.spec.families;
    }
    // In so tight a field every MDS matrix known is a Cauchy matrix in other bases, and others are sought in
    // vain.
    if (freedom_of(request_, involutory) != BasisFreedom::none && field.size() <= 2U * spec.order + 2 &&
        spec.wants_mds() && spec.order > kLargestLooseOrder &&
        std::ranges::count(spec.families, Family::cauchy) > 0) {
      std::erase_if(spec.families,
                    [](Family family) { return family != Family::cauchy && family != Family::hadamard; });
    }
    add(spec);
    if (!involutory || spec.conditions.orthogonal || std::ranges::count(spec.families, Family::cauchy) == 0)
      return;
    spec.families = {Family::cauchy};
    spec.conditions = {.semi_involutory = true, .semi_orthogonal = spec.conditions.semi_orthogonal};
    add(spec);
  }

  BitMatrix random_basis(const Field& field, const Choice& choice, Random& random) const {
    if (request_.spec.conditions.orthogonal) return basis_matrix(field, self_dual_basis(field, random));
    if (random.chance(kChanceOfNormalBasis)) return basis_matrix(field, random.pick(choice.normal_bases));
    BitMatrix basis = BitMatrix::identity(field.degree());
    for (int steps = random.chance(kChanceOfPolynomialBasis) ? 0 : 1 + random.below(kMostBasisSteps);
         steps > 0; --steps) {
      const int i = random.below(field.degree());
      basis[i] ^= basis[(i + 1 + random.below(field.degree() - 1)) % field.degree()];
    }
    return basis;
  }

  SearchRequest request_;
  std::vector<std::vector<Choice>> by_degree_;
};

}  // namespace

BasisFreedom freedom_of(const SearchRequest& request, bool involutory) {
  if (rotates(request) || request.spec.conditions.orthogonal) return BasisFreedom::none;
  if (involutory) return BasisFreedom::conjugate;
  return request.costing.objective == Objective::both ? BasisFreedom::none : BasisFreedom::free;
}

std::optional<FieldSampling> field_sampling(const SearchRequest& request, double work) {
  const auto source = std::make_shared<const FreeWordSource>(request);
  if (source->empty()) return std::nullopt;
  const bool serial = request.costing.objective == Objective::serial;
  const double width = request.spec.order * (serial ? request.word_bits : source->least_degree());
  const ranking::DrawBatch draw = [=](auto&&... arguments) { source->draw(arguments...); };
  if (rotates(request)) return FieldSampling{{work, 2 * width * width, kDrawsPerRow}, draw};
  const auto draws = static_cast<int>(std::clamp(width * width / kEntriesPerDraw, 2.0, kMostDrawsPerLayer));
  return FieldSampling{{work, kFirstRunPerEntry * width * width, draws, kSubfamiliesOfLayers}, draw};
}

}  // namespace mdsforge::race
