// The programs that optimisers print. A line is a step, a list of ports, or a banner. A banner is harmless
// only if it names no signal, could be no permutation, and stands outside the program or merely heads a
// layer.
#include <fmt/format.h>

#include <set>
#include <unordered_set>
#include <utility>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/read/circuits/circuit_lines.hpp"
#include "mdsforge/read/names.hpp"

namespace mdsforge {
namespace {

using Words = CircuitLines::Words;

constexpr const char* kStatementForms =
    "a statement looks like 't5 = x1 + t2', 'y3 = t5', 'x3 ^= x7' or 'swap(x1, x2)'";

bool is_signal_name(std::string_view word) { return is_letter(word[0]) || word[0] == '_'; }
bool is_sum_sign(std::string_view word) { return is_one_of(word, {"+", "^", "⊕", "xor", "XOR"}); }

// x7, t12 or any name with an index in brackets.
bool looks_like_signal(std::string_view word) {
  const auto name = is_signal_name(word) ? indexed_name(word) : std::nullopt;
  return name && (is_one_of(name->stem, {"x", "y", "t"}) || word.ends_with(']'));
}

Words without_punctuation(std::span<const std::string_view> words) {
  Words kept;
  std::copy_if(words.begin(), words.end(), std::back_inserter(kept), [](std::string_view word) {
    return !is_one_of(word, {"(", ")", "[", "]", ",", "|", ":", "->"});
  });
  return kept;
}

class AssignmentReader {
 public:
  explicit AssignmentReader(CircuitLines& lines) : lines_(lines), words_(lines.words()), text_(lines.text) {}

  void read() {
    do {
      if (port_list()) continue;
      if (!is_step()) {
        banner();
        continue;
      }
      if (!closing_banner_.empty())
        lines_.fail(closing_banner_, fmt::format("this line stands inside the program; {}", kStatementForms));
      if (!gate()) assignment();
    } while (lines_.next());
    find_register();
    check_banners();
  }

 private:
  [[nodiscard]] bool assigns() const {
    return words_.size() > 2 && is_name_character(words_[0][0]) && is_one_of(words_[1], {"=", "^=", "+="});
  }

  [[nodiscard]] bool is_step() const {
    if (std::any_of(words_.begin(), words_.end(), looks_like_signal)) return true;
    if (is_one_of(lowered(words_[0]), {"swap", "cnot", "cx"}))
      return without_punctuation(words_).size() == 3 && is_signal_name(without_punctuation(words_)[2]);
    if (!assigns()) return words_.size() == 3 && words_[1] == "<->";
    // "Depth = 3" and "Matrix = AES" are banners.
    return words_[1] != "=" || (words_.size() == 3 && words_[2] == "0") ||
           (is_signal_name(words_[2]) && (!text_.statements.empty() || !text_.inputs.empty() ||
                                          (words_.size() > 3 && is_sum_sign(words_[3]))));
  }

  // "inputs: a b c" or "Outputs: 32"; or "3 inputs", and perhaps their names on the next line.
  bool port_list() {
    const auto names_ports = [](std::string_view word) {
      return is_one_of(lowered(word), {"inputs", "outputs"});
    };
    const Words words = without_punctuation(words_);
    const bool counted = words.size() == 2 && is_digit(words[0][0]) && names_ports(words[1]);
    const bool headed = words.size() > 1 && names_ports(words[0]) && words[1] != "=";
    const bool listed =
        awaited_ &&
        words.size() == static_cast<std::size_t>(*awaited_ ? lines_.inputs() : lines_.outputs()) &&
        std::all_of(words.begin(), words.end(), is_signal_name) &&
        !is_one_of(lowered(words[0]), {"begin", "swap", "cnot", "cx"});
    const bool input =
        counted || headed ? to_lower(words[counted ? 1 : 0][0]) == 'i' : awaited_.value_or(false);
    awaited_ = counted ? std::optional(input) : std::nullopt;
    if (counted || (headed && is_digit(words[1][0]))) {
      lines_.check_ports(words[0], input, read_digits(words[counted ? 0 : 1]).value_or(0));
    } else if (headed || listed) {
      add_ports(std::span(words).subspan(headed ? 1 : 0), input);
    }
    return counted || headed || listed;
  }

  void add_ports(std::span<const std::string_view> words, bool input) {
    Words names;
    std::copy_if(words.begin(), words.end(), std::back_inserter(names),
                 [](auto word) { return word != "." && word != "-"; });
    if (names.empty()) return;
    // x0..x31 only says what holds anyway.
    const auto first = indexed_name(names[0]);
    const auto last = indexed_name(names.back());
    const bool range = names.size() == 2 && first && last && first->index < 2 && last->index > first->index &&
                       first->stem == (input ? "x" : "y") && last->stem == first->stem;
    lines_.check_ports(names[0], input, range ? last->index - first->index + 1 : names.size());
    if (!range) (input ? text_.inputs : text_.outputs) = names;
  }

