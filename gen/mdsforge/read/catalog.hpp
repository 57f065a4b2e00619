#pragma once

#include <span>
#include <string_view>

#include "mdsforge/read/matrix_reader.hpp"

namespace mdsforge {

/// A cipher's diffusion layer, as y = M x.
struct CatalogEntry {
  std::string_view name;
  std::string_view note;
  std::string_view field;  ///< It is empty for a binary layer.
  std::string_view text;   ///< A matrix over that field, or else equations, as read_matrix() takes them.
  int word_bits = 0;  ///< The words of a binary layer: its S-boxes, or for a bit-sliced one bits or lanes.

  /// Reads the text. Of the parameters, only `transpose` and `columns_as_words` count.
  [[nodiscard]] MatrixReading read(const ReadParams& params = {}) const;
  /// Gives its matrix over a small field. The entry must have one.
  [[nodiscard]] Matrix matrix() const { return narrowed(read().matrix.value()).value(); }
  [[nodiscard]] Layer layer() const { return read().layer(std::max(word_bits, 1)); }
};

std::span<const CatalogEntry> catalog();

/// Finds an entry by its name, in any case. Gives null if there is none.
const CatalogEntry* find_in_catalog(std::string_view name);

}  // namespace mdsforge
