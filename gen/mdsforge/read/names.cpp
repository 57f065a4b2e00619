#include "mdsforge/read/names.hpp"

#include <boost/algorithm/string/replace.hpp>

#include "mdsforge/base/ascii.hpp"

namespace mdsforge {
namespace {

// Longer words are data, and not worth taking apart.
constexpr std::size_t kLongestName = 128;

bool is_capital(char c) { return c != to_lower(c); }

bool says_matrix(std::string_view name) {
  const std::string plain = lowered(name.substr(0, kLongestName));
  const auto has = [&](const char* part) { return plain.find(part) != std::string::npos; };
  return has("mds") || has("matrix") || has("mixcol") ||
         has_part(name, {"m", "mat", "mix", "mixing", "diffusion", "linear", "layer", "parity"});
}

bool says_other_data(std::string_view name) {
  return has_part(
      name, {"key",    "keys",   "rk",   "rc",       "rcon",      "ark",        "round",   "constants",
             "consts", "sbox",   "box",  "iv",       "nonce",     "tweak",      "seed",    "plaintext",
             "pt",     "ct",     "test", "expected", "state",     "ciphertext", "input",   "output",
             "msg",    "digest", "perm", "shift",    "shifts",    "rot",        "offsets", "permutation",
             "log",    "exp",    "alog", "antilog",  "rotations", "vectors"});
}

}  // namespace

bool has_part(std::string_view name, std::initializer_list<std::string_view> parts) {
  name = name.substr(0, kLongestName);
  for (std::size_t start = 0, end = 1; start < name.size(); start = end++) {
    if (!is_letter(name[start])) continue;
    const auto starts_part = [&](std::size_t k) {
      const bool small_next = k + 1 < name.size() && is_letter(name[k + 1]) && !is_capital(name[k + 1]);
      return is_capital(name[k]) && (!is_capital(name[k - 1]) || small_next);
    };
    while (end < name.size() && is_letter(name[end]) && !starts_part(end)) ++end;
    if (is_one_of(lowered(name.substr(start, end - start)), parts)) return true;
  }
  return false;
}

std::string_view last_component(std::string_view name) { return name.substr(name.find_last_of(".:") + 1); }

bool names_matrix(std::string_view name) {
  return says_matrix(name) && !says_other_data(name) &&
         !has_part(name, {"size", "dim", "width", "len", "count", "poly", "polynomial", "is", "path", "file",
                          "name"});
}

bool names_other_data(std::string_view name) { return says_other_data(name) && !says_matrix(name); }

bool names_first_row(std::string_view name) {
  return has_part(name, {"circ", "circulant", "hadamard", "had", "toeplitz", "first", "tap", "taps", "lfsr",
                         "coeffs", "coefficients", "feedback", "diag", "diagonal", "poly", "polynomial"}) ||
         (has_part(name, {"row", "col", "column"}) && !has_part(name, {"mix", "major"}));
}

bool names_vector(std::string_view name) {
  return has_part(name, {"x", "v", "u", "s", "vec", "vector", "state", "in", "inp", "input", "col", "column",
                         "data", "msg", "message", "block", "word", "words"});
}

bool names_result(std::string_view name) {
  return has_part(name, {"inv", "inverse", "minv"}) ||
         (!names_matrix(name) &&
          (names_vector(name) || has_part(name, {"y", "out", "output", "det", "rank", "ok", "codeword",
                                                 "syndrome", "acc", "sum"})));
}

bool names_integer_type(std::string_view name) {
  if (name.ends_with("_t")) name.remove_suffix(2);
  const std::string_view stem = name.substr(0, name.find_first_of("0123456789"));
  const std::string_view bits = name.substr(stem.size());
  return (bits.empty() || is_one_of(bits, {"8", "16", "32", "64", "128", "256"})) &&
         (is_one_of(stem,
                    {"int", "uint", "byte", "BYTE", "char", "short", "long", "unsigned", "usize", "word"}) ||
          (!bits.empty() && is_one_of(stem, {"u", "i"})));
}

bool keeps_matrix(std::string_view name) {
  const std::string_view last = last_component(name);
  // One capital is a field or a space of matrices, but for those that stand for a kind of matrix.
  if (last.size() == 1) return last == "k" || (is_capital(last[0]) && last.find_first_of("CDHILPT") != 0);
  const std::string plain = lowered(last.substr(0, kLongestName));
  return (plain.starts_with("gf") && plain.find('_') == std::string::npos && plain.size() <= 7 &&
          plain.find_first_not_of("0123456789", 3) == std::string::npos) ||
         is_one_of(
             plain,
             {"array", "asarray",   "arr2",   "matrix", "dmatrix",        "mat",       "matrixspace", "ms",
              "vec",   "vector",    "tensor", "list",   "uint8",          "uint16",    "from",        "new",
              "field", "from_rows", "some",   "tuple",  "from_row_slice", "new_array", "new_2d_array"});
}

bool keeps_rows(std::string_view method) {
  return is_one_of(method, {"astype", "tolist", "to_vec", "into", "copy", "clone", "unwrap"});
}

std::optional<IndexedName> indexed_name(std::string_view text) {
  if (text.size() > kLongestName) return std::nullopt;
  std::string plain(text);
  if (plain.find('\xe2') != std::string::npos) {
    char digit = '0';
    for (const char* lowered_digit : {"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉"})
      boost::replace_all(plain, lowered_digit, std::string(1, digit++));
  }
  std::erase_if(plain,
                [](char c) { return std::string_view("_{}[]()$ ").find(c) != std::string_view::npos; });
  const std::size_t stem = plain.find_last_not_of("0123456789") + 1;
  const auto index = read_digits(std::string_view(plain).substr(stem));
  if (!index) return std::nullopt;
  return IndexedName{plain.substr(0, stem), *index};
}

}  // namespace mdsforge