  void banner() {
    std::set<std::uint64_t> numbers;
    for (std::size_t k = 0; k < words_.size(); ++k) {
      const std::string word = lowered(words_[k]);
      const bool size = k > 0 && is_digit(words_[k - 1][0]);
      const bool code = k == 0 && is_one_of(word, {"for", "while", "if", "repeat", "not", "reverse",
                                                   "inverse", "swap", "cnot", "cx"});
      if (code || word.starts_with("perm") || (is_one_of(words_[k], {"x", "y"}) && !size))
        lines_.fail(words_[k], kStatementForms);
      if (const auto number = read_digits(word);
          number && *number <= static_cast<std::uint64_t>(lines_.outputs()))
        numbers.insert(*number);
      if (is_signal_name(words_[k]) && !size) banner_words_.push_back(words_[k]);
    }
    if (lines_.outputs() > 2 && std::ssize(numbers) >= lines_.outputs())
      lines_.fail(words_[0],
                  "these numbers could be an order of the outputs; write each output, as in 'y3 = x7'");
    const Words words = without_punctuation(words_);
    const auto first =
        std::find_if(words.begin(), words.end(), [](auto word) { return is_name_character(word[0]); });
    const bool heading =
        first == words.end() ||
        (is_one_of(lowered(*first), {"layer", "depth", "level", "stage", "step"}) && words.size() <= 8);
    if (!text_.statements.empty() && !heading && closing_banner_.empty()) closing_banner_ = words_[0];
    ++banners_;
  }

  // CNOT(control, target), swap(a, b), a <-> b, and a, b = b, a.
  bool gate() {
    const Words words = without_punctuation(words_);
    const std::string first = words.empty() ? "" : lowered(words[0]);
    const bool named = words.size() == 3 && is_one_of(first, {"swap", "cnot", "cx"}) && !assigns();
    const bool arrow = words.size() == 3 && words[1] == "<->";
    const bool tuple = words.size() == 5 && words_.size() > 5 && words[2] == "=" && words[0] == words[4] &&
                       words[1] == words[3];
    if (!named && !arrow && !tuple) return false;
    const std::string_view one = words[named ? 1 : 0];
    const std::string_view other = words[tuple ? 1 : 2];
    if (one == other) lines_.fail(other, "a step needs two different signals");
    const bool swaps = !named || first == "swap";
    if (!swaps && !std::exchange(has_cnot_, true))
      text_.notes.emplace_back("a CNOT is read as adding its first signal to its second");
    lines_.add(other, std::span(&one, 1), !swaps).swaps = swaps;
    return true;
  }

  void assignment() {
    if (!assigns()) lines_.fail(words_[0], kStatementForms);
    // The output that a step completes may be named before it or after it.
    const bool chained = words_.size() > 4 && words_[1] == "=" && is_one_of(words_[3], {"=", "^=", "+="});
    const std::size_t start = chained ? 2 : 0;
    std::string_view label = chained ? words_[0] : "";
    Words terms;
    std::size_t k = start + 2;
    for (; k < words_.size(); ++k) {
      const std::string_view word = words_[k];
      if (k % 2 == 1 && !is_sum_sign(word)) break;
      if (k % 2 == 0 && word != "0" && !is_signal_name(word)) break;
      if (k % 2 == 0) terms.push_back(word);
    }
    if (k < words_.size()) {
      const Words rest = without_punctuation(std::span(words_).subspan(k));
      const bool step = terms.size() > 1 || words_[start + 1] != "=";
      if (chained || k % 2 == 0 || !step || rest.size() != 1 || rest[0][0] != 'y' ||
          !looks_like_signal(rest[0]) || is_one_of(words_[k], {"|", ","}))
        lines_.fail(words_[k], fmt::format("'{}' has no place in a sum of signals", printable(words_[k])));
      label = rest[0];
    } else if (words_.size() % 2 == 0) {
      lines_.fail(words_.back(), "a term is missing after this");
    }
    lines_.add(words_[start], terms, words_[start + 1] != "=");
    if (!label.empty()) lines_.add(label, std::span(words_).subspan(start, 1));
  }

  // An in-place program may call its one register q or s.
  void find_register() {
    if (text_.terms.empty() || !text_.inputs.empty()) return;
    const auto stem = [](std::string_view name) {
      return name.substr(0, name.find_first_of("_[0123456789"));
    };
    const std::string_view first = stem(text_.terms[0]);
    const auto in_register = [&](std::string_view name) { return stem(name) == first && indexed_name(name); };
    if (is_one_of(first, {"", "x", "y"}) || !std::all_of(text_.terms.begin(), text_.terms.end(), in_register))
      return;
    text_.input_register = first;
    text_.notes.push_back(fmt::format("the inputs are read as the register {}", printable(first)));
  }

  void check_banners() {
    if (banners_ == 0) return;
    std::unordered_set<std::string_view> signals(text_.terms.begin(), text_.terms.end());
    for (const CircuitStatement& statement : text_.statements) signals.insert(statement.target);
    for (const Words* ports : {&text_.inputs, &text_.outputs}) signals.insert(ports->begin(), ports->end());
    for (const std::string_view word : banner_words_) {
      const auto name = indexed_name(word);
      if (signals.contains(word) || (name ? name->stem : word) == text_.input_register)
        lines_.fail(word, kStatementForms);
    }
    text_.notes.push_back(banners_ == 1 ? "one line is read as a banner"
                                        : fmt::format("{} lines are read as banners", banners_));
  }

  CircuitLines& lines_;
  const Words& words_;
  CircuitText& text_;
  std::optional<bool> awaited_;      // Whether the names of the inputs, or of the outputs, may come next.
  std::string_view closing_banner_;  // The first after a step.
  Words banner_words_;
  std::size_t banners_ = 0;
  bool has_cnot_ = false;
};

}  // namespace

void read_assignments(CircuitLines& lines) { AssignmentReader(lines).read(); }

}  // namespace mdsforge
