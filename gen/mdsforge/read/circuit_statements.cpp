#include "mdsforge/read/circuit_statements.hpp"

#include <fmt/format.h>

#include <utility>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/read/limits.hpp"

namespace mdsforge {
namespace {

using Words = std::vector<std::string_view>;

class StatementReader {
 public:
  StatementReader(const SourceText& source, int inputs, int outputs)
      : source_(source), rest_(source.text()), ports_{inputs, outputs} {}

  CircuitText run() {
    if (!next_line()) return {};
    if (is_digit(words_[0][0])) {
      bristol();
    } else if (words_[0] == "begin" && words_.size() > 1 && words_[1] == "circuit") {
      nist();
    } else if (words_[0] == "OPENQASM") {
      qasm();
    } else {
      do {
        assignment();
      } while (next_line());
    }
    return std::move(text_);
  }

 private:
  // Fills words_ with the names and operators of the next statement.
  bool next_line() {
    words_.clear();
    while (!rest_.empty()) {
      const char c = rest_[0];
      std::size_t size = 1;
      if ((c == '\n' || c == ';') && !words_.empty()) break;
      if (c == '#' || rest_.starts_with("//")) {
        size = rest_.find('\n');
      } else if (rest_.starts_with("/*")) {
        if ((size = rest_.find("*/", 2)) == std::string_view::npos)
          source_.fail(rest_, "this comment is never closed");
        size += 2;
      } else if (rest_.starts_with("\u00a0")) {
        size = 2;
      } else if (!is_blank(c) && c != '\n' && c != ';') {
        if (is_name_character(c)) {
          while (size < rest_.size() &&
                 (is_name_character(rest_[size]) || rest_[size] == '[' || rest_[size] == ']'))
            ++size;
        }
        if (rest_.starts_with("^=") || rest_.starts_with("+=")) size = 2;
        while (size < rest_.size() && (static_cast<unsigned char>(rest_[size]) & 0xc0) == 0x80) ++size;
        words_.push_back(rest_.substr(0, size));
        if (text_.terms.size() + words_.size() / 2 > std::size_t{2} * kMaxCircuitGates + kMaxBinarySide) {
          source_.fail(rest_, fmt::format("the circuit is past the limit of {} gates", kMaxCircuitGates));
        }
      }
      rest_.remove_prefix(std::min(size, rest_.size()));
    }
    return !words_.empty();
  }

  void add(std::string_view target, std::span<const std::string_view> terms, bool accumulates = false) {
    text_.statements.push_back({target, text_.terms.size(), terms.size(), accumulates});
    text_.terms.insert(text_.terms.end(), terms.begin(), terms.end());
  }

  void assignment() {
    if (words_.size() < 3 || !is_name_character(words_[0][0]) || !is_one_of(words_[1], {"=", "^=", "+="})) {
      source_.fail(words_[0], "a statement looks like 't5 = x1 + t2', 'y3 = t5' or 'x3 ^= x7'");
    }
    Words terms;
    for (std::size_t k = 2; k < words_.size(); ++k) {
      const std::string_view word = words_[k];
      const bool fits = k % 2 == 1 ? is_one_of(word, {"+", "^", "⊕", "xor", "XOR"})
                                   : word == "0" || is_letter(word[0]) || word[0] == '_';
      if (!fits) source_.fail(word, fmt::format("'{}' has no place in a sum of signals", printable(word)));
      if (k % 2 == 0) terms.push_back(word);
    }
    if (words_.size() % 2 == 0) source_.fail(words_.back(), "a term is missing after this");
    add(words_[0], terms, words_[1] != "=");
  }

  void nist() {
    bool in_program = false;
    while (next_line()) {
      if (words_.size() == 2 && words_[1] == "SLP") {
        in_program = words_[0] == "begin";
      } else if (in_program) {
        if (!(words_[0] == "XOR" && words_.size() >= 4) && !(words_[0] == "EQUAL" && words_.size() == 3)) {
          source_.fail(words_[0], "a gate looks like 'XOR y1 x1 x2' or 'EQUAL y2 t4'");
        }
        add(words_[1], std::span(words_).subspan(2));
      }
    }
    if (in_program) source_.fail(rest_, "'end SLP' is missing");
  }

  void qasm() {
    std::array<bool, 2> declared{};
    while (next_line()) {
      if (words_.size() == 4 && words_[0] == "cx" && words_[2] == ",") {
        add(words_[3], std::span(words_).subspan(1, 1), true);
      } else if (words_.size() == 5 && words_[0] == "measure") {
        add(words_[4], std::span(words_).subspan(1, 1));
      } else if (words_.size() == 2 && is_one_of(words_[0], {"qreg", "creg"})) {
        const bool quantum = words_[0] == "qreg";
        // A second register would be scratch space, whose names then count as temporaries.
        if (!std::exchange(declared[quantum ? 0 : 1], true))
          (quantum ? text_.input_register : text_.output_register) = words_[1].substr(0, words_[1].find('['));
      } else if (words_[0] != "include") {
        source_.fail(words_[0], "a step looks like 'cx q[1],q[2];' or 'measure q[2] -> c[0];'");
      }
    }
  }

  [[nodiscard]] std::uint64_t number(std::size_t k) const {
    const auto value = k < words_.size() ? read_digits(words_[k]) : std::nullopt;
    if (!value || *value >= (1U << 31))
      source_.fail(k < words_.size() ? words_[k] : rest_, "Bristol Fashion has a number here");
    return *value;
  }

  void bristol() {
    const std::uint64_t gates = number(0);
    const std::uint64_t wires = number(1);
    text_.wires = wires;
    for (const int side : {0, 1}) {
      next_line();
      std::uint64_t width = 0;
      for (std::size_t k = 1; k <= number(0); ++k) width += number(k);
      if (width != static_cast<std::uint64_t>(ports_[side]) || width > wires) {
        source_.fail(words_[0], fmt::format("the circuit has {} {} among {} wires, the matrix {}", width,
                                            side == 0 ? "inputs" : "outputs", wires, ports_[side]));
      }
    }
    while (next_line()) {
      const bool zero = words_.back() == "EQ" && words_.size() == 5 && words_[2] == "0";
      const std::size_t fan_in = words_.back() == "XOR" ? 2 : 1;
      if ((!zero && !is_one_of(words_.back(), {"XOR", "INV", "EQW"})) || words_.size() != fan_in + 4 ||
          number(0) != fan_in || number(1) != 1) {
        source_.fail(
            words_[0],
            "a linear gate looks like '2 1 0 1 3 XOR', '1 1 3 4 INV', '1 1 3 4 EQW' or '1 1 0 4 EQ'");
      }
      add(words_[fan_in + 2], std::span(words_).subspan(2, zero ? 0 : fan_in));
      text_.statements.back().inverts = words_.back() == "INV";
    }
    if (text_.statements.size() != gates)
      source_.fail(
          rest_, fmt::format("the header promises {} gates, and {} follow", gates, text_.statements.size()));
  }

  const SourceText& source_;
  std::string_view rest_;
  std::array<int, 2> ports_;
  Words words_;
  CircuitText text_;
};

}  // namespace

CircuitText read_statements(const SourceText& source, int inputs, int outputs) {
  return StatementReader(source, inputs, outputs).run();
}

}  // namespace mdsforge
