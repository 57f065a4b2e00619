#include "cli/program.hpp"

#include <fmt/format.h>

#include <iostream>

#include "cli/arguments.hpp"
#include "mdsforge/base/ascii.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/base/source_text.hpp"
#include "mdsforge/base/version.hpp"
#include "mdsforge/flow/build.hpp"
#include "mdsforge/tools/tools.hpp"

namespace mdsforge::cli {
namespace {

struct CommandEntry {
  const char* name;
  Action (*declare)(CLI::App&);
  const char* summary;
  const char* example;
  bool spreads = false;  // Whether it uses all MPI ranks. Any other command runs on the first alone.
};

const std::array kCommands{
    CommandEntry{"design", declare_design, "Find a light MDS matrix, and write verified Verilog and C for it",
                 "--field 0x13 --order 4 --involutory --name mix -o out", true},
    CommandEntry{"generate", declare_generate, "Write verified Verilog and C for a matrix that you give",
                 "aes --direction both --name aes_mix -o aes", true},
    CommandEntry{"search", declare_search, "List MDS matrices, lightest first, or count them",
                 "--field 0x11b --order 4 --count", true},
    CommandEntry{"check", declare_check,
                 "Say whether a matrix is MDS, and give its other properties and its inverse",
                 "'circ(2,4,6,12; theta=1)' --field 0x13 --powers", true},
    CommandEntry{"show", declare_show, "Print a matrix as it is read",
                 "'y = x ^ (x <<< 1) ^ (x >> 2)' --width 8 --json"},
    CommandEntry{"count", declare_count,
                 "Count the invertible circulant matrices and their generalisations, by formula",
                 "--field 'GF(25)' --order 4 --lambda 3"},
    CommandEntry{"ring", declare_ring,
                 "Invert a generalised circulant matrix as a polynomial, or multiply two",
                 "'circ(2,3,1,1)' --field 0x11b"},
    CommandEntry{"optimize", declare_optimize, "Find a small XOR network for a matrix",
                 "aes --max-depth 4 --time 10 -o aes.slp", true},
    CommandEntry{"verify", declare_verify, "Check folders of designs, or your own module or program",
                 "out --junit results.xml"},
    CommandEntry{"replace", declare_replace,
                 "Rebuild the linear logic of your design, and prove the result equal",
                 "--rtl examples/mix_columns.v --top mix_columns -o better"},
    CommandEntry{"merge", declare_merge, "Join the shards of a search, and with -o write its design",
                 "shard0.json shard1.json"},
    CommandEntry{"report", declare_report, "Compare designs in one table", "out aes --format markdown"},
    CommandEntry{"catalog", declare_catalog, "List the layers of ciphers that can be given by name",
                 "--json"},
    CommandEntry{"doctor", declare_doctor,
                 "List the external tools that were found, and how to get the missing ones", "--json"},
    CommandEntry{"completion", declare_completion, "Print the script for bash completion",
                 "> mdsforge.bash"}};

// CLI11 would only list what it did not expect.
void refuse_unknown_names(const CLI::App& program, const std::vector<std::string>& arguments) {
  std::vector<std::string> known{"--help", "-h", "--version"};
  for (const CommandEntry& entry : kCommands) known.emplace_back(entry.name);
  const auto refuse_unless_known = [&](const std::string& word, const std::string& what) {
    if (std::ranges::find(known, word) != known.end()) return;
    const std::string hint = suggestion(word, known);
    throw InputError(
        fmt::format("'{}' is {}{}", printable(word), what, hint.empty() ? "; see --help" : hint));
  };
  refuse_unless_known(arguments[0], "no command");
  if (arguments[0].starts_with('-')) return;
  known.clear();
  for (const CLI::Option* option : std::as_const(*program.get_subcommand(arguments[0])).get_options()) {
    for (const std::string& name : option->get_lnames()) known.push_back("--" + name);
  }
  for (const std::string& word : arguments) {
    if (word == "--") break;
    if (word.starts_with("--"))
      refuse_unless_known(word.substr(0, word.find('=')), "no option of " + arguments[0]);
  }
}

// Later versions of CLI11 would wrap an example, so that it could no longer be pasted.
template <class Formatter>
void keep_footers_as_written(Formatter& formatter) {
  if constexpr (requires { formatter.enable_footer_formatting(false); })
    formatter.enable_footer_formatting(false);
}

}  // namespace

Program::Program(Invocation& invocation, std::string_view only)
    : invocation_(invocation),
      parser_("Finds MDS matrices and turns them into small XOR networks, verified Verilog and bit-sliced C.",
              "mdsforge") {
  parser_.set_version_flag("--version", "mdsforge " + version());
  parser_.footer(
      "Exit status: 0 done, 1 the answer is no, 2 bad input, 3 a tool is missing, 4 the budget ran out.\n"
      "mdsforge COMMAND --help gives a command's options and an example.");
  parser_.require_subcommand(1);
  keep_footers_as_written(*parser_.get_formatter());
  for (const CommandEntry& entry : kCommands) {
    if (!only.empty() && only != entry.name) continue;
    CLI::App& command = *parser_.add_subcommand(entry.name, entry.summary);
    command.footer(fmt::format("Example:\n  mdsforge {} {}", entry.name, entry.example));
    actions_[entry.name] = entry.declare(command);
    command.add_flag("--json", invocation.json, "Print one JSON object");
    for (const CLI::Option* option : std::as_const(command).get_options())
      invocation.flags.insert(option->get_lnames().begin(), option->get_lnames().end());
  }
  if (only.empty()) return;
  // A message may name an option of another command.
  static const auto all_flags = [&] {
    Invocation other{invocation.console};
    const Program whole(other);
    return other.flags;
  }();
  invocation.flags = all_flags;
}

std::vector<const CLI::Option*> Program::options_of(const std::string& command) const {
  refuse_unknown_names(parser_, {command});
  return std::as_const(*parser_.get_subcommand(command)).get_options();
}

Exit Program::run() {
  auto& arguments = invocation_.arguments;
  if (arguments.empty()) {
    std::cerr << parser_.help();
    return Exit::bad_input;
  }
  if (arguments[0] == "help") arguments[0] = "--help";
  if (arguments.size() > 1 && is_one_of(arguments[0], {"--help", "--json"}))
    std::swap(arguments[0], arguments[1]);
  refuse_unknown_names(parser_, arguments);
  try {
    parser_.parse(std::vector(arguments.rbegin(), arguments.rend()));
  } catch (const CLI::ParseError& error) {
    if (error.get_exit_code() != 0)
      throw InputError(fmt::format("{}; see mdsforge {} --help", error.what(), arguments[0]));
    if (invocation_.leads()) parser_.exit(error);
    return Exit::done;
  }
  const std::string name = parser_.get_subcommands().at(0)->get_name();
  const Action& action = actions_.at(name);
  if (std::ranges::find_if(kCommands, [&](const CommandEntry& entry) { return entry.name == name; })->spreads)
    return action(invocation_);
  return invocation_.leads()
             ? action({invocation_.console, arguments, invocation_.json, {}, invocation_.flags})
             : Exit::done;
}

Failure current_failure(const Invocation& invocation) {
  constexpr std::size_t kLongestCause = 4000;
  const auto fail = [&](Exit status, const std::string& cause) {
    return Failure{status, one_line(invocation.with_flags(cause), kLongestCause)};
  };
  try {
    throw;
  } catch (const MatrixQuestion& question) {
    return {Exit::bad_input, fail(Exit::bad_input, question.what()).cause, question.readings,
            question.argument};
  } catch (const Question& question) {
    return {Exit::bad_input, fail(Exit::bad_input, question.what()).cause, question.readings};
  } catch (const InputError& error) {
    return fail(Exit::bad_input, error.what());
  } catch (const std::filesystem::filesystem_error& error) {
    return fail(Exit::bad_input,
                fmt::format("cannot use {}: {}", error.path1().string(), error.code().message()));
  } catch (const BoundUnmet& error) {
    return fail(Exit::out_of_budget, error.what());
  } catch (const MissingTool& error) {
    return fail(Exit::missing_tool, error.what());
  } catch (const ToolError& error) {
    return fail(Exit::no, error.what());
  } catch (const Interrupted& error) {
    return fail(Exit::interrupted, error.what());
  } catch (const std::bad_alloc&) {
    return fail(Exit::out_of_budget, "out of memory");
  } catch (const std::exception& error) {
    return fail(Exit::internal_error, std::string("internal error: ") + error.what());
  }
}

}  // namespace mdsforge::cli
