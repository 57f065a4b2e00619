// A gate other than an XOR becomes a truth table. Where an operand is itself a table and is not high for half
// of its rows, as inside a look-up table, the gate's table is over that table's operands. So the gates of a
// whole look-up table end as one atom, or as a sum if the table is affine. Which operands are opened decides
// only what is recognised. Each table is exact either way.
#include "mdsforge/prove/symbolic_values.hpp"

#include <algorithm>

#include "mdsforge/base/random.hpp"

namespace mdsforge {
namespace {

using RowTable = SymbolicValues::Table;

// The rows in which operand k is high.
const RowTable& rows_with(std::size_t k) {
  static const std::vector<RowTable> all = [] {
    std::vector<RowTable> tables(SymbolicValues::kMostOperands);
    for (std::size_t row = 0; row < RowTable().size(); ++row) {
      for (std::size_t bit = 0; bit < tables.size(); ++bit) tables[bit].set(row, ((row >> bit) & 1) != 0);
    }
    return tables;
  }();
  return all[k];
}

// A table in which operand k of `table` has become operand places[k]. It does not depend on any other.
RowTable moved(const RowTable& table, const std::vector<std::size_t>& places) {
  std::vector<RowTable> parts(std::size_t{1} << places.size());
  for (std::size_t row = 0; row < parts.size(); ++row)
    parts[row] = table[row] ? RowTable().set() : RowTable();
  for (const std::size_t place : places) {
    for (std::size_t k = 0; 2 * k < parts.size(); ++k)
      parts[k] = parts[2 * k] ^ (rows_with(place) & (parts[2 * k] ^ parts[2 * k + 1]));
    parts.resize(parts.size() / 2);
  }
  return parts[0];
}

template <class Bits>
Bits gate_result(CutCircuit::Node::Op op, const std::vector<Bits>& in) {
  using Op = CutCircuit::Node::Op;
  return op == Op::both     ? in[0] & in[1]
         : op == Op::either ? in[0] | in[1]
                            : (in[0] & ~in[2]) | (in[1] & in[2]);
}

}  // namespace

SymbolicValues::Value SymbolicValues::of(const CutCircuit::Node& node, const std::vector<Value>& operands) {
  using Op = CutCircuit::Node::Op;
  if (node.op == Op::variable || node.op == Op::opaque) return named(node.label, operands);
  return node.op == Op::exclusive_or ? exclusive_or(operands.at(0), operands.at(1)) : gate(node.op, operands);
}

SymbolicValues::Value SymbolicValues::sum_with(std::vector<int> atoms, const Sample& sample) {
  const auto [known, is_new] = numbers_.try_emplace(std::move(atoms), 2 * sums_.size());
  if (is_new) sums_.push_back({&known->first, sample});
  return known->second;
}

SymbolicValues::Value SymbolicValues::new_atom(Atom atom, const Sample& sample) {
  atoms_.push_back(std::move(atom));
  return sum_with({static_cast<int>(atoms_.size()) - 1}, sample);
}

SymbolicValues::Value SymbolicValues::exclusive_or(Value a, Value b) {
  if (std::min(a, b) <= kOne) return a ^ b;
  std::vector<int> atoms;
  std::ranges::set_symmetric_difference(atoms_of(a), atoms_of(b), std::back_inserter(atoms));
  return sum_with(std::move(atoms), sums_[a >> 1].sample ^ sums_[b >> 1].sample) | ((a ^ b) & 1);
}

// On each random input, an opaque function is some affine function of its operands.
SymbolicValues::Value SymbolicValues::named(const std::string& label, const std::vector<Value>& operands) {
  const auto [known, is_new] = named_.try_emplace({label, operands});
  if (!is_new) return known->second;
  Random random(boost::hash_value(label));
  const auto draw = [&] {
    Sample bits;
    for (std::size_t k = 0; k < bits.size(); k += 64) bits = bits << 64 | Sample(random.next());
    return bits;
  };
  Sample results = draw();
  for (const Value operand : operands) results ^= draw() & sample(operand);
  return known->second = new_atom({}, results);
}

const SymbolicValues::Atom* SymbolicValues::table_atom(Value value) const {
  const std::vector<int>& atoms = atoms_of(value);
  return atoms.size() == 1 && !atoms_[atoms[0]].operands.empty() ? &atoms_[atoms[0]] : nullptr;
}

SymbolicValues::Value SymbolicValues::gate(CutCircuit::Node::Op op, const std::vector<Value>& operands) {
  std::vector<const Atom*> opened(operands.size());
  const auto all_leaves = [&] {
    std::vector<Value> leaves;
    for (std::size_t k = 0; k < operands.size(); ++k) {
      if (opened[k] != nullptr) std::ranges::copy(opened[k]->operands, std::back_inserter(leaves));
      if (opened[k] == nullptr && operands[k] > kOne) leaves.push_back(operands[k] & ~Value{1});
    }
    std::ranges::sort(leaves);
    leaves.erase(std::unique(leaves.begin(), leaves.end()), leaves.end());
    return leaves;
  };
  // An operand is opened if it is unbalanced, and in a second pass if that adds no leaf.
  for (const bool second : {false, true}) {
    for (std::size_t k = 0; k < operands.size(); ++k) {
      const Atom* own = table_atom(operands[k]);
      if (own != nullptr && (second ? std::ranges::includes(all_leaves(), own->operands)
                                    : 2 * own->table.count() != own->table.size()))
        opened[k] = own;
    }
  }
  if (all_leaves().size() > kMostOperands) opened.assign(opened.size(), nullptr);
  const std::vector<Value> leaves = all_leaves();
  const auto place_of = [&](Value leaf) -> std::size_t {
    return std::ranges::lower_bound(leaves, leaf) - leaves.begin();
  };
  std::vector<Table> tables;
  std::vector<Sample> samples;
  for (std::size_t k = 0; k < operands.size(); ++k) {
    Table table =
        operands[k] > kOne && opened[k] == nullptr ? rows_with(place_of(operands[k] & ~Value{1})) : Table();
    if (opened[k] != nullptr) {
      std::vector<std::size_t> places;
      for (const Value leaf : opened[k]->operands) places.push_back(place_of(leaf));
      table = places.size() == leaves.size() ? opened[k]->table : moved(opened[k]->table, places);
    }
    tables.push_back((operands[k] & 1) != 0 ? ~table : table);
    samples.push_back(sample(operands[k]));
  }
  return of_table(leaves, gate_result(op, tables), gate_result(op, samples));
}

// An atom's table is 0 in its first row and depends on all its operands, so that equal tables are found.
SymbolicValues::Value SymbolicValues::of_table(std::vector<Value> leaves, Table table, const Sample& sample) {
  const Value constant = table[0] ? kOne : kZero;
  if (table[0]) table.flip();
  Table linear;
  for (std::size_t k = 0; k < leaves.size(); ++k)
    linear ^= table[std::size_t{1} << k] ? rows_with(k) : Table();
  if (linear == table) {
    Value sum = constant;
    for (std::size_t k = 0; k < leaves.size(); ++k)
      sum = table[std::size_t{1} << k] ? exclusive_or(sum, leaves[k]) : sum;
    return sum;
  }
  Atom own{{}, table};
  std::vector<std::size_t> places;
  for (std::size_t k = 0; k < leaves.size(); ++k) {
    // An operand that makes no difference may go to any place.
    places.push_back(std::min(own.operands.size(), kMostOperands - 1));
    if (((table ^ (table >> (std::size_t{1} << k))) & ~rows_with(k)).any()) own.operands.push_back(leaves[k]);
  }
  if (own.operands.size() < leaves.size()) own.table = moved(table, places);
  const std::size_t hash = std::hash<Table>()(own.table) ^ boost::hash_value(own.operands);
  for (auto [each, end] = tables_.equal_range(hash); each != end; ++each) {
    const Atom& other = *table_atom(each->second);
    if (other.operands == own.operands && other.table == own.table) return each->second | constant;
  }
  return tables_.emplace(hash, new_atom(std::move(own), constant == kOne ? ~sample : sample))->second |
         constant;
}

}  // namespace mdsforge
