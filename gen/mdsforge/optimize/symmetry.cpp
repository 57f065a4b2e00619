// A matrix is the bipartite graph of its ones, coloured by timing. The library bliss (Junttila and Kaski,
// ALENEX 2007) finds that graph's automorphisms, which are the matrix's symmetries. It also gives a canonical
// order of the vertices, in which equal blocks look equal.
#include "mdsforge/optimize/symmetry.hpp"

#include <algorithm>
#include <bliss/graph.hh>
#include <map>
#include <numeric>

#include "mdsforge/base/error.hpp"

namespace mdsforge {
namespace {

// So many random elements are offered to a subgroup. One that makes it too large is left out.
constexpr int kSubgroupAttempts = 12;

// Each is a product of this many generators and up to so many more, which mixes them well.
constexpr int kLeastFactors = 8;
constexpr int kMoreFactors = 16;

// Squaring gives elements of small order, which fit a small subgroup.
constexpr double kChanceOfSquare = 0.3;

// bliss 0.73 leaks two arrays for each graph that it can label without a search.
struct Graph : bliss::Graph {
  ~Graph() override { p.cr_free(); }
};

// bliss reports generators to a std::function from 0.76 on, and before that to a function with a context.
template <class AnyGraph, class Report>
const unsigned* canonical_labels(AnyGraph& graph, Report& report) {
  bliss::Stats stats;
  if constexpr (requires { graph.canonical_form(stats, report); }) {
    return graph.canonical_form(stats, report);
  } else {
    const auto hook = [](void* context, unsigned vertices, const unsigned* image) {
      (*static_cast<Report*>(context))(vertices, image);
    };
    return graph.canonical_form(stats, hook, &report);
  }
}

// Returns all elements of the group, or none if there are more than `max_size`.
std::vector<Permutation> generated_group(const std::vector<Permutation>& generators, int max_size) {
  std::vector<Permutation> group{identity_permutation(static_cast<int>(generators[0].size()))};
  for (std::size_t next = 0; next < group.size(); ++next) {
    for (const auto& generator : generators) {
      Permutation product = composed(group[next], generator);
      if (std::ranges::find(group, product) == group.end()) group.push_back(std::move(product));
      if (std::ssize(group) > max_size) return {};
    }
  }
  return group;
}

}  // namespace

Permutation identity_permutation(int size) {
  Permutation identity(size);
  std::iota(identity.begin(), identity.end(), 0);
  return identity;
}

Permutation composed(const Permutation& first, const Permutation& second) {
  Permutation result = first;
  for (int& image : result) image = second[image];
  return result;
}

BitVector permuted(const BitVector& row, const Permutation& permutation) {
  BitVector image(row.size());
  for (const int j : ones(row)) image.set(permutation[j]);
  return image;
}

Permutation on_rows(const BitMatrix& matrix, const Permutation& symmetry) {
  std::multimap<BitVector, int> unused;
  for (int i = 0; i < matrix.rows(); ++i) unused.emplace(matrix[i], i);
  Permutation images;
  for (const BitVector& row : matrix) {
    const auto image = unused.extract(permuted(row, symmetry));
    ensure(!image.empty(), "a symmetry does not map the rows onto themselves");
    images.push_back(image.mapped());
  }
  return images;
}

MatrixSymmetry find_symmetry(const BitMatrix& matrix, const Timing& timing) {
  const int columns = matrix.columns();
  Graph graph;
  for (int j = 0; j < columns; ++j) graph.add_vertex(2 * timing.arrival_of(j));
  for (int i = 0; i < matrix.rows(); ++i) {
    const unsigned vertex = graph.add_vertex(2 * (timing.bounded() ? timing.deadline[i] : 0) + 1);
    for (const int j : ones(matrix[i])) graph.add_edge(vertex, j);
  }

  MatrixSymmetry result{{}, identity_permutation(matrix.rows()), identity_permutation(columns)};
  auto keep_generator = [&](unsigned /*vertices*/, const unsigned* image) {
    Permutation inputs(image, image + columns);
    if (!std::is_sorted(inputs.begin(), inputs.end())) result.generators.push_back(std::move(inputs));
  };
  const unsigned* label = canonical_labels(graph, keep_generator);
  for (auto [order, labels] :
       {std::pair{&result.canonical_columns, label}, {&result.canonical_rows, label + columns}}) {
    std::sort(order->begin(), order->end(),
              [labels = labels](int a, int b) { return labels[a] < labels[b]; });
  }
  return result;
}

std::vector<Permutation> random_subgroup(const std::vector<Permutation>& generators, int max_size,
                                         Random& random) {
  std::vector<Permutation> chosen;
  std::vector<Permutation> group;
  for (int attempt = 0; attempt < kSubgroupAttempts && !generators.empty(); ++attempt) {
    Permutation element = random.pick(generators);
    for (int k = kLeastFactors + random.below(kMoreFactors); k > 0; --k)
      element = composed(element, random.pick(generators));
    if (random.chance(kChanceOfSquare)) element = composed(element, element);
    chosen.push_back(element);
    auto larger = generated_group(chosen, max_size);
    if (larger.size() > std::max<std::size_t>(group.size(), 1)) {
      group = std::move(larger);
    } else {
      chosen.pop_back();
    }
  }
  return group;
}

SubgroupChain random_chain(const std::vector<Permutation>& group, int degree, Random& random) {
  SubgroupChain chain{{identity_permutation(degree)}, {1}};
  std::vector<Permutation> offered = group;
  const auto has = [&](const Permutation& element) {
    return std::ranges::count(chain.elements, element) > 0;
  };
  for (std::vector<Permutation> generators; chain.elements.size() < group.size();) {
    random.shuffle(offered);
    std::vector<Permutation> least;
    for (const Permutation& element : offered) {
      if (has(element)) continue;
      generators.push_back(element);
      auto larger =
          generated_group(generators, static_cast<int>(least.empty() ? group.size() : least.size() - 1));
      generators.pop_back();
      if (!larger.empty()) least = std::move(larger);
    }
    for (const Permutation& element : least) {
      if (has(element)) continue;
      generators.push_back(element);
      for (int k = 0; k < chain.sizes.back(); ++k)
        chain.elements.push_back(composed(chain.elements[k], element));
    }
    chain.sizes.push_back(static_cast<int>(chain.elements.size()));
  }
  return chain;
}

}  // namespace mdsforge
