// The equations run in order, on the signals of a network. A variable that is read before it is assigned is
// an input. Inputs get their final numbers only at the end, when all their names are known.
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "mdsforge/base/question.hpp"
#include "mdsforge/read/words/layer_variables.hpp"

namespace mdsforge::read::words {
namespace {

// Functions that call each other, and loops, could otherwise run for ever. This counts the bits of all
// values.
constexpr double kMostBitsComputed = 1 << 26;

// The matrices of the stages grow with the square of this.
constexpr int kMostBitsInStages = 1 << 14;

using Signals = std::vector<int>;
constexpr int kZero = XorNetwork::kZero;

class EquationRun {
 public:
  EquationRun(const SourceText& source, const Equations& equations)
      : source_(source), equations_(equations), width_(equations.width) {}

  EquationNetwork network() {
    run();
    return finished(outputs());
  }

  std::vector<BitMatrix> stages() {
    in_stages_ = true;
    run();
    Signals output;
    for (const VariableName& name : outputs())
      std::ranges::copy(variables_.at(name).value, std::back_inserter(output));
    stages_.push_back({output, {}});
    std::vector<int> column(gates_.size());
    int columns = 0;
    for (const auto& [name, found] : variables_) {
      for (const int signal : found.input) column[signal] = columns++;
    }
    std::vector<BitMatrix> matrices;
    for (const auto& [sums, fresh] : stages_) {
      BitMatrix& matrix = matrices.emplace_back(static_cast<int>(sums.size()), columns);
      for (int i = 0; i < matrix.rows(); ++i) {
        for (Signals open{sums[i]}; !open.empty();) {
          const int signal = open.back();
          open.pop_back();
          if (signal != kZero && gates_[signal].left == kZero) matrix[i].flip(column[signal]);
          if (signal != kZero && gates_[signal].left != kZero)
            open.insert(open.end(), {gates_[signal].left, gates_[signal].right});
        }
        if (!fresh.empty() && fresh[i] != kZero) column[fresh[i]] = columns + i;
      }
      columns += matrix.rows();
    }
    return matrices;
  }

 private:
  void run() {
    for (const Equation& line : equations_.lines) {
      if (line.kind == Equation::Kind::assignment) {
        written_.clear();
        repeat(line, 0);
      } else if (!definitions_.emplace(line.target.name, Definition{&line}).second) {
        fail(line.target, "{} is defined twice", printable(line.target.name));
      }
    }
    run_uncalled_functions();
    complete_orbits();
  }

  // When the equations are wanted in stages, this ends one, and gives fresh signals that stand for its sums.
  Signals staged(Signals sums) {
    if (!in_stages_) return sums;
    if (std::ssize(stages_) * width_ > kMostBitsInStages)
      source_.fail(0, "the equations have too many stages");
    Signals fresh(width_, kZero);
    for (int k = 0; k < width_; ++k) {
      if (sums[k] != kZero) fresh[k] = new_input();
    }
    stages_.emplace_back(std::move(sums), fresh);
    return fresh;
  }
  int new_input() {
    gates_.push_back({kZero, kZero});
    return static_cast<int>(gates_.size()) - 1;
  }

  struct Variable {
    Signals value;
    Signals input{};  // Its first value, if it is an input.
    bool assigned = false;
    bool read = false;  // Since it was last assigned.
  };
  struct Definition {
    const Equation* line;
    bool called = false;
    Signals images{};  // For a symmetry, the image of each signal so far.
  };

  template <class... Arguments>
  [[noreturn]] void fail(const Expression& at, fmt::format_string<Arguments...> cause,
                         Arguments&&... arguments) const {
    source_.fail(at.place, fmt::format(cause, std::forward<Arguments>(arguments)...));
  }

  // A symmetry maps gates onto gates that may exist already, so no sum is made twice.
  int add(int a, int b) {
    if (a == kZero || b == kZero || a == b) return a == b ? kZero : std::max(a, b);
    const auto [known, fresh] = sums_.try_emplace(std::minmax(a, b), static_cast<int>(gates_.size()));
    if (fresh) gates_.push_back({a, b});
    if (std::ssize(gates_) > kMaxCircuitGates)
      source_.fail(0, fmt::format("the equations are past the limit of {} gates", kMaxCircuitGates));
    return known->second;
  }

