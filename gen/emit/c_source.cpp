#include "mdsforge/emit/c_source.hpp"

#include <fmt/format.h>

#include <bit>
#include <boost/algorithm/string/case_conv.hpp>

#include "mdsforge/emit/exports.hpp"

namespace mdsforge {
namespace {

int stored_bits(const Layer& layer) {
  return static_cast<int>(std::bit_ceil(static_cast<unsigned>(std::max(layer.word_bits, 8))));
}

// The body of a macro. Every input is loaded before any output is stored, so that x may be y.
std::string macro_gates(const XorNetwork& network) {
  std::vector<bool> loaded(network.inputs());
  std::string text;
  const auto signal = [&](int s) {
    if (s >= network.inputs()) return fmt::format("t{}", s - network.inputs());
    if (!loaded[s]) text += fmt::format("    LOAD(type, x{0}, {0}); \\\n", s);
    loaded[s] = true;
    return fmt::format("x{}", s);
  };
  for (int s = network.inputs(); s < network.signals(); ++s) {
    const std::string left = signal(network.gate(s).left);
    const std::string right = signal(network.gate(s).right);
    text += fmt::format("    const type {} = {} ^ {}; \\\n", signal(s), left, right);
  }
  std::string stores;
  int i = 0;
  for (const int s : network.outputs()) {
    stores += s == XorNetwork::kZero ? fmt::format("    memset(y + {} * stride, 0, sizeof(type)); \\\n", i)
                                     : fmt::format("    STORE({}, {}); \\\n", i, signal(s));
    ++i;
  }
  return text + stores;
}

// For each input bit, the words that it adds to the result.
std::string column_table(const Layer& map) {
  std::vector<std::string> lines;
  for (const BitVector& column : map.bits.transposed()) {
    lines.push_back(fmt::format("    {{{:#0{}x}}},", fmt::join(unpack_words(column, map.word_bits), ", "),
                                (map.word_bits + 3) / 4 + 2));
  }
  return fmt::format("{}", fmt::join(lines, "\n"));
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
    if (extension == "c") own["gates"] = macro_gates(design.networks[k]);
    if (extension == "c") own["table"] = column_table(spec.maps()[k]);
    functions += render("functions." + extension, own);
  }
  fields["functions"] = functions;
  fields["banner"] = as_comment(banner(spec, design.command), "//");
  return render("layer." + extension, fields);
}

}  // namespace

TemplateFields c_fields(const DesignSpec& spec) {
  TemplateFields fields = spec_fields(spec);
  const int stored = stored_bits(spec.layer());
  const int vector_bytes = spec.layer().order() * stored / 8;
  fields["NAME"] = boost::to_upper_copy(spec.params().name, std::locale::classic());
  fields["stored_bits"] = std::to_string(stored);
  fields["vector_bytes"] = std::to_string(vector_bytes);
  fields["chunk_bytes"] = std::to_string(std::min(8U, std::bit_ceil(static_cast<unsigned>(vector_bytes))));
  return fields;
}

std::string to_c_header(const Design& design) { return c_file(design, "h"); }
std::string to_c_source(const Design& design) { return c_file(design, "c"); }

}  // namespace mdsforge
