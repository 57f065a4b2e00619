#pragma once

#include <array>
#include <bitset>
#include <boost/container_hash/hash.hpp>
#include <map>
#include <unordered_map>

#include "mdsforge/prove/cut_circuit.hpp"

namespace mdsforge {

/// Boolean functions in a form that is canonical for XORs. A value is a sum of atoms over GF(2), plus 0 or 1.
/// An atom is a variable, or a function of a few earlier values that is not affine in them. Equal values are
/// therefore equal functions, however their XORs were arranged. Unequal values may still be equal functions.
class SymbolicValues {
 public:
  /// Twice the number of a sum, plus its constant.
  using Value = std::uint32_t;
  static constexpr Value kZero = 0;
  static constexpr Value kOne = 1;

  static constexpr std::size_t kMostOperands = 9;
  using Table = std::bitset<std::size_t{1} << kMostOperands>;
  /// A function's results on 256 random inputs. Two functions that differ there are surely different.
  using Sample = std::bitset<256>;

  struct Atom {
    /// A variable and an opaque function have none. The rows of the table are numbered by their bits.
    std::vector<Value> operands{};
    Table table{};
  };

  /// The value of a node, given those of its operands.
  Value of(const CutCircuit::Node& node, const std::vector<Value>& operands);

  /// The atoms of a value's sum, in ascending order. An atom's number is above those that it depends on.
  [[nodiscard]] const std::vector<int>& atoms_of(Value value) const { return *sums_[value >> 1].atoms; }
  [[nodiscard]] const Atom& atom(int number) const { return atoms_[number]; }
  [[nodiscard]] Sample sample(Value value) const {
    return (value & 1) != 0 ? ~sums_[value >> 1].sample : sums_[value >> 1].sample;
  }

 private:
  struct Sum {
    const std::vector<int>* atoms;
    Sample sample;
  };

  Value sum_with(std::vector<int> atoms, const Sample& sample);
  Value new_atom(Atom atom, const Sample& sample);
  Value exclusive_or(Value a, Value b);
  Value named(const std::string& label, const std::vector<Value>& operands);
  Value gate(CutCircuit::Node::Op op, const std::vector<Value>& operands);
  Value of_table(std::vector<Value> leaves, Table table, const Sample& sample);
  [[nodiscard]] const Atom* table_atom(Value value) const;

  std::unordered_map<std::vector<int>, Value, boost::hash<std::vector<int>>> numbers_{{{}, kZero}};
  std::vector<Sum> sums_{{&numbers_.begin()->first, {}}};
  std::vector<Atom> atoms_;
  std::map<std::pair<std::string, std::vector<Value>>, Value> named_;
  std::unordered_multimap<std::size_t, Value> tables_;  // The atoms with tables, by a hash of each.
};

}  // namespace mdsforge