  [[nodiscard]] std::int64_t integer(const Expression& term) const {
    if (term.kind == Operation::variable) {
      if (!counters_.contains(term.name))
        fail(term, "{} is no number, and no variable of a loop", printable(term.name));
      return counters_.at(term.name).second;
    }
    Integer result = term.number;
    if (term.kind != Operation::number) {
      const std::int64_t a = integer(term.operands[0]);
      const std::int64_t b = integer(term.operands[1]);
      if (term.kind == Operation::modulo && b <= 0) fail(term.operands[1], "a modulus must be above 0");
      result = term.kind == Operation::add        ? a + b
               : term.kind == Operation::subtract ? a - b
               : term.kind == Operation::multiply ? a * b
                                                  : (a % b + b) % b;
    }
    if (!result.fits_sint_p()) fail(term, "this number is too large");
    return result.get_si();
  }

  // In an array that earlier equations have made, an index wraps round, as Keccak's specification has it.
  // Elsewhere x[i+1] past the end of the loop could as well be one more input.
  [[nodiscard]] VariableName name_of(const Expression& variable, bool reads) const {
    std::string name = variable.name;
    std::vector<std::int64_t> index;
    if (const std::size_t cut = name.rfind('_');
        cut != std::string::npos && counters_.contains(name.substr(cut + 1))) {
      index.push_back(counters_.at(name.substr(cut + 1)).second);
      name.resize(cut);
    }
    const auto known = temporary_sizes_.find(name);
    const auto sizes = known == temporary_sizes_.end() ? std::nullopt : known->second;
    const bool wraps = reads && !counters_.empty() && target_ && name != target_->array && sizes &&
                       sizes->size() == index.size() + variable.operands.size();
    for (const Expression& term : variable.operands) {
      const std::int64_t value = integer(term);
      const std::int64_t size = wraps ? sizes.value()[index.size()] : 0;
      const bool constant = term.kind == Operation::number;
      if ((value < 0 || leaves_loop(term, value)) && !wraps && !variables_.contains({name, {value}}))
        fail(term,
             "this index leaves the range of its loop; if it wraps round, say so, as in x[(i + 1) mod 4]");
      index.push_back(wraps && !constant ? (value % size + size) % size : value);
    }
    VariableName result(name, index);
    if (wraps && !variables_.contains(result))
      fail(variable, "nothing has assigned {}; an index wraps round only in an array that starts at 0",
           printable(result.text()));
    return result;
  }
  [[nodiscard]] bool leaves_loop(const Expression& term, std::int64_t value) const {
    if (term.kind != Operation::add || term.operands[0].kind != Operation::variable ||
        term.operands[1].kind != Operation::number)
      return false;
    const Loop* loop = counters_.at(term.operands[0].name).first;
    return loop != nullptr && value > loop->last && term.operands[1].number <= loop->last - loop->first;
  }

  Variable& variable(const VariableName& name, const Expression& place) {
    const auto after = variables_.lower_bound(name);
    if (after != variables_.end() && after->first == name) return after->second;
    for (const auto other : {after, after == variables_.begin() ? after : std::prev(after)}) {
      if (other != variables_.end() && other->first.stem == name.stem && other->first.numbers == name.numbers)
        fail(place, "{} is also written {}; use one spelling", printable(name.text()),
             printable(other->first.text()));
    }
    if (std::ranges::any_of(variables_, [&](const auto& other) {
          return other.first.array == name.array && other.first.indices != name.indices;
        }))
      fail(place,
           "{} has another number of indices elsewhere; an index selects a whole variable, and not a bit",
           printable(name.array));
    if ((input_bits_ += width_) > kMaxBinarySide)
      fail(place, "the inputs are past the limit of {} bits", kMaxBinarySide);
    Variable fresh;
    for (int k = 0; k < width_; ++k) fresh.input.push_back(new_input());
    fresh.value = fresh.input;
    temporary_sizes_[name.array] = std::nullopt;
    return variables_.emplace(name, std::move(fresh)).first->second;
  }

