#include <fmt/format.h>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/read/circuits/circuit_lines.hpp"

namespace mdsforge {

void read_bristol(CircuitLines& lines) {
  const auto& words = lines.words();
  const auto number = [&](std::size_t k) {
    const auto value = k < words.size() ? read_digits(words[k]) : std::nullopt;
    constexpr const char* kCause = "Bristol Fashion has a number here";
    if (k >= words.size()) lines.fail_at_end(kCause);
    if (!value || *value >= (1U << 31)) lines.fail(words[k], kCause);
    return *value;
  };
  const std::uint64_t gates = number(0);
  const std::uint64_t wires = number(1);
  lines.text.wires = wires;
  lines.text.verbatim = true;
  for (const bool input : {true, false}) {
    lines.next();
    std::uint64_t width = 0;
    for (std::size_t k = 1; k <= number(0); ++k) width += number(k);
    lines.check_ports(words[0], input, width);
    if (width > wires) lines.fail(words[0], fmt::format("the circuit has only {} wires", wires));
  }
  while (lines.next()) {
    const bool zero = words.back() == "EQ" && words.size() == 5 && words[2] == "0";
    const std::size_t fan_in = words.back() == "XOR" ? 2 : 1;
    if ((!zero && !is_one_of(words.back(), {"XOR", "INV", "EQW"})) || words.size() != fan_in + 4 ||
        number(0) != fan_in || number(1) != 1) {
      lines.fail(words[0],
                 "a linear gate looks like '2 1 0 1 3 XOR', '1 1 3 4 INV', '1 1 3 4 EQW' or '1 1 0 4 EQ'");
    }
    lines.add(words[fan_in + 2], std::span(words).subspan(2, zero ? 0 : fan_in)).inverts =
        words.back() == "INV";
  }
  if (lines.text.statements.size() != gates)
    lines.fail_at_end(
        fmt::format("the header promises {} gates, and {} follow", gates, lines.text.statements.size()));
}

}  // namespace mdsforge
