#pragma once

#include <map>
#include <string>
#include <vector>

#include "mdsforge/design/design_spec.hpp"

namespace mdsforge {

/// What fills a template. In a section, an empty text is false.
using TemplateFields = std::map<std::string, std::string>;

/// A section of one of these names is filled once for each item.
using TemplateLists = std::map<std::string, std::vector<TemplateFields>>;

inline std::string flag(bool value) { return value ? "1" : ""; }

/// Fills rtl_templates/NAME.mustache. Nothing is escaped, and {{> OTHER}} includes another template.
std::string render(const std::string& name, const TemplateFields& fields, const TemplateLists& lists = {});

/// The name, sizes and options that most templates need.
TemplateFields spec_fields(const DesignSpec& spec);

/// The part-select of word i in a column, such as "[8*i +: 8]".
std::string place_of_word(const Layer& layer, WordOrder order);

/// The lines that say what made a file.
std::string banner_opening(const std::string& command);
/// The same for a file that holds a user's design, whose licence is not ours to state.
std::string banner_over_user_code(const std::string& command);
/// The text that opens an emitted file: what made it, the parameters, the bit layout and one worked vector.
std::string banner(const DesignSpec& spec, const std::string& command);
/// The same with the words in the order of the Verilog's ports.
std::string verilog_banner(const DesignSpec& spec, const std::string& command);

/// The random input that banners and specifications work through. It depends only on its width.
BitVector example_input(int width);
/// Escapes a name, a field or a sentence about them, which have no other sign that LaTeX takes for a command.
std::string in_latex(const std::string& text);

}  // namespace mdsforge
