#include "mdsforge/read/circuits/circuit_lines.hpp"

#include <fmt/format.h>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/read/limits.hpp"

namespace mdsforge {
namespace {

// Two for each gate, and a copy for each output.
constexpr std::size_t kMostTerms = std::size_t{2} * kMaxCircuitGates + kMaxBinarySide;

}  // namespace

std::size_t CircuitLines::word_size() const {
  for (const std::string_view sign : {"^=", "+=", "<->", "->"}) {
    if (rest_.starts_with(sign)) return sign.size();
  }
  std::size_t size = 1;
  // An index may be padded, as in x[ 7].
  for (bool indexed = false; is_name_character(rest_[0]) && size < rest_.size(); ++size) {
    const char c = rest_[size];
    if (!is_name_character(c) && c != '[' && !(indexed && (c == ']' || is_blank(c)))) break;
    indexed = c == '[' || (indexed && c != ']');
  }
  while (size < rest_.size() && (static_cast<unsigned char>(rest_[size]) & 0xc0) == 0x80) ++size;
  return size;
}

bool CircuitLines::next(bool spaced) {
  words_.clear();
  while (!rest_.empty()) {
    const char c = rest_[0];
    const bool ends = c == '\n' || (c == ';' && !spaced);
    std::size_t size = 1;
    if (ends && !words_.empty()) break;
    if (c == '#' || rest_.starts_with("//")) {
      size = rest_.find('\n');
    } else if (rest_.starts_with("/*")) {
      if ((size = rest_.find("*/", 2)) == std::string_view::npos) fail_at_end("this comment is never closed");
      size += 2;
    } else if (rest_.starts_with("\u00a0") || rest_.starts_with("\\\n")) {
      size = 2;
    } else if (!is_blank(c) && !ends) {
      size = spaced ? rest_.find_first_of(" \t\n") : word_size();
      words_.push_back(rest_.substr(0, size));
      if (text.terms.size() + words_.size() / 2 > kMostTerms)
        fail_at_end(fmt::format("the circuit is past the limit of {} gates", kMaxCircuitGates));
    }
    rest_.remove_prefix(std::min(size, rest_.size()));
  }
  return !words_.empty();
}

CircuitStatement& CircuitLines::add(std::string_view target, std::span<const std::string_view> terms,
                                    bool accumulates) {
  text.statements.push_back({target, text.terms.size(), terms.size(), accumulates});
  text.terms.insert(text.terms.end(), terms.begin(), terms.end());
  return text.statements.back();
}

void CircuitLines::check_ports(std::string_view place, bool input, std::uint64_t count) const {
  const int wanted = input ? inputs_ : outputs_;
  if (count != static_cast<std::uint64_t>(wanted))
    fail(place,
         fmt::format("the circuit has {} {}, the matrix {}", count, input ? "inputs" : "outputs", wanted));
}

}  // namespace mdsforge
