#include "mdsforge/algebra/word_orbits.hpp"

#include <algorithm>

#include "mdsforge/algebra/mds.hpp"

namespace mdsforge {
namespace {

template <class F>
bool commutes(const BasicMatrix<F>& matrix, const std::vector<int>& image) {
  for (int i = 0; i < matrix.rows(); ++i) {
    for (int j = 0; j < matrix.columns(); ++j) {
      if (matrix(i, j) != matrix(image[i], image[j])) return false;
    }
  }
  return true;
}

}  // namespace

WordOrbits WordOrbits::plain(int words) { return {indices_below(words), std::vector(words, true)}; }

double WordOrbits::sets(int size, int more) const {
  const auto all = static_cast<int>(words.size());
  double count = 0;
  for (int place = 0; place < all; ++place)
    count += leads[place] ? binomial(all + more - place - 1, size - 1) : 0;
  return count;
}

template <class F>
WordOrbits rotation_orbits(const BasicMatrix<F>& matrix, int word_size) {
  const int words = matrix.columns() / word_size;
  WordOrbits orbits = WordOrbits::plain(words);
  std::vector<int> leader = orbits.words;
  // The words are cut into runs, and each run is rotated by the same step.
  for (int run = words; run > 1 && matrix.square(); --run) {
    for (int step = 1; words % run == 0 && step < run; ++step) {
      if (run % step != 0) continue;
      std::vector<int> image(words);
      for (int word = 0; word < words; ++word) image[word] = word - word % run + (word + step) % run;
      if (!commutes(matrix, entries_of_words(image, word_size))) continue;
      for (int word = 0; word < words; ++word) {
        const auto [low, high] = std::minmax({leader[word], leader[image[word]]});
        if (low != high) std::ranges::replace(leader, high, low);
      }
      break;
    }
  }
  std::stable_sort(orbits.words.begin(), orbits.words.end(),
                   [&](int a, int b) { return leader[a] < leader[b]; });
  for (int place = 0; place < words; ++place)
    orbits.leads[place] = leader[orbits.words[place]] == orbits.words[place];
  return orbits;
}

template WordOrbits rotation_orbits(const Matrix&, int);
template WordOrbits rotation_orbits(const AnyMatrix&, int);

}  // namespace mdsforge
