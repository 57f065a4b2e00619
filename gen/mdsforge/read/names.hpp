#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

// What the names in a text suggest. A name never makes a table readable: it only decides between reading one
// that is, and asking.
namespace mdsforge {

/// Whether one of the words that make up a name is among some lower-case ones. MDS_MATRIX and mdsMatrix4
/// are both made of "mds" and "matrix".
bool has_part(std::string_view name, std::initializer_list<std::string_view> parts);
/// What follows the last dot or double colon.
std::string_view last_component(std::string_view name);

/// M, MDS or mix_columns.
bool names_matrix(std::string_view name);
/// ROUND_KEYS or sbox.
bool names_other_data(std::string_view name);
/// FIRST_ROW or taps: a list that stands for a matrix, and is not all of its entries.
bool names_first_row(std::string_view name);
/// x or state: what a layer is applied to.
bool names_vector(std::string_view name);
/// y, det or M_inv: what is computed from a layer, and is not a better candidate for it.
bool names_result(std::string_view name);
/// byte, uint8_t or u32.
bool names_integer_type(std::string_view name);
/// np.array or Matrix: calls that take their argument row by row, and leave it as it is.
bool keeps_matrix(std::string_view name);
/// tolist or copy: methods that do.
bool keeps_rows(std::string_view method);

/// x7, x_7, x[7], x_{7} and x₇ are the stem x with the index 7.
struct IndexedName {
  std::string stem;
  std::uint64_t index;

  [[nodiscard]] bool follows(const IndexedName& other) const {
    return stem == other.stem && index == other.index + 1;
  }
};
std::optional<IndexedName> indexed_name(std::string_view text);

}  // namespace mdsforge
