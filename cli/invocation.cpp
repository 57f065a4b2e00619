#include "cli/invocation.hpp"

#include <fmt/format.h>

#include <sstream>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/read/source_text.hpp"

namespace mdsforge::cli {
namespace {

// On one line and in ASCII, so that it can stand in any comment.
std::string shell_word(const std::string& word) {
  const auto plain = [](char c) {
    return is_name_character(c) || std::string_view("-+./:=,").find(c) != std::string_view::npos;
  };
  if (consists_of(word, plain)) return word;
  const auto quotable = [](char c) { return c >= ' ' && c <= '~' && c != '\''; };
  if (std::all_of(word.begin(), word.end(), quotable)) return "'" + word + "'";
  std::string escaped = "$'";
  for (const char c : word)
    escaped += quotable(c) && c != '\\' ? std::string(1, c)
                                        : fmt::format("\\x{:02x}", static_cast<unsigned char>(c));
  return escaped + "'";
}

}  // namespace

void Invocation::answer(const std::string& text, const Json& object) const {
  if (!leads()) return;
  console.answer([&] { return with_flags(text); }, [&] { return with_flags(pretty(object)); }, json);
}

void Invocation::note(const std::string& text) const {
  std::istringstream lines(leads() ? with_flags(text) : "");
  for (std::string line; std::getline(lines, line);) console.note(printable(line, line.size()));
}

bool Invocation::has_option(const std::string& name) const {
  return std::any_of(arguments.begin(), arguments.end(),
                     [&](const std::string& word) { return word.substr(0, word.find('=')) == name; });
}

std::string Invocation::with_flags(std::string_view text) const {
  std::string result;
  for (std::size_t open = 0; (open = text.find('`')) != std::string_view::npos;) {
    result += text.substr(0, open);
    text.remove_prefix(open + 1);
    const std::string_view inside = text.substr(0, text.find_first_of("` \n"));
    std::string flag(inside.substr(0, inside.find('=')));
    std::replace(flag.begin(), flag.end(), '_', '-');
    if (!text.substr(inside.size()).starts_with('`') || !flags.contains(flag)) {
      result += '`';
      continue;
    }
    result +=
        "--" + flag + (flag.size() < inside.size() ? " " + std::string(inside.substr(flag.size() + 1)) : "");
    text.remove_prefix(inside.size() + 1);
  }
  return result += text;
}

std::string Invocation::command_with(std::initializer_list<std::string_view> dropped,
                                     const std::vector<std::string>& added) const {
  std::string command = "mdsforge";
  for (std::size_t k = 0; k < arguments.size(); ++k) {
    const std::string& word = arguments[k];
    const std::string option = word.starts_with("-o") ? "-o" : word.substr(0, word.find('='));
    if (is_one_of(option, dropped)) {
      k += option == word ? 1 : 0;
    } else {
      command += " " + shell_word(word);
    }
  }
  for (const std::string& word : added) command += " " + shell_word(word);
  return command;
}

std::string Invocation::recorded_command(std::string_view long_output) const {
  constexpr std::size_t kLongestArgument = 2000;
  Invocation shorter{console, arguments};
  std::erase_if(shorter.arguments, [](const std::string& word) {
    return is_one_of(word, {"--json", "--progress", "--replace-edited"});
  });
  std::replace_if(
      shorter.arguments.begin(), shorter.arguments.end(),
      [](const std::string& word) { return word.size() > kLongestArgument; }, "MATRIX");
  return shorter.command_with({"-o", long_output, "--threads", "--checkpoint", "--time-limit"}, {});
}

}  // namespace mdsforge::cli
