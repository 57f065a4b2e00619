#include "mdsforge/emit/c_source.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <boost/algorithm/string/case_conv.hpp>

#include "mdsforge/emit/c_kernels.hpp"
#include "mdsforge/emit/c_scalar.hpp"
#include "mdsforge/emit/exports.hpp"

namespace mdsforge {
namespace {

// Choosing the next output takes work for every pair of outputs, and past this size all values spill anyway.
constexpr int kMostGatesScheduled = 5000;
constexpr int kMostOutputsScheduled = 256;

// The signals that are not yet `made` and must exist before output i is stored, in ascending order. They
// include input i, which the store overwrites when x and y are the same array.
std::vector<int> missing_signals(const XorNetwork& network, int i, BitVector made) {
  std::vector<int> missing;
  const auto need = [&](int s) {
    if (s != XorNetwork::kZero && !made.test_set(s)) missing.push_back(s);
  };
  need(i);
  need(network.outputs()[i]);
  for (std::size_t next = 0; next < missing.size(); ++next) {
    if (missing[next] < network.inputs()) continue;
    const auto [left, right] = network.gate(missing[next]);
    need(left);
    need(right);
  }
  std::sort(missing.begin(), missing.end());
  return missing;
}

// Prints the network as the body of a macro. The output that needs the fewest new signals is always stored
// next, which keeps few values in registers. With `ternary`, a cell of three inputs is one instruction.
std::string macro_gates(const XorNetwork& network, bool ternary) {
  const auto name = [&](int s) {
    return s < network.inputs() ? fmt::format("x{}", s) : fmt::format("t{}", s - network.inputs());
  };
  const bool scheduled = network.xors() <= kMostGatesScheduled && network.inputs() <= kMostOutputsScheduled;
  std::vector<int> waiting = XorNetwork::wires(network.inputs()).outputs();
  BitVector made(network.signals());
  const std::vector<bool> read = network.read_signals();
  // A compiler would warn that the zero matrix never reads its input.
  std::string text = std::ranges::count(read, true) == 0 ? "    (void)x; \\\n" : "";
  const auto load = [&](int s) {
    if (!made.test_set(s) && read[s]) text += fmt::format("    LOAD(type, x{0}, {0}); \\\n", s);
    return name(s);
  };
  while (!waiting.empty()) {
    std::vector<std::size_t> missing(scheduled ? waiting.size() : 1);
    for (std::size_t k = 0; k < missing.size(); ++k)
      missing[k] = missing_signals(network, waiting[k], made).size();
    const int i = waiting[std::ranges::min_element(missing) - missing.begin()];
    std::erase(waiting, i);
    for (const int s : missing_signals(network, i, made)) {
      if (s < network.inputs() || (ternary && network.is_inner(s))) continue;
      const auto [left, right] = network.gate(s);
      std::vector<std::string> terms;
      for (const int term : ternary ? network.terms(s) : std::vector{left, right})
        terms.push_back(load(term));
      if (terms.size() == 3)
        text += fmt::format("    const type {} = XOR3(type, {}); \\\n", name(s), fmt::join(terms, ", "));
      else
        text += fmt::format("    const type {} = {}; \\\n", name(s), fmt::join(terms, " ^ "));
      made.set(s);
      if (terms.size() == 3) made.set(left);
    }
    load(i);
    const int output = network.outputs()[i];
    const std::string store = output == XorNetwork::kZero
                                  ? fmt::format("const type zero{0} = {{0}}; STORE({0}, zero{0})", i)
                                  : fmt::format("STORE({}, {})", i, load(output));
    text += "    " + store + "; \\\n";
  }
  return text;
}

TemplateFields function_bodies(const Design& design, std::size_t map, const TemplateFields& own) {
  const Software software = map < design.software.size() ? design.software[map] : Software();
  return {{"gates", macro_gates(design.networks[map], false)},
          {"ternary", software.ternary ? macro_gates(*software.ternary, true) : ""},
          {"cells", software.ternary ? std::to_string(software.ternary->cells()) : ""},
          {"with_gfni", c_kernels(software.with_gfni, own)},
          {"with_shuffles", c_kernels(software.with_shuffles, own)},
          {"with_neither", c_kernels({}, own)},
          {"scalar", c_scalar(design.spec.maps()[map], software, own)}};
}

std::string c_file(const Design& design, const std::string& extension) {
  const DesignSpec& spec = design.spec;
  TemplateFields fields = c_fields(spec);
  std::string functions;
  for (std::size_t k = 0; k < spec.maps().size(); ++k) {
    TemplateFields own = fields;
    own["prefix"] = spec.prefix(k);
    own["way"] = k == 0 ? "main" : "inverse";
    own["WAY"] = boost::to_upper_copy(own["way"], std::locale::classic());
    if (k == 1) own["map"] = "M^-1";
    own["xors"] = std::to_string(design.networks[k].xors());
    if (extension == "c") own.merge(function_bodies(design, k, own));
    functions += render("functions." + extension, own);
  }
  fields["functions"] = functions;
  fields["on_words"] =
      flag(!design.software.empty() && std::ranges::all_of(design.software, [](const Software& one) {
        return one.in_32_bits.has_value();
      }));
  fields["banner"] = as_comment(banner(spec, design.command), "//");
  return render("layer." + extension, fields);
}

}  // namespace

TemplateFields c_fields(const DesignSpec& spec) {
  TemplateFields fields = spec_fields(spec);
  const int stored = 8 * stored_bytes(spec.layer().word_bits);
  const int vector_bytes = spec.layer().order() * stored / 8;
  fields["NAME"] = boost::to_upper_copy(spec.params().name, std::locale::classic());
  fields["stored_bits"] = std::to_string(stored);
  fields["limb_bits"] = std::to_string(std::min(stored, kLimbBits));
  if (stored > kLimbBits) fields["two_limbs"] = "yes";
  fields["vector_bytes"] = std::to_string(vector_bytes);
  fields["fewest_free_registers"] = std::to_string(kFewestFreeRegisters);
  return fields;
}

std::string to_c_header(const Design& design) { return c_file(design, "h"); }
std::string to_c_source(const Design& design) { return c_file(design, "c"); }

}  // namespace mdsforge
