// Only tokens are looked at here; all parsing is left to yosys. A mistake in this file can therefore make a
// design unreadable, but what is proved is always a whole design that yosys has accepted.
#include "mdsforge/prove/simulated_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "mdsforge/base/ascii.hpp"

namespace mdsforge {
namespace {

bool is_in_identifier(char c) { return is_name_character(c) || c == '$'; }

// The length of the comment or attribute that starts the text, or 0.
std::size_t aside_length(std::string_view text) {
  const auto through = [&](std::string_view end) {
    return std::min(text.find(end, 2), text.size() - end.size()) + end.size();
  };
  if (text.starts_with("//")) return std::min(text.find('\n'), text.size());
  if (text.starts_with("/*")) return through("*/");
  const std::size_t next =
      text.starts_with("(*") ? text.find_first_not_of(" \t\r\n", 2) : std::string_view::npos;
  return next != std::string_view::npos && text[next] != ')' ? through("*)") : 0;
}

std::size_t token_length(std::string_view text) {
  std::size_t size = 1;
  if (text[0] == '"') {
    while (size < text.size() && text[size] != '"') size += text[size] == '\\' ? 2 : 1;
    return std::min(size + 1, text.size());
  }
  if (text[0] == '\\') return std::min(text.find_first_of(" \t\r\n"), text.size());
  if (text.starts_with("<=")) return 2;
  if (!is_in_identifier(text[0]) && text[0] != '`') return 1;
  while (size < text.size() && is_in_identifier(text[size])) ++size;
  return size;
}

bool only_reports(std::string_view task) {
  for (const char* stem : {"$display", "$write", "$monitor", "$strobe", "$fdisplay", "$fwrite", "$dump"}) {
    if (task.starts_with(stem)) return true;
  }
  return is_one_of(task, {"$info", "$warning", "$error", "$fatal", "$finish", "$stop"});
}

class Rewriter {
 public:
  explicit Rewriter(std::string_view verilog) {
    result_.text.reserve(verilog.size());
    for (int lines = 0; !verilog.empty();) {
      const std::size_t aside = aside_length(verilog);
      const bool blank = is_blank(verilog[0]) || verilog[0] == '\n' || verilog[0] == '\r';
      const std::string_view text = verilog.substr(0, aside > 0 ? aside : token_length(verilog));
      verilog.remove_prefix(text.size());
      if (aside == 0 && !blank) {
        const bool apart = !tokens_.empty() && tokens_.back().text.end() != text.begin();
        tokens_.push_back({text, std::exchange(lines, 0), apart});
        continue;
      }
      lines += static_cast<int>(std::count(text.begin(), text.end(), '\n'));
      result_.has_hints |= text[0] == '(' || text.find("synopsys") != std::string_view::npos ||
                           text.find("synthesis") != std::string_view::npos;
    }
  }

  SimulatedText run() {
    std::size_t dropped_until = 0;
    for (std::size_t k = 0; k < tokens_.size(); ++k) {
      result_.text.append(tokens_[k].lines_before, '\n').append(tokens_[k].apart ? " " : "");
      result_.has_macros |=
          at(k)[0] == '`' && !is_one_of(at(k), {"`default_nettype", "`timescale", "`resetall"});
      dropped_until = std::max(dropped_until, end_of_dropped(k));
      if (k < dropped_until) continue;
      if (is_one_of(at(k), {"always", "always_comb", "always_latch"})) annotate_block(k);
      result_.text += at(k);
    }
    result_.has_hints |= dropped_until > 0;
    result_.text += '\n';
    return std::move(result_);
  }

 private:
  struct Token {
    std::string_view text;
    int lines_before;
    bool apart;  // From the one before it.
  };

  [[nodiscard]] std::string_view at(std::size_t k) const { return k < tokens_.size() ? tokens_[k].text : ""; }

  // Past the brackets that open at k; k itself if none do.
  [[nodiscard]] std::size_t past_brackets(std::size_t k) const {
    if (!is_one_of(at(k), {"(", "[", "{"})) return k;
    int depth = 0;
    do {
      depth += is_one_of(at(k), {"(", "[", "{"}) ? 1 : is_one_of(at(k), {")", "]", "}"}) ? -1 : 0;
    } while (++k < tokens_.size() && depth > 0);
    return k;
  }

