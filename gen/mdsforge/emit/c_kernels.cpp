#include "mdsforge/emit/c_kernels.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace mdsforge {
namespace {

std::string lane_constant(const ByteProgram::Lane& lane) {
  return fmt::format("EACH_LANE({:#018x}U, {:#018x}U)", ByteProgram::register_in(lane),
                     ByteProgram::register_in(lane, 8));
}

std::string step_expression(const ByteProgram::Step& step) {
  using Op = ByteProgram::Op;
  const std::string constant = lane_constant(step.constant);
  switch (step.op) {
    case Op::input:
      return fmt::format("p[{}]", step.left);
    case Op::sum:
      return fmt::format("add(v{}, v{})", step.left, step.right);
    case Op::mask:
      return fmt::format("v{} & {}", step.left, constant);
    case Op::high:
      return fmt::format("high_nibbles(v{})", step.left);
    case Op::look_up:
      return fmt::format("shuffle({}, v{})", constant, step.left);
    case Op::pick:
      return fmt::format("shuffle(v{}, {})", step.left, constant);
    case Op::twice:
      return fmt::format("twice(v{}, {})", step.left, constant);
    default:
      return fmt::format("affine(v{}, {})", step.left, constant);
  }
}

std::string step_statements(const std::optional<ByteProgram>& program) {
  std::string text;
  if (!program) return text;
  for (std::size_t k = 0; k < program->steps.size(); ++k)
    text += fmt::format("  const reg v{} = {};\n", k, step_expression(program->steps[k]));
  for (std::size_t k = 0; k < program->outputs.size(); ++k)
    text += fmt::format("  p[{}] = v{};\n", k, program->outputs[k]);
  return text;
}

}  // namespace

std::string c_kernels(const ByteMethods& methods, TemplateFields fields) {
  fields["on_bytes"] = step_statements(methods.on_bytes);
  fields["on_vectors"] = step_statements(methods.on_vectors);
  for (const auto& row : methods.on_broadcasts)
    fields["on_broadcasts"] += fmt::format("    {{{:#018x}U}},\n", fmt::join(row, "U, "));
  fields["method"] = methods.on_bytes ? "ON_BYTES" : "ON_BITS";
  fields["steps"] = methods.on_bytes ? fields["way"] + "_byte_steps" : "IN_REGISTERS(" + fields["way"] + ")";
  return render("kernels.c", fields);
}

}  // namespace mdsforge
