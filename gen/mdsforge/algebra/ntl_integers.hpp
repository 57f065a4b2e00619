#pragma once

#include <NTL/GF2X.h>
#include <NTL/ZZ.h>

#include <algorithm>
#include <vector>

#include "mdsforge/base/integer.hpp"

namespace mdsforge {

static_assert(sizeof(mp_limb_t) == sizeof(_ntl_ulong), "GMP's limbs are copied as NTL's words");

/// Bit k becomes the coefficient of x^k. These two keep the storage of their first argument.
inline const NTL::GF2X& to_gf2x(NTL::GF2X& polynomial, const Integer& bits) {
  const std::size_t limbs = mpz_size(bits.get_mpz_t());
  polynomial.xrep.SetLength(static_cast<long>(limbs));
  std::copy_n(mpz_limbs_read(bits.get_mpz_t()), limbs, polynomial.xrep.elts());
  return polynomial;
}

inline void from_gf2x(Integer& bits, const NTL::GF2X& polynomial) {
  const long limbs = polynomial.xrep.length();
  std::copy_n(polynomial.xrep.elts(), limbs, mpz_limbs_write(bits.get_mpz_t(), std::max(limbs, 1L)));
  mpz_limbs_finish(bits.get_mpz_t(), limbs);
}

/// Of a number that is not negative.
inline NTL::ZZ to_zz(const Integer& n) {
  std::vector<unsigned char> bytes(bit_length(n) / 8 + 1);
  mpz_export(bytes.data(), nullptr, -1, 1, 0, 0, n.get_mpz_t());
  return NTL::ZZFromBytes(bytes.data(), std::ssize(bytes));
}

inline Integer from_zz(const NTL::ZZ& n) {
  std::vector<unsigned char> bytes(NTL::NumBytes(n) + 1);
  NTL::BytesFromZZ(bytes.data(), n, std::ssize(bytes));
  Integer result;
  mpz_import(result.get_mpz_t(), bytes.size(), -1, 1, 0, 0, bytes.data());
  return result;
}

}  // namespace mdsforge
