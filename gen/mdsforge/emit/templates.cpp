#include "mdsforge/emit/templates.hpp"

#include <fmt/format.h>

#include <boost/algorithm/string/replace.hpp>
#include <kainjow/mustache.hpp>

#include "mdsforge/base/error.hpp"
#include "mdsforge/base/random.hpp"
#include "mdsforge/base/version.hpp"
#include "mdsforge/emit/architecture.hpp"
#include "mdsforge/emit/hex.hpp"

namespace mdsforge {
namespace {

// Mustache drops the line of a section tag or a partial that stands alone; this library leaves it blank.
std::string without_tag_lines(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1);
    const bool tag = line.starts_with("{{#") || line.starts_with("{{^") || line.starts_with("{{/") ||
                     line.starts_with("{{>");
    result += tag && line.find("}}") + 3 == line.size() ? line.substr(0, line.size() - 1) : line;
    text.remove_prefix(line.size());
  }
  return result;
}

kainjow::mustache::data as_data(const TemplateFields& fields) {
  kainjow::mustache::data data;
  for (const auto& [key, value] : fields) {
    if (!value.empty()) data.set(key, value);
  }
  return data;
}

std::string meaning_of_bits(const AnyField& field) {
  if (field.is_tower()) {
    return fmt::format(
        "The field is {} as a tower, with X0^2 = X0 + 1 and X(i+1)^2 = X(i+1) X(i) + 1.\n"
        "Bit b of a word stands for the product of the X(i) for the bits i of b.\n",
        field.name());
  }
  return fmt::format("The {}; bit b of a word is the coefficient of x^b.\n",
                     field.is_field()
                         ? fmt::format("field is {} with {}", field.name(), field.polynomial_text())
                         : "ring is " + field.name());
}

std::string banner_for(const DesignSpec& spec, const std::string& command, WordOrder order) {
  constexpr int kMostWordsShown = 16;
  const Layer& layer = spec.layer();
  const int n = layer.word_bits;
  std::string text =
      banner_opening(command) + fmt::format("\nM takes {} words of {} bits. Word i is bits {}.\n",
                                            layer.order(), n, place_of_word(layer, order));
  const auto& matrix = layer.matrix;
  if (!matrix) text += "M is a binary matrix; design.json has its rows.\n";
  if (matrix) text += meaning_of_bits(matrix->field());
  if (layer.order() > kMostWordsShown) return text;
  for (int i = 0; matrix && i < layer.order(); ++i)
    text += fmt::format("  {} {}\n", i == 0 ? "M =" : "   ", format_words(pack_words(matrix->row(i), n), n));
  const BitVector x = example_input(layer.width());
  return text + fmt::format("In hex, word 0 first: M {} = {}.\n", format_words(x, n),
                            format_words(layer.apply(x), n));
}

std::string opening_with(const char* terms, const std::string& command) {
  return fmt::format("{} {}. {}\n{}", kGeneratedMark, version(), terms,
                     command.empty() ? "" : "Command: " + command + "\n");
}

}  // namespace

std::string render(const std::string& name, const TemplateFields& fields, const TemplateLists& lists) {
  static const std::map<std::string_view, std::string_view> texts{
#include "embedded_templates.inc"
  };
  kainjow::mustache::mustache text{without_tag_lines(texts.at(name))};
  text.set_custom_escape([](const std::string& value) { return value; });
  kainjow::mustache::data data = as_data(fields);
  for (const auto& [key, items] : lists) {
    kainjow::mustache::data list{kainjow::mustache::data::type::list};
    for (const TemplateFields& item : items) list.push_back(as_data(item));
    data.set(key, list);
  }
  for (const auto& [other, source] : texts)
    data.set(std::string(other),
             kainjow::mustache::partial([whole = source] { return without_tag_lines(whole); }));
  std::string result = text.render(data);
  ensure(text.is_valid(), "a template is malformed");
  return result;
}

TemplateFields spec_fields(const DesignSpec& spec) {
  const HardwareParams& params = spec.params();
  const Layer& layer = spec.layer();
  TemplateFields fields{{"name", params.name},
                        {"two_way", flag(spec.two_way())},
                        {"async", flag(params.reset == Reset::async)},
                        {"many_columns", flag(params.columns > 1)},
                        {"word_0_highest", flag(params.word_order == WordOrder::msb)},
                        {"pipelined", flag(params.pipeline > 0)},
                        {"map", params.direction == Direction::inverse ? "M^-1" : "M"}};
  for (const auto& [key, value] : {std::pair{"words", layer.order()},
                                   {"word_bits", layer.word_bits},
                                   {"bits", layer.width()},
                                   {"state_bits", spec.state_bits()},
                                   {"index_bits", index_bits(layer.order())},
                                   {"columns", params.columns},
                                   {"shares", params.shares},
                                   {"all_columns", spec.all_columns()},
                                   {"stages", params.pipeline + 1}}) {
    fields[key] = std::to_string(value);
    fields[std::string(key) + "_top"] = std::to_string(value - 1);
  }
  return fields;
}

BitVector example_input(int width) {
  Random random(width);
  BitVector x(width);
  for (int k = 0; k < width; ++k) x[k] = random.chance(0.5);
  return x;
}

std::string in_latex(const std::string& text) {
  return boost::replace_all_copy(boost::replace_all_copy(text, "_", "\\_"), "^", "\\^{}");
}

std::string place_of_word(const Layer& layer, WordOrder order) {
  return fmt::format("[{0}*{1} +: {0}]", layer.word_bits,
                     order == WordOrder::lsb ? "i" : fmt::format("({}-i)", layer.order() - 1));
}

std::string banner_opening(const std::string& command) {
  return opening_with("This file is free to use for any purpose.", command);
}

std::string banner_over_user_code(const std::string& command) {
  return opening_with("This file has the licence of the design that it was made from.", command);
}

std::string banner(const DesignSpec& spec, const std::string& command) {
  return banner_for(spec, command, WordOrder::lsb);
}

std::string verilog_banner(const DesignSpec& spec, const std::string& command) {
  return banner_for(spec, command, spec.params().word_order);
}

}  // namespace mdsforge
