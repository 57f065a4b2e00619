#pragma once

#include <catch2/catch.hpp>
#include <cstdlib>
#include <filesystem>
#include <functional>
#include <iostream>

#include "mdsforge/base/error.hpp"
#include "mdsforge/base/random.hpp"
#include "mdsforge/families/layer.hpp"
#include "mdsforge/read/catalog.hpp"
#include "mdsforge/read/field_reader.hpp"

namespace mdsforge {

using Catch::Contains;

inline const std::filesystem::path kSourceFolder = MDSFORGE_SOURCE_DIR;
inline const std::filesystem::path kSharedData = kSourceFolder / "../shared/data";

/// Ends the test program with the status that CTest shows as a skip.
[[noreturn]] inline void skip(const std::string& reason) {
  std::cout << "SKIPPED: " << reason << "\n" << std::flush;
  std::_Exit(77);
}

inline void skip_without_shared_data() {
  if (!std::filesystem::exists(kSharedData / "records.tsv"))
    skip("this test needs the benchmark data in ../shared/data");
}

inline Field gf(const std::string& text) { return read_field(text); }
inline Matrix named(const char* name) { return find_in_catalog(name)->matrix(); }

inline ThetaCirculant member(const Field& field, const Row& h, std::int64_t g = 1, Element lambda = 1,
                             int theta = 0) {
  return Shape{Family::circulant, h, g, lambda, theta}.member(field);
}

inline Row random_row(const Field& field, int size, Random& random, Element least = 0) {
  Row row(size);
  for (Element& entry : row) entry = least + random.below(field.size() - least);
  return row;
}

inline BitMatrix random_bits(int rows, int columns, Random& random, double density = 0.5) {
  BitMatrix matrix(rows, columns);
  for (int i = 0; i < rows; ++i) {
    for (int j = 0; j < columns; ++j) matrix[i][j] = random.chance(density);
  }
  return matrix;
}

inline BitMatrix random_invertible(int size, Random& random) {
  for (;;) {
    if (BitMatrix matrix = random_bits(size, size, random); matrix.inverse()) return matrix;
  }
}

inline void for_each_row(const Field& field, int size, const std::function<void(const Row&)>& visit) {
  Row row(size);
  for (int k = 0; k < size;) {
    visit(row);
    for (k = 0; k < size && ++row[k] == field.size(); ++k) row[k] = 0;
  }
}

/// Every ring of this order: each theta, with each lambda that it fixes.
inline std::vector<SkewRing> all_rings(const Field& field, int order) {
  std::vector<SkewRing> rings;
  for (int theta = 0; theta < field.degree(); ++theta) {
    for (Element lambda = 1; lambda < field.size() && theta * order % field.degree() == 0; ++lambda) {
      if (field.frobenius(lambda, theta) == lambda) rings.emplace_back(field, order, lambda, theta);
    }
  }
  return rings;
}

/// The definition, by Gaussian elimination on every square submatrix of up to `largest` rows.
inline bool mds_by_elimination(const Matrix& matrix, int largest = 32) {
  const auto indices = [&](unsigned mask) { return ones(BitVector(matrix.rows(), mask)); };
  for (unsigned rows = 1; rows < 1U << matrix.rows(); ++rows) {
    for (unsigned columns = 1; columns < 1U << matrix.rows() && std::popcount(rows) <= largest; ++columns) {
      if (std::popcount(rows) == std::popcount(columns) &&
          matrix.submatrix(indices(rows), indices(columns)).rank() < std::popcount(rows))
        return false;
    }
  }
  return true;
}

}  // namespace mdsforge
