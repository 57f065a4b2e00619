#pragma once

// The searches for light inputs do Gaussian elimination on a list of vectors that are cut into words. These
// two kinds of list have the same operations. A "place" is where a list keeps one entry of a vector.

#include <algorithm>
#include <array>
#include <bit>

#include "mdsforge/algebra/matrix.hpp"
#include "mdsforge/base/cpu.hpp"

namespace mdsforge {

/// Vectors over GF(2), packed into limbs. A word takes a power of two of places, so that none straddles a
/// limb unless it fills both.
class BitVectors {
 public:
  using Limb = std::uint64_t;

  BitVectors(const Field& /*field*/, int count, int words, int word_size)
      : word_size_(word_size),
        stride_(static_cast<int>(std::bit_ceil(static_cast<unsigned>(word_size)))),
        limbs_((words * stride_ + 63) / 64),
        data_(static_cast<std::size_t>(count) * limbs_) {}

  [[nodiscard]] int limbs() const { return limbs_; }
  [[nodiscard]] Limb* operator[](int vector) { return &data_[static_cast<std::size_t>(vector) * limbs_]; }
  [[nodiscard]] const Limb* operator[](int vector) const {
    return &data_[static_cast<std::size_t>(vector) * limbs_];
  }

  /// The entry must have been zero.
  void set(int vector, int entry, Element value) {
    (*this)[vector][place_of(entry) / 64] |= Limb{value} << place_of(entry) % 64;
  }
  [[nodiscard]] Element get(int vector, int entry) const { return has(vector, place_of(entry)) ? 1 : 0; }
  /// Takes the vectors [first, end) from a list of the same sizes.
  void copy(const BitVectors& other, int first, int end) {
    std::copy_n(other[first], (end - first) * limbs_, (*this)[first]);
  }

  /// The place of the first nonzero entry, or -1.
  [[nodiscard]] int lead(int vector) const {
    for (int k = 0; k < limbs_; ++k) {
      if (const Limb limb = (*this)[vector][k]; limb != 0) return 64 * k + std::countr_zero(limb);
    }
    return -1;
  }
  /// The same within one word.
  [[nodiscard]] int lead(int vector, int word) const {
    for (int place = word * stride_; place < word * stride_ + word_size_; ++place) {
      if (has(vector, place)) return place;
    }
    return -1;
  }

  /// Clears one place in the other vectors of [first, end) by adding multiples of the pivot.
  void eliminate(int pivot, int place, int first, int end) {
    for (int vector = first; vector < end; ++vector) {
      if (vector != pivot && has(vector, place)) add((*this)[vector], (*this)[pivot], (*this)[vector]);
    }
  }
  void add(const Limb* a, const Limb* b, Limb* sum) const {
    std::transform(a, a + limbs_, b, sum, std::bit_xor());
  }

  /// Counts the nonzero words, but may stop once it has `enough`.
  [[nodiscard]] int weight(const Limb* vector, int enough) const {
    constexpr std::array<Limb, 7> kLowestBits{~Limb{0},
                                              0x5555555555555555,
                                              0x1111111111111111,
                                              0x0101010101010101,
                                              0x0001000100010001,
                                              0x0000000100000001,
                                              1};
    const int span = std::min(stride_, 64);
    int count = 0;
    for (int k = 0; k < limbs_ && count < enough; ++k) {
      Limb bits = vector[k];
      if (stride_ > 64) bits |= vector[++k];
      for (int shift = 1; shift < span; shift *= 2) bits |= bits >> shift;
      count += count_ones(bits & kLowestBits[std::countr_zero(static_cast<unsigned>(span))]);
    }
    return count;
  }

  /// Whether a sum surely has at least so many nonzero words. It is quicker than adding, and always sure
  /// where a word is one bit.
  [[nodiscard]] bool sum_is_heavy(const Limb* a, const Limb* b, int words) const {
    int lacking = (words - 1) * word_size_;
    for (int k = 0; k < limbs_ && lacking >= 0; ++k) lacking -= count_ones(a[k] ^ b[k]);
    return lacking < 0;
  }

  /// The work of eliminate() for each vector.
  /// A unit of work is about a thousand operations on limbs, and a step has the overhead of six.
  [[nodiscard]] double work_of_step() const { return (6.0 + limbs_) / 1024; }

 private:
  [[nodiscard]] int place_of(int entry) const { return entry / word_size_ * stride_ + entry % word_size_; }
  [[nodiscard]] bool has(int vector, int place) const {
    return (((*this)[vector][place / 64] >> place % 64) & 1U) != 0;
  }

  int word_size_;
  int stride_;
  int limbs_;
  std::vector<Limb> data_;
};

/// Vectors over any field.
template <class F>
class FieldVectors {
 public:
  using Entry = ElementOf<F>;

  FieldVectors(F field, int count, int words, int word_size)
      : field_(std::move(field)),
        word_size_(word_size),
        length_(words * word_size),
        data_(static_cast<std::size_t>(count) * length_) {}

  [[nodiscard]] Entry* operator[](int vector) { return &data_[static_cast<std::size_t>(vector) * length_]; }
  [[nodiscard]] const Entry* operator[](int vector) const {
    return &data_[static_cast<std::size_t>(vector) * length_];
  }

  void set(int vector, int entry, const Entry& value) { (*this)[vector][entry] = value; }
  [[nodiscard]] const Entry& get(int vector, int entry) const { return (*this)[vector][entry]; }
  void copy(const FieldVectors& other, int first, int end) {
    std::copy_n(other[first], (end - first) * length_, (*this)[first]);
  }

  [[nodiscard]] int lead(int vector) const { return first_nonzero((*this)[vector], 0, length_); }
  [[nodiscard]] int lead(int vector, int word) const {
    return first_nonzero((*this)[vector], word * word_size_, (word + 1) * word_size_);
  }

  void eliminate(int pivot, int place, int first, int end) {
    if (first == end) return;
    const Entry* const above = (*this)[pivot];
    const Entry scale = field_.neg(field_.inv(above[place]));
    for (int vector = first; vector < end; ++vector) {
      Entry* const entries = (*this)[vector];
      if (vector == pivot || entries[place] == 0) continue;
      const Entry multiple = field_.mul(entries[place], scale);
      for (int k = 0; k < length_; ++k) {
        if (above[k] != 0) field_.add_product(entries[k], multiple, above[k]);
      }
    }
  }

  [[nodiscard]] int weight(const Entry* vector, int enough) const {
    int count = 0;
    for (int k = 0; k < length_ && count < enough; k += word_size_)
      count += first_nonzero(vector, k, k + word_size_) < 0 ? 0 : 1;
    return count;
  }

  [[nodiscard]] double work_of_step() const { return length_ * work_of_product(field_); }

 private:
  static int first_nonzero(const Entry* vector, int first, int end) {
    const Entry* const found =
        std::find_if(vector + first, vector + end, [](const Entry& a) { return a != 0; });
    return found == vector + end ? -1 : static_cast<int>(found - vector);
  }

  F field_;
  int word_size_;
  int length_;
  std::vector<Entry> data_;
};

/// Puts the columns of a matrix that belong to these words into a list, from its first vector on.
template <class Vectors, class F>
void set_columns(Vectors& vectors, const BasicMatrix<F>& matrix, const std::vector<int>& words,
                 int word_size) {
  for (int i = 0; i < matrix.rows(); ++i) {
    for (int k = 0; k < matrix.columns(); ++k) {
      const auto& entry = matrix(i, words[k / word_size] * word_size + k % word_size);
      if (entry != 0) vectors.set(k, i, entry);
    }
  }
}

}  // namespace mdsforge
