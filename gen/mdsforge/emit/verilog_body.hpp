#pragma once

#include <string>
#include <vector>

#include "mdsforge/emit/templates.hpp"

/// The Verilog that cannot stand in a template, because its shape follows a network. All its syntax is here.
namespace mdsforge::verilog {

using Expression = std::string;

inline const Expression kZero = "1'b0";
inline const Expression kOne = "1'b1";

Expression bit(const Expression& vector, int index);
/// The lowest `width` bits of a vector, lowest first.
std::vector<Expression> bits(const Expression& vector, int width);
Expression slice(const Expression& vector, int high, int low);
Expression number(int bits, int value);
Expression equal(const Expression& a, const Expression& b);
Expression negation(const Expression& a);
Expression choice(const Expression& condition, const Expression& if_high, const Expression& if_low);
/// `vector` while the bit `condition` is high, and otherwise zero.
Expression gated(const Expression& vector, int width, const Expression& condition);
Expression in_brackets(const Expression& a);
/// `bits` are given lowest first; many of them go over several lines.
Expression concatenation(const std::vector<Expression>& bits, const std::string& indent);

/// The list "slices" for a template. A pipeline's register is cut into slices, each with a `range` such as
/// "15:8" and the number of its `copy` of the enable.
TemplateLists enable_slices(int width);
/// Loads NAME_q from NAME_d one clock after `advance` is high. Slice k is enabled by NAME_moves_q[k]. The
/// text has no final newline.
std::string late_loading(const std::string& name, int width, const std::string& indent);

/// A whole file. It also defines `cell_module`, if the module uses that.
std::string file(const std::string& banner, const std::string& module, const std::string& cell_module);

/// The statements of a module, in the order of the calls. A call that declares a signal returns its name.
class Body {
 public:
  /// Every name that it declares starts with `prefix`.
  explicit Body(std::string indent = "  ", std::string prefix = "")
      : indent_(std::move(indent)), prefix_(std::move(prefix)) {}

  void comment(const std::string& sentence);
  Expression wire(const std::string& name, const Expression& value);
  /// The XOR of the terms, which is an instance of `cell_module` unless that is empty.
  Expression sum(const std::string& name, const std::vector<Expression>& terms,
                 const std::string& cell_module);
  Expression vector(const std::string& name, std::size_t width, const Expression& value);
  Expression vector_of(const std::string& name, const std::vector<Expression>& bits);
  /// Prepares the inputs of a network with `gates` gates. Those that are `read` may be used, and the rest are
  /// marked as unused.
  std::vector<Expression> inputs(const std::string& name, std::vector<Expression> bits,
                                 const std::vector<bool>& read, std::size_t gates);
  /// Tells linters that these bits are left over on purpose.
  void unused(const std::string& name, std::vector<Expression> bits);
  /// Option k when `index` is k, and the last for any higher index.
  Expression selection(const std::string& name, int width, const Expression& index, int index_bits,
                       const std::vector<Expression>& options);
  /// The register NAME_q. It takes these bits in every clock; or, if it `waits`, one clock after `advance` is
  /// high.
  Expression pipeline_register(const std::string& name, const std::vector<Expression>& bits, bool waits);
  /// Assigns the bits to the ports. The text starts with a blank line and has no final newline.
  void outputs(const std::vector<Expression>& ports, const std::vector<Expression>& bits);

  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  std::string indent_;
  std::string prefix_;

  std::string text_;
};

}  // namespace mdsforge::verilog
