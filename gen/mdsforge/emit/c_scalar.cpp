#include "mdsforge/emit/c_scalar.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "mdsforge/base/integer_format.hpp"

namespace mdsforge {
namespace {

// Prints a program for ordinary registers between two arrays of limbs. It shifts the limbs into place, which
// serves either byte order, and which a compiler turns into one load or store where the processor allows.
class ScalarPrinter {
 public:
  ScalarPrinter(const ByteProgram& program, const Layer& map)
      : program_(program),
        type_(fmt::format("uint{}_t", program.register_bits)),
        limb_bytes_(std::min(stored_bytes(map.word_bits), kLimbBits / 8)),
        bytes_(map.order() * stored_bytes(map.word_bits)) {}

  [[nodiscard]] std::string statements() const {
    std::string text;
    for (std::size_t k = 0; k < program_.steps.size(); ++k) {
      const ByteProgram::Step& step = program_.steps[k];
      // A shift is left unpinned, so that Arm's XOR can take it in. Pinning its operand keeps it in its
      // place.
      const bool moves = step.op == Op::shift || step.op == Op::rotate;
      const Op source = program_.steps[step.op == Op::input ? k : step.left].op;
      if (moves || (step.op == Op::mask && source != Op::shift && source != Op::rotate))
        text += fmt::format("  PIN(v{});\n", step.left);
      text += moves ? fmt::format("  {} v{} = {};\n", type_, k, expression(step))
                    : fmt::format("  PINNED({}, v{}, {});\n", type_, k, expression(step));
    }
    for (int first = 0; first < bytes_; first += limb_bytes_)
      text += fmt::format("  y[{}] = {};\n", first / limb_bytes_, stored(first));
    return text;
  }

 private:
  using Op = ByteProgram::Op;

  static std::string shifted(const std::string& value, int left) {
    return left == 0 ? value : fmt::format("{} {} {}", value, left > 0 ? "<<" : ">>", std::abs(left));
  }

  [[nodiscard]] std::string loaded(int input) const {
    const int first = input * program_.loaded_bytes;
    if (program_.loaded_bytes < limb_bytes_) {
      const std::string limb = shifted(fmt::format("x[{}]", first / limb_bytes_), -8 * (first % limb_bytes_));
      return fmt::format("(uint{}_t)({})", 8 * program_.loaded_bytes, limb);
    }
    std::vector<std::string> limbs;
    for (int byte = first; byte < std::min(first + program_.loaded_bytes, bytes_); byte += limb_bytes_)
      limbs.push_back(shifted(fmt::format("({})x[{}]", type_, byte / limb_bytes_), 8 * (byte - first)));
    return fmt::to_string(fmt::join(limbs, " | "));
  }

  [[nodiscard]] std::string stored(int first) const {
    const int each = program_.loaded_bytes;
    const auto value = [&](int byte) { return fmt::format("v{}", program_.outputs[byte / each]); };
    if (each >= limb_bytes_)
      return fmt::format("(uint{}_t)({})", 8 * limb_bytes_, shifted(value(first), -8 * (first % each)));
    std::vector<std::string> parts;
    for (int byte = 0; byte < limb_bytes_; byte += each)
      parts.push_back(shifted(
          fmt::format("(uint{}_t)(uint{}_t){}", std::max(8 * limb_bytes_, 32), 8 * each, value(first + byte)),
          8 * byte));
    return fmt::format("(uint{}_t)({})", 8 * limb_bytes_, fmt::join(parts, " | "));
  }

  [[nodiscard]] std::string expression(const ByteProgram::Step& step) const {
    const std::string operand = fmt::format("v{}", step.left);
    switch (step.op) {
      case Op::input:
        return loaded(step.left);
      case Op::sum:
        return fmt::format("{} ^ v{}", operand, step.right);
      case Op::mask:
        return fmt::format("{} & {:#x}U", operand, ByteProgram::register_in(step.constant));
      case Op::shift:
        return shifted(operand, step.right);
      default:
        return shifted(operand, step.right) + " | " + shifted(operand, step.right - program_.register_bits);
    }
  }

  const ByteProgram& program_;
  std::string type_;
  int limb_bytes_;
  int bytes_;  // Of a vector.
};

// For each input bit, the words that it adds to the result.
std::string column_table(const Layer& map) {
  std::vector<std::string> lines;
  for (const BitVector& column : map.bits.transposed()) {
    std::vector<std::string> limbs;
    for (const Integer& word : unpack_words(column, map.word_bits)) {
      for (int low = 0; low < map.word_bits; low += kLimbBits)
        limbs.push_back(
            to_hex((word >> low) % raised(2, kLimbBits), (std::min(map.word_bits, kLimbBits) + 3) / 4));
    }
    lines.push_back(fmt::format("    {{{}}},", fmt::join(limbs, ", ")));
  }
  return fmt::format("{}", fmt::join(lines, "\n"));
}

}  // namespace

std::string c_scalar(const Layer& map, const Software& software, TemplateFields fields) {
  const auto method = [&](const std::optional<ByteProgram>& program) {
    TemplateFields own = fields;
    if (!program) own["table"] = column_table(map);
    if (program) {
      const ScalarPrinter printer(*program, map);
      own["statements"] = printer.statements();
      if (const auto registers = registers_without_stack(*program))
        own["registers"] = std::to_string(*registers);
    }
    return render("scalar_steps.c", own);
  };
  fields["in_32_bits"] = method(software.in_32_bits);
  if (software.in_64_bits) fields["in_64_bits"] = method(software.in_64_bits);
  return render("scalar.c", fields);
}

}  // namespace mdsforge
