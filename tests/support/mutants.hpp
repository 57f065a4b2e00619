#pragma once

#include <regex>

#include "tests/support/fixtures.hpp"

namespace mdsforge {

struct Mutation {
  const char* pattern;
  const char* replacement;
};

/// The text with one random match of the mutation applied, outside comments; empty when there is none.
inline std::string mutated(const std::string& verilog, const Mutation& mutation, Random& random) {
  const std::string text = std::regex_replace(verilog, std::regex("//.*"), "");
  const std::regex pattern(mutation.pattern);
  const std::vector<std::smatch> matches(std::sregex_iterator(text.begin(), text.end(), pattern), {});
  if (matches.empty()) return "";
  const std::smatch& match = random.pick(matches);
  return text.substr(0, match.position()) + match.format(mutation.replacement) + match.suffix().str();
}

}  // namespace mdsforge
