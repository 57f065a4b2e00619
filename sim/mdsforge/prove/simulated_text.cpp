// Only tokens are looked at here; all parsing is left to yosys. A mistake in this file can therefore make a
// design unreadable, but what is proved is always a whole design that yosys has accepted.
#include "mdsforge/prove/simulated_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/source/index_guards.hpp"

namespace mdsforge {
namespace {

bool only_reports(std::string_view task) {
  for (const char* stem : {"$display", "$write", "$monitor", "$strobe", "$fdisplay", "$fwrite", "$dump"}) {
    if (task.starts_with(stem)) return true;
  }
  return is_one_of(task, {"$info", "$warning", "$error", "$fatal", "$finish", "$stop"});
}

class Rewriter {
 public:
  explicit Rewriter(std::string_view verilog) : tokens_(verilog) {
    result_.text.reserve(verilog.size());
    for (const VerilogToken& token : tokens_) {
      result_.has_macros |= token.text.starts_with('`') &&
                            !is_one_of(token.text, {"`default_nettype", "`timescale", "`resetall"});
      for (const std::string_view aside : token.asides())
        result_.has_hints |= aside[0] == '(' || contains(aside, "synopsys") || contains(aside, "synthesis");
    }
  }

  SimulatedText run(bool guard_indices) {
    const auto guards =
        guard_indices && !result_.has_macros ? index_guards(tokens_) : std::map<std::size_t, std::string>();
    std::size_t dropped_until = 0;
    for (std::size_t k = 0; k < tokens_.size(); ++k) {
      const std::string_view gap = tokens_[k].gap;
      result_.text.append(std::ranges::count(gap, '\n'), '\n').append(gap.empty() ? "" : " ");
      dropped_until = std::max(dropped_until, end_of_dropped(k));
      if (k < dropped_until) continue;
      if (is_one_of(at(k), {"always", "always_comb", "always_latch"})) annotate_block(k);
      if (guards.contains(k)) result_.text += guards.at(k);
      result_.text += at(k);
    }
    result_.has_hints |= dropped_until > 0 || !guards.empty();
    result_.text += '\n';
    return std::move(result_);
  }

 private:
  [[nodiscard]] std::string_view at(std::size_t k) const { return tokens_.text(k); }
  [[nodiscard]] std::size_t past_brackets(std::size_t k) const { return tokens_.past_brackets(k); }

  // If something to drop starts at token k, this returns the index after it, and otherwise 0.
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

  // Lists "[i]" for each bit of the select that opens at k. If its bounds are not plain numbers, the result
  // is one empty string, which stands for the whole signal.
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
    for (std::size_t k = first; k < std::min(end, tokens_.size());
         k = at(k + 1) == "[" ? past_brackets(k + 1) : k + 1) {
      if (!tokens_[k].is_word()) continue;
      for (const std::string& bit : selected_bits(k + 1))
        names += fmt::format("{}{} ", tokens_[k].bare(), bit);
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
         k = tokens_.next(k)) {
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
      body = tokens_.next(list);
      if (at(list) != "*" && at(list + 1) != "*") senses = names_between(list, body);
    }
    if (contains(senses, " posedge ") || contains(senses, " negedge ")) return;
    result_.has_combinational_blocks = true;
    result_.has_sensitivity_lists |= senses != "*";
    result_.text += fmt::format(R"((* {} = "{}", {} = " {}" *) )", kSensesAttribute, senses,
                                kDeferredAttribute, deferred_names(body));
  }

  VerilogTokens tokens_;
  SimulatedText result_;
};

}  // namespace

SimulatedText as_simulated(std::string_view verilog, bool unguarded) {
  return Rewriter(verilog).run(!unguarded);
}

bool tells_simulation_from_synthesis(const VerilogTokens& tokens) {
  return std::ranges::any_of(tokens, [](const VerilogToken& token) {
    const auto is_hint = [](std::string_view aside) {
      return contains(aside, "full_case") || contains(aside, "parallel_case");
    };
    return token.translated_off || std::ranges::any_of(token.asides(), is_hint) ||
           is_one_of(token.text, {"SYNTHESIS", "YOSYS", "__slang__", "__ICARUS__", "VERILATOR", "verilator",
                                  "verilator3", "SYSTEMVERILOG", "unique", "unique0", "priority"});
  });
}

}  // namespace mdsforge
