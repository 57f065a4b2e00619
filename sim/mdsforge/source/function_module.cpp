// A function of a module may use that module's parameters, types and other functions. So the module itself is
// kept, with those and nothing else, and gets new ports. For a function of a package, a module is added after
// the package.
#include "mdsforge/source/function_module.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/source/declarations.hpp"

namespace mdsforge {
namespace {

// The ports and the statement of the new module.
struct Caller {
  std::string ports;
  std::string body;
  bool names_types = false;  // A port's type has a name that only the function's own scope knows.
};

std::string port_type(const VerilogTokens& tokens, std::size_t first, std::size_t end) {
  const std::string type = tokens.joined(
      first + (first < end && is_one_of(tokens.text(first), {"reg", "wire", "var"}) ? 1 : 0), end);
  if (is_one_of(type, {"integer", "int"})) return "wire signed [31:0]";
  return type.empty() || type.starts_with('[') || type.starts_with("signed") ? "wire " + type : type;
}

Caller caller_of(const ModuleDeclarations& scope, const std::string& scope_name, const std::string& function,
                 const std::string& path) {
  const VerilogTokens& tokens = scope.tokens();
  const auto name_of = [&](const ModuleItem& item) { return tokens.find(item.first, {"(", ";"}) - 1; };
  std::vector<std::string_view> others;
  for (const ModuleItem& item : scope.items()) {
    if (tokens.text(item.first) != "function" || !item.scope.empty()) continue;
    const std::size_t name = name_of(item);
    if (others.emplace_back(tokens[name].bare()) != function) continue;
    std::vector<Declarator> arguments;
    if (tokens.text(name + 1) == "(") arguments = scope.declarators(name + 2, tokens.next(name + 1) - 1);
    for (std::size_t k = tokens.find(name, {";"}); k < item.end; ++k) {
      if (is_one_of(tokens.text(k), {"input", "output", "inout"}))
        std::ranges::copy(scope.declarators(k, tokens.find(k, {";"})), std::back_inserter(arguments));
    }
    Caller caller;
    std::vector<std::string> names;
    for (const Declarator& each : arguments) {
      if (!is_one_of(each.keyword, {"", "input"}))
        throw InputError(fmt::format("the function {} has an argument that is no input", function));
      names.push_back(tokens.joined(each.name, each.name + 1));
      caller.body += fmt::format("input {} {}; ", port_type(tokens, each.type, each.type_end),
                                 tokens.joined(each.name, each.equals));
    }
    std::string result = "result";
    while (std::ranges::count(names, result) > 0) result += "_";
    const std::size_t type =
        item.first + (is_one_of(tokens.text(item.first + 1), {"automatic", "static"}) ? 2 : 1);
    caller.ports = fmt::format("({}, {})", fmt::join(names, ", "), result);
    caller.body += fmt::format("output {} {}; ", port_type(tokens, type, name), result);
    caller.names_types = std::ranges::any_of(VerilogTokens(caller.body), [&](const VerilogToken& token) {
      return token.is_name() && token.text != result && std::ranges::count(names, token.text) == 0;
    });
    caller.body += fmt::format("assign {} = {}{}({}); ", result, path, tokens.joined(name, name + 1),
                               fmt::join(names, ", "));
    return caller;
  }
  throw InputError(printable(fmt::format("{} has no function {}; it has {}", scope_name, function,
                                         others.empty() ? "none" : fmt::to_string(fmt::join(others, ", "))),
                             2000));
}

// Which tokens of a module go: its ports, and whatever in its body is not a constant, a type or a function.
std::vector<bool> dropped_tokens(const ModuleDeclarations& module) {
  const VerilogTokens& tokens = module.tokens();
  std::vector<bool> dropped(tokens.size());
  std::fill(dropped.begin() + module.header_end(), dropped.begin() + module.span().last, true);
  for (std::size_t k = module.span().first; k < module.header_end(); k = tokens.next(k)) {
    if (tokens.text(k) == "(" && tokens.text(k - 1) != "#")
      std::fill(dropped.begin() + k, dropped.begin() + tokens.next(k), true);
  }
  for (const ModuleItem& item : module.items()) {
    if (item.scope.empty() &&
        is_one_of(tokens.text(item.first), {"function", "parameter", "localparam", "typedef", "import"}))
      std::fill(dropped.begin() + item.first, dropped.begin() + item.end, false);
  }
  for (std::size_t k = module.span().first; k < module.span().last; ++k)
    std::fill_n(dropped.begin() + k, directive_length(tokens, k), false);
  return dropped;
}

FunctionModule from_module(const WholeSource& source, WholeSource::Span span, const std::string& name,
                           const std::string& function) {
  const ModuleDeclarations module(source, span);
  const Caller caller = caller_of(module, name, function, "");
  const std::vector<bool> dropped = dropped_tokens(module);
  const SourceFiles::File& file = *source.origins[span.first];
  std::string text(file.text.data(), source.tokens.text(span.first).data());
  for (std::size_t k = span.first; k < span.last; ++k) {
    if (source.origins[k] != &file) continue;
    const std::string_view gap = k > span.first ? source.tokens[k].gap : "";
    text += dropped[k] ? std::string(std::ranges::count(gap, '\n'), '\n') : std::string(gap);
    text += k + 1 == module.header_end() ? caller.ports + ";"
            : dropped[k]                 ? ""
                                         : std::string(source.tokens.text(k));
  }
  return {name, file.path,
          text + "\n" + caller.body +
              std::string(source.tokens.text(span.last).data(), file.text.data() + file.text.size())};
}

}  // namespace

FunctionModule module_for_function(const SourceFiles& files, const std::string& scope,
                                   const std::string& function) {
  const WholeSource source(files);
  const VerilogTokens& tokens = source.tokens;
  if (source.modules.contains(scope)) {
    if (source.modules.at(scope).size() > 1)
      throw InputError(fmt::format("{} is written out more than once", scope));
    return from_module(source, source.modules.at(scope)[0], scope, function);
  }
  for (std::size_t k = 0; k + 1 < tokens.size(); ++k) {
    if (tokens.text(k) != "package" || tokens[k + 1].bare() != scope) continue;
    const std::size_t last = tokens.find(k, {"endpackage"});
    if (last == tokens.size()) break;
    const Caller caller = caller_of(ModuleDeclarations(source, {k, last}), scope, function, scope + "::");
    const std::string name = scope + "_function";
    // Not every yosys knows `import`.
    return {name, source.origins[k]->path,
            fmt::format("{}\nmodule {} {}; {}{}endmodule\n", source.origins[k]->text, name, caller.ports,
                        caller.names_types ? "import " + scope + "::*; " : "", caller.body)};
  }
  throw InputError(fmt::format("no file has a module or a package {}", printable(scope)));
}

}  // namespace mdsforge
