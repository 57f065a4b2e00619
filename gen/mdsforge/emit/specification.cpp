#include "mdsforge/emit/specification.hpp"

#include <fmt/format.h>

#include <boost/algorithm/string/replace.hpp>
#include <set>

#include "mdsforge/emit/definition.hpp"
#include "mdsforge/emit/exports.hpp"
#include "mdsforge/emit/hex.hpp"
#include "mdsforge/emit/templates.hpp"

namespace mdsforge {
namespace {

std::string times(int factor, const char* name) {
  return factor == 1 ? name : fmt::format("{} {}", factor, name);
}

// A test vector is listed in words, or in pieces of up to 32 bits where a word is one bit.
int bits_of_listed_number(const Layer& layer) {
  int bits = layer.word_bits > 1 ? layer.word_bits : 32;
  while (layer.width() % bits != 0) --bits;
  return bits;
}

std::vector<TemplateFields> labelled_vectors(const Layer& layer) {
  const int unit = bits_of_listed_number(layer);
  const int width = layer.width();
  AnyRow counting(width / unit);
  for (std::size_t k = 0; k < counting.size(); ++k) counting[k] = k + 1;
  std::vector<TemplateFields> vectors;
  for (const auto& [label, x] : {std::pair{"The lowest bit", BitVector(width).set(0)},
                                 {"The highest bit", BitVector(width).set(width - 1)},
                                 {"All ones", BitVector(width).set()},
                                 {"Counting", pack_words(counting, unit)},
                                 {"Random bits", example_input(width)}})
    vectors.push_back(
        {{"label", label}, {"x", format_words(x, unit)}, {"y", format_words(layer.apply(x), unit)}});
  return vectors;
}

std::vector<TemplateFields> steps_of(const Definition& definition, std::set<std::string>& explained) {
  constexpr std::array kPurposes{"Each input word first goes through a linear map of its own. ", "",
                                 "Each output word then goes through a linear map of its own. "};
  std::vector<TemplateFields> steps;
  for (const Definition::Step& step : definition.steps) {
    const bool repeats = !explained.insert(step.explanation).second;
    const std::string explanation =
        kPurposes[static_cast<int>(step.role)] + (repeats ? "The notation is as above." : step.explanation);
    steps.push_back(
        {{"number", definition.steps.size() > 1 ? fmt::format("Step {}. ", steps.size() + 1) : ""},
         {"explanation", explanation},
         {"latex_explanation", in_latex(explanation)},
         {"text", step.text},
         {"latex", step.latex}});
  }
  return steps;
}

std::vector<TemplateFields> rows_in_hex(const BitMatrix& bits) {
  std::vector<TemplateFields> rows;
  for (const BitVector& row : bits) rows.push_back({{"row", format_hex(row)}});
  return rows;
}

}  // namespace

TemplateFields openings_of_specification(const std::string& name, const std::string& command) {
  const std::string opening = banner_opening(command);
  return {{"latex_name", in_latex(name)},
          {"opening", boost::replace_all_copy(opening, "\nCommand: ", "\n\n    ")},
          {"latex_opening", as_comment(opening, "%")},
          // Python would take "coding: NAME" in a command on its second line for the file's encoding.
          {"python_opening",
           as_comment(boost::replace_first_copy(opening, "\nCommand: ", "\n\nCommand: "), "#")}};
}

FileSet specification_files(const Design& design) {
  const DesignSpec& spec = design.spec;
  const Layer& layer = spec.layer();
  const auto inverse = layer.bits.inverse();
  const bool involutory = inverse == layer.bits;
  const Definition definition = shortest_definition(layer);
  const Definition undoing = inverse && !involutory ? shortest_definition(layer, true) : Definition();

  TemplateFields fields = spec_fields(spec);
  fields.merge(openings_of_specification(spec.params().name, design.command));
  fields.insert({{"has_words", flag(layer.word_bits > 1)},
                 {"listed_bits", std::to_string(bits_of_listed_number(layer))},
                 {"invertible", flag(inverse.has_value())},
                 {"involutory", flag(involutory)}});
  TemplateLists lists{{"vectors", labelled_vectors(layer)},
                      {"rows", rows_in_hex(layer.bits)},
                      {"inverse_rows", rows_in_hex(inverse.value_or(BitMatrix()))}};
  FileSet files{{model_file(spec), render("model.py", fields, lists)}};
  for (const auto& [file, format] :
       {std::pair{kSpecificationInMarkdown, "md"}, {kSpecificationInLatex, "tex"}}) {
    std::set<std::string> explained;
    for (const auto& [key, part] : {std::pair{"definition", &definition}, {"inverse", &undoing}}) {
      TemplateFields own = fields;
      own.insert({{"table", part == &definition ? "ROWS" : "INVERSE_ROWS"},
                  {"latex_table", part == &definition ? "ROWS" : "INVERSE\\_ROWS"},
                  {"several_steps", flag(part->steps.size() > 1)},
                  {"copies", part->copies > 1 ? std::to_string(part->copies) : ""},
                  {"bits_of_copy", std::to_string(layer.word_bits / part->copies)},
                  {"place", times(part->copy_stride, "c") + " + " + times(part->bit_stride, "k")}});
      fields[key] =
          render(fmt::format("definition.{}", format), own, {{"steps", steps_of(*part, explained)}});
    }
    files[file] = render(fmt::format("spec.{}", format), fields, lists);
  }
  return files;
}

}  // namespace mdsforge