  void assign(const VariableName& name, Signals value) {
    Variable& target = variables_[name];
    target = {staged(std::move(value)), std::move(target.input), true};
    auto& of_array = temporary_sizes_.try_emplace(name.array, std::in_place).first->second;
    if (!of_array) return;
    const std::vector<std::int64_t> index = name.index();
    std::vector<std::int64_t>& sizes = *of_array;
    sizes.resize(index.size(), 1);
    for (std::size_t k = 0; k < index.size(); ++k) sizes[k] = std::max(sizes[k], index[k] + 1);
  }

  void repeat(const Equation& line, std::size_t depth) {
    if (depth == line.loops.size()) {
      target_ = name_of(line.target, false);
      assign(*target_, value(line.value));
      written_.insert(*target_);
      return;
    }
    const Loop& loop = line.loops[depth];
    if (loop.last < loop.first || depth >= kMaxNesting)
      fail(line.target, "the loop over {} is empty, or one too many", printable(loop.name));
    for (int k = loop.first; k <= loop.last; ++k) {
      counters_[loop.name] = {&loop, k};
      repeat(line, depth + 1);
    }
    counters_.erase(loop.name);
  }

  Signals read(const Expression& term) {
    const VariableName name = name_of(term, true);
    if (argument_ && argument_->first == name) return argument_->second;
    if (written_.contains(name) && name != target_)
      fail(term,
           "the loop changes {} before it reads it here, so the order of its steps would matter; give the "
           "results another name",
           printable(name.text()));
    Variable& found = variable(name, term);
    found.read = true;
    return found.value;
  }

  Signals moved(const Expression& term) {
    const Signals bits = value(term.operands[0]);
    const std::int64_t distance = integer(term.operands[1]);
    const bool rotates = term.kind == Operation::rotate_left || term.kind == Operation::rotate_right;
    if (rotates ? std::abs(distance) >= width_ : distance < 0 || distance > width_)
      fail(term.operands[1], "a distance of {} does not fit variables of {} bits", distance, width_);
    const std::int64_t up =
        term.kind == Operation::rotate_left || term.kind == Operation::shift_left ? distance : -distance;
    Signals result(width_, kZero);
    for (int k = 0; k < width_; ++k) {
      if (rotates || (k + up >= 0 && k + up < width_)) result[(k + up + width_) % width_] = bits[k];
    }
    return result;
  }

  [[nodiscard]] const Integer& constant(const Expression& term) const {
    if (bit_length(term.number) > width_) fail(term, "this number has more than {} bits", width_);
    return term.number;
  }

  Signals masked(const Expression& term) {
    const std::size_t side = term.operands[1].kind == Operation::number ? 1 : 0;
    if (term.operands[side].kind != Operation::number)
      fail(term, "an AND of two variables is not linear; a mask must be written as one number");
    Signals bits = value(term.operands[1 - side]);
    for (int k = 0; k < width_; ++k) {
      if (has_bit(constant(term.operands[side]), k) == (term.kind == Operation::clear)) bits[k] = kZero;
    }
    return bits;
  }

  // Code spreads single bits over a constant in this way, as in ((x >> 7) & 1) * 0x1b.
  Signals multiplied(const Expression& term) {
    const std::size_t side = term.operands[1].kind == Operation::number ? 1 : 0;
    if (term.operands[side].kind != Operation::number) fail(term, "a product of two variables is not linear");
    const Signals bits = value(term.operands[1 - side]);
    Signals product(width_, kZero);
    for (const int up : ones(pack_words(AnyRow{constant(term.operands[side])}, width_))) {
      bits_computed_ += width_;
      for (int k = 0; k < width_; ++k) {
        if (bits[k] == kZero) continue;
        if (k + up >= width_ || product[k + up] != kZero)
          fail(term, "this product of integers may carry or overflow; a product in a field needs a matrix");
        product[k + up] = bits[k];
      }
    }
    return product;
  }

