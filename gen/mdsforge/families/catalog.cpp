#include "mdsforge/families/catalog.hpp"

#include <boost/algorithm/string/predicate.hpp>

namespace mdsforge {

std::span<const CatalogEntry> catalog() {
  static const std::vector<CatalogEntry> entries{
      {"aes", 0x11b, {Family::circulant, {2, 3, 1, 1}}, "AES MixColumns"},
      {"aes-inverse", 0x11b, {Family::circulant, {14, 11, 13, 9}}, "AES InvMixColumns"},
      {"small-aes", 0x13, {Family::circulant, {2, 3, 1, 1}}, "small-scale AES on nibbles"},
      {"anubis", 0x11d, {Family::hadamard, {1, 2, 4, 6}}, "Anubis"},
      {"clefia-m0", 0x11d, {Family::hadamard, {1, 2, 4, 6}}, "CLEFIA M0, the same as Anubis"},
      {"khazad", 0x11d, {Family::hadamard, {1, 3, 4, 5, 6, 8, 11, 7}}, "Khazad"},
      {"whirlpool",
       0x11d,
       {Family::circulant, {1, 1, 4, 1, 8, 5, 2, 9}},
       "Whirlpool; its specification multiplies a row from the left, which is `transpose`"},
      {"joltik", 0x13, {Family::hadamard, {1, 4, 9, 13}}, "Joltik"},
      {"led", 0x13, {Family::recursive, {4, 1, 2, 2}}, "LED MixColumnsSerial"},
  };
  return entries;
}

const CatalogEntry* find_in_catalog(std::string_view name) {
  for (const auto& entry : catalog()) {
    if (boost::algorithm::iequals(entry.name, name)) return &entry;
  }
  return nullptr;
}

}  // namespace mdsforge