  // Where the tokens to drop from k on end; 0 when token k stays.
  [[nodiscard]] std::size_t end_of_dropped(std::size_t k) const {
    const auto asserts = [&](std::size_t i) { return is_one_of(at(i), {"assert", "assume", "cover"}); };
    if (is_one_of(at(k), {"unique", "unique0", "priority"}) &&
        is_one_of(at(k + 1), {"case", "casez", "casex", "if"}))
      return k + 1;
    if (only_reports(at(k))) return past_brackets(k + 1);
    if (at(k + 1) == ":" && asserts(k + 2) && is_one_of(at(k + 3), {"property", "final"})) return k + 2;
    const std::size_t condition = is_one_of(at(k + 1), {"property", "final"}) ? k + 2 : k + 1;
    if (!asserts(k) || at(condition) != "(") return 0;
    const std::size_t end = past_brackets(condition);
    return at(end) == "else" ? end + 1 : end;
  }

  // Each index of the select that opens at k, in brackets; one empty text when no plain numbers give them.
  [[nodiscard]] std::vector<std::string> selected_bits(std::size_t k) const {
    constexpr std::uint64_t kHighestIndex = 1 << 16;
    const std::size_t close = at(k + 2) == ":" ? k + 4 : k + 2;
    const auto one = read_digits(at(k + 1));
    const auto other = read_digits(at(close - 1));
    if (at(k) != "[" || at(close) != "]" || at(close + 1) == "[" || !one || !other ||
        std::max(*one, *other) > kHighestIndex)
      return {""};
    std::vector<std::string> bits;
    for (auto index = std::min(*one, *other); index <= std::max(*one, *other); ++index)
      bits.push_back(fmt::format("[{}]", index));
    return bits;
  }

  [[nodiscard]] std::string names_between(std::size_t first, std::size_t end) const {
    std::string names = " ";
    for (std::size_t k = first; k < end; k = at(k + 1) == "[" ? past_brackets(k + 1) : k + 1) {
      const std::string_view name = at(k).substr(at(k).starts_with('\\') ? 1 : 0);
      if (!at(k).starts_with('\\') && !consists_of(name, is_in_identifier)) continue;
      for (const std::string& bit : selected_bits(k + 1)) names += fmt::format("{}{} ", name, bit);
    }
    // They go into a string, where these two would need escapes.
    std::erase_if(names, [](char c) { return c == '"' || c == '\\'; });
    return names;
  }

  // Outside brackets, the first <= or = of a statement is its assignment.
  [[nodiscard]] std::string deferred_names(std::size_t k) const {
    std::string names;
    std::size_t target = k;
    bool assigned = false;
    for (; k < tokens_.size() && !is_one_of(at(k), {"always", "always_comb", "always_ff", "always_latch",
                                                    "initial", "assign", "endmodule"});
         k = std::max(k + 1, past_brackets(k))) {
      if (at(k) == "<=" && !assigned) names += names_between(target, k);
      assigned = at(k) != ";" && (assigned || is_one_of(at(k), {"=", "<="}));
      if (at(k) != "[") target = k;
    }
    return names;
  }

  void annotate_block(std::size_t k) {
    std::string senses = "*";
    std::size_t body = k + 1;
    if (at(body) == "@") {
      const std::size_t list = body + 1;
      body = std::max(list + 1, past_brackets(list));
      if (at(list) != "*" && at(list + 1) != "*") senses = names_between(list, body);
    }
    if (senses.find(" posedge ") != std::string::npos || senses.find(" negedge ") != std::string::npos)
      return;
    result_.has_combinational_blocks = true;
    result_.has_sensitivity_lists |= senses != "*";
    result_.text += fmt::format(R"((* {} = "{}", {} = " {}" *) )", kSensesAttribute, senses,
                                kDeferredAttribute, deferred_names(body));
  }

  std::vector<Token> tokens_;
  SimulatedText result_;
};

}  // namespace

SimulatedText as_simulated(std::string_view verilog) { return Rewriter(verilog).run(); }

}  // namespace mdsforge