  Signals value(const Expression& term) {
    if ((bits_computed_ += width_) > kMostBitsComputed) fail(term, "the equations take too many steps");
    if (term.kind == Operation::variable) return read(term);
    if (term.kind == Operation::call) return call(term);
    if (term.kind == Operation::times) return multiplied(term);
    if (term.kind == Operation::mask || term.kind == Operation::clear) return masked(term);
    if (term.kind == Operation::number && term.number != 0)
      fail(term, "a constant other than 0 is not linear; leave it out");
    if (term.moves()) return moved(term);
    Signals all(width_, kZero);
    for (const Expression& operand : term.operands) {
      const Signals bits = value(operand);
      for (int k = 0; k < width_; ++k) {
        if (term.kind == Operation::either && all[k] != kZero && bits[k] != kZero)
          fail(operand, "both sides of this OR have bit {}, so it is not linear in variables of {} bits", k,
               width_);
        all[k] = add(all[k], bits[k]);
      }
    }
    return all;
  }

  Signals call(const Expression& term) {
    if (!definitions_.contains(term.name))
      fail(term, "{} is no rotation, and is not defined above", printable(term.name));
    Definition& definition = definitions_.at(term.name);
    definition.called = true;
    const Equation& line = *definition.line;
    if (term.number < 0 && line.kind != Equation::Kind::map) fail(term, "only a map has a negative power");
    const std::vector<Expression>& parameters = line.target.operands;
    if (term.operands.size() != std::max<std::size_t>(parameters.size(), 1))
      fail(term, "this is not the number of arguments of {}", printable(term.name));
    Signals bits = value(term.operands[0]);
    const auto outer_counters = counters_;
    if (parameters.size() > 1)
      counters_[parameters[1].name] = {nullptr, static_cast<int>(integer(term.operands[1]))};
    for (Integer k = 0; k < abs(term.number); ++k) {
      if (line.kind == Equation::Kind::map) bits = staged(mapped(line, term.number < 0, bits));
      if (line.kind == Equation::Kind::symmetry) bits = permuted(definition, std::move(bits));
      if (line.kind != Equation::Kind::function) continue;
      if (++calls_ > kMaxNesting) fail(term, "functions call each other past the limit of {}", kMaxNesting);
      auto outer = std::exchange(argument_, {{name_of(line.target.operands[0], false), bits}});
      bits = staged(value(line.value));
      argument_ = std::move(outer);
      --calls_;
    }
    counters_ = outer_counters;
    return bits;
  }

  Signals mapped(const Equation& line, bool inverted, const Signals& bits) {
    const std::vector<Expression>& images = line.lists[0];
    if (line.lists.size() != 1 || std::ssize(images) != width_)
      fail(line.target, "a map must list the images of {} bits", width_);
    if ((bits_computed_ += width_ * width_ * (inverted ? width_ : 1)) > kMostBitsComputed)
      fail(line.target, "the equations take too many steps");
    BitMatrix columns(width_, width_);
    for (int k = 0; k < width_; ++k) columns[k] = pack_words(AnyRow{constant(images[k])}, width_);
    if (inverted && !columns.inverse()) fail(line.target, "this map has no inverse");
    if (inverted) columns = columns.inverse().value();
    Signals result(width_, kZero);
    for (int k = 0; k < width_; ++k) {
      for (const int i : ones(columns[k])) result[i] = add(result[i], bits[k]);
    }
    return result;
  }

