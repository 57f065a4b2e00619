#include "mdsforge/emit/testbench.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "mdsforge/base/random.hpp"
#include "mdsforge/emit/architecture.hpp"
#include "mdsforge/emit/c_source.hpp"
#include "mdsforge/emit/hex.hpp"

namespace mdsforge {
namespace {

TemplateFields with_vector_sizes(TemplateFields fields, int inputs, int outputs, std::size_t vectors) {
  fields["vectors"] = std::to_string(vectors);
  fields["inputs"] = std::to_string(inputs);
  fields["outputs"] = std::to_string(outputs);
  fields["entry_bits"] = std::to_string(std::max(inputs, outputs));
  return fields;
}

}  // namespace

BitVector apply_to_columns(const Layer& map, const BitVector& x) {
  const std::size_t inputs = map.bits.columns();
  const std::size_t outputs = map.bits.rows();
  BitVector y(x.size() / inputs * outputs);
  for (std::size_t column = 0; column * inputs < x.size(); ++column) {
    BitVector part = x >> (column * inputs);
    part.resize(inputs);
    for (const int i : ones(map.apply(part))) y.set(column * outputs + i);
  }
  return y;
}

std::vector<TestVector> test_vectors(const std::vector<Layer>& maps, int columns, int random) {
  const int width = maps.at(0).bits.columns() * columns;
  Random source(width);
  std::vector<TestVector> vectors;
  for (int k = -1; k < width + random; ++k) {
    const std::size_t first = source.below(maps.size());
    for (std::size_t turn = 0; turn < maps.size(); ++turn) {
      BitVector x;
      while (std::ssize(x) < width) x.append(k < width ? 0 : source.next());
      x.resize(width);
      if (k >= 0 && k < width) x.set(k);
      const std::size_t map = (first + turn) % maps.size();
      vectors.push_back({map, x, apply_to_columns(maps[map], x)});
    }
  }
  return vectors;
}

std::string to_vector_file(const std::vector<TestVector>& vectors) {
  std::string text;
  for (const auto& [map, x, y] : vectors)
    text += fmt::format("{} {} {}\n", map, format_hex(x), format_hex(y));
  return text;
}

std::string to_testbench(const DesignSpec& spec, std::size_t vectors,
                         const std::vector<Architecture>& modules) {
  const int bits = spec.layer().width() * spec.all_columns();
  TemplateFields fields = with_vector_sizes(spec_fields(spec), bits, bits, vectors);
  std::string benches;
  std::vector<std::string> done;
  for (const Architecture architecture : modules) {
    const ArchitectureModel& model = model_of(architecture);
    TemplateFields own = fields;
    own.insert({{"architecture", model.name()},
                {"module", spec.module_name(architecture)},
                {"latency", std::to_string(model.latency(spec))},
                {"clocked", flag(model.latency(spec) > 0)}});
    if (const auto stream = model.stream(spec)) {
      own.insert({{"port_bits", std::to_string(stream->port_bits)},
                  {"whole", flag(stream->burst == 1)},
                  {"burst", std::to_string(stream->burst)},
                  {"delay", std::to_string(stream->delay)},
                  {"takes_turns", flag(stream->takes_turns)}});
    }
    benches += render(model.bench(), own);
    done.push_back(fmt::format("gen_{}.done", model.name()));
  }
  fields.insert({{"benches", benches}, {"all_done", fmt::to_string(fmt::join(done, " && "))}});
  return render("tb.v", fields);
}

std::string to_comb_testbench(const std::string& name, const std::string& top, const BitMatrix& matrix,
                              std::size_t vectors, std::optional<int> latency) {
  const std::string architecture = latency.value_or(0) > 0 ? "pipe" : "comb";
  TemplateFields fields = with_vector_sizes({{"name", name},
                                             {"module", top},
                                             {"architecture", architecture},
                                             {"latency", std::to_string(latency.value_or(0))},
                                             {"clocked", flag(latency.has_value())},
                                             {"all_done", "gen_" + architecture + ".done"}},
                                            matrix.columns(), matrix.rows(), vectors);
  fields["benches"] = render("tb_vector.v", fields);
  return render("tb.v", fields);
}

std::string to_testbench_main(const std::string& name) { return render("tb_main.cpp", {{"name", name}}); }

std::string to_c_check(const DesignSpec& spec) { return render("check.c", c_fields(spec)); }

}  // namespace mdsforge