  // Calls visit(from, to) for each step of a symmetry's cycles, of the outputs or of the inputs.
  template <class Visit>
  void for_each_step(const Equation& line, bool of_outputs, Visit visit) {
    std::set<VariableName> seen;
    for (const std::vector<Expression>& cycle : line.lists) {
      for (std::size_t k = 0; k < cycle.size(); ++k) {
        const VariableName from = name_of(cycle[k], false);
        if (!seen.insert(from).second)
          fail(cycle[k], "{} stands twice in this symmetry", printable(from.text()));
        if (from.stem != (name_of(cycle[0], false).stem == "y" ? "y" : "x"))
          fail(cycle[k], "a cycle holds inputs named x, or outputs named y");
        if ((from.stem == "y") == of_outputs)
          visit(from, name_of(cycle[(k + 1) % cycle.size()], false), cycle[k]);
      }
    }
  }

  // A symmetry takes a sum of inputs to the sum of their images.
  Signals permuted(Definition& symmetry, Signals bits) {
    Signals& images = symmetry.images;
    std::map<int, int> of_inputs;
    for_each_step(*symmetry.line, false,
                  [&](const VariableName& from, const VariableName& to, const Expression& place) {
                    const Signals sources = variable(from, place).input;
                    const Signals targets = variable(to, place).input;
                    if (sources.empty() || targets.empty())
                      fail(place, "this cycle holds a variable that is no input");
                    for (int k = 0; k < width_; ++k) of_inputs[sources[k]] = targets[k];
                    bits_computed_ += width_;
                  });
    for (int& signal : bits) {
      for (auto s = static_cast<int>(images.size()); s <= signal; ++s) {
        const auto [left, right] = gates_[s];
        images.push_back(left != kZero           ? add(images[left], images[right])
                         : of_inputs.contains(s) ? of_inputs.at(s)
                                                 : s);
      }
      if (signal != kZero) signal = images[signal];
    }
    return bits;
  }

  // Output a(y) is the image under a of output y, so one output of each orbit gives the rest.
  void complete_orbits() {
    for (bool grown = true; std::exchange(grown, false);) {
      for (auto& entry : definitions_) {
        Definition& symmetry = entry.second;
        if (symmetry.line->kind != Equation::Kind::symmetry) continue;
        for_each_step(*symmetry.line, true,
                      [&](const VariableName& from, const VariableName& to, const Expression&) {
                        orbit_outputs_.insert(from);
                        if (!variables_.contains(from) || variables_.contains(to)) return;
                        assign(to, permuted(symmetry, variables_.at(from).value));
                        grown = true;
                      });
      }
    }
  }

  // A function that nothing calls, as in L(B) = B ^ (B <<< 2), is an output, and its parameter an input.
  // A specification may give one for each of its variables. In code, each function stands alone.
  void run_uncalled_functions() {
    written_.clear();
    std::map<std::string, std::vector<std::string>> by_parameter;
    for (auto line = equations_.lines.rbegin(); line != equations_.lines.rend(); ++line) {
      if (line->kind != Equation::Kind::function || line->target.operands.size() > 1) continue;
      const auto is_it = [&](const Expression& output) { return output.name == line->target.name; };
      if (equations_.outputs.empty() ? definitions_.at(line->target.name).called
                                     : std::ranges::none_of(equations_.outputs, is_it))
        continue;
      assign({line->target.name, {}}, value(line->value));
      auto& alike = by_parameter[equations_.is_code ? "" : name_of(line->target.operands[0], false).text()];
      alike.insert(alike.begin(), line->target.name);
    }
    for (const auto& [parameter, names] : by_parameter) {
      if (names.size() > 1 && equations_.outputs.empty())
        throw Question(source_.located(definitions_.at(names[1]).line->target.place,
                                       "a second function starts here; choose one with `pick=NAME`"),
                       one_of("pick", names));
    }
  }

  [[nodiscard]] std::set<VariableName> outputs() const {
    std::set<VariableName> named = equations_.outputs.empty() ? orbit_outputs_ : std::set<VariableName>();
    for (const Expression& output : equations_.outputs) named.insert(name_of(output, false));
    VariableUses uses;
    for (const auto& [name, found] : variables_)
      uses.emplace(name, VariableUse{!found.input.empty(), found.assigned && !found.read});
    refuse_unused_elements(source_, equations_.arrays, uses);
    for (const auto& [name, found] : variables_) {
      const bool outlives_call = name.indices > 0 || contains(name.array, ".");
      if (equations_.is_code && named.contains({kReturned, {}}) && outlives_call && found.assigned &&
          !found.input.empty())
        source_.fail(0, fmt::format("the function both changes {} and returns a value; keep one of the two",
                                    printable(name.text())));
    }
    return choose_outputs(source_, std::move(named), uses);
  }

  EquationNetwork finished(const std::set<VariableName>& outputs) {
    if (input_bits_ == 0 || outputs.empty()) source_.fail(0, "the equations have no input, or no output");
    if (std::ssize(outputs) * width_ > kMaxBinarySide)
      source_.fail(0, fmt::format("the outputs are past the limit of {} bits", kMaxBinarySide));
    const auto place = [&](std::size_t variable, int bit, std::size_t variables) {
      return static_cast<int>(equations_.columns_as_words ? bit * variables + variable
                                                          : variable * width_ + bit);
    };
    EquationNetwork result{XorNetwork(input_bits_), {}, {}};
    Signals renamed(gates_.size(), kZero);
    for (const auto& [name, found] : variables_) {
      if (found.input.empty()) continue;
      for (int k = 0; k < width_; ++k)
        renamed[found.input[k]] = place(result.inputs.size(), k, input_bits_ / width_);
      result.inputs.push_back(name.text());
    }
    for (std::size_t s = 0; s < gates_.size(); ++s) {
      if (gates_[s].left != kZero)
        renamed[s] = result.network.add_xor(renamed[gates_[s].left], renamed[gates_[s].right]);
    }
    Signals bits(outputs.size() * width_);
    for (const VariableName& name : outputs) {
      const Signals& value = variables_.at(name).value;
      for (int k = 0; k < width_; ++k)
        bits[place(result.outputs.size(), k, outputs.size())] = value[k] == kZero ? kZero : renamed[value[k]];
      result.outputs.push_back(name.text());
    }
    for (const int signal : bits) result.network.add_output(signal);
    result.network = result.network.pruned();
    return result;
  }

  using Operation = Expression::Kind;

  const SourceText& source_;
  const Equations& equations_;
  int width_;
  std::vector<XorNetwork::Gate> gates_;  // For each signal. Both operands of an input are zero.
  std::map<std::pair<int, int>, int> sums_;
  std::map<VariableName, Variable> variables_;
  std::map<std::string, Definition> definitions_;
  // The size of each array in each dimension. An array of which an input is a part has none.
  std::map<std::string, std::optional<std::vector<std::int64_t>>> temporary_sizes_;
  std::set<VariableName> orbit_outputs_;
  std::map<std::string, std::pair<const Loop*, int>> counters_;
  std::optional<VariableName> target_;  // What the current step of a loop assigns,
  std::set<VariableName> written_;      // and what its earlier steps have.
  std::optional<std::pair<VariableName, Signals>>
      argument_;  // The parameter of the function that is running.
  bool in_stages_ = false;
  std::vector<std::pair<Signals, Signals>> stages_;  // The sums of each, and the signals that stand for them.
  int calls_ = 0;
  int input_bits_ = 0;
  double bits_computed_ = 0;
};

}  // namespace

EquationNetwork evaluate(const SourceText& source, Equations& equations, const std::string& pick) {
  for (const auto& [place, least, most, refusal] : equations.conditions) {
    if (equations.width < least || equations.width > most) source.fail(place, refusal);
  }
  if (!pick.empty()) equations.outputs = {{Expression::Kind::variable, {}, pick}};
  return EquationRun(source, equations).network();
}

std::vector<BitMatrix> stages_of(const std::string& text) try {
  const SourceText source("equations", text);
  const Equations equations = parse_equations(source);
  if (equations.width == 0 || equations.columns_as_words ||
      std::ranges::count(equations.lines, Equation::Kind::symmetry, &Equation::kind) > 0)
    return {};
  return EquationRun(source, equations).stages();
} catch (const InputError&) {
  return {};
}

}  // namespace mdsforge::read::words
