#include "mdsforge/read/catalog.hpp"

#include <boost/algorithm/string/predicate.hpp>

#include "mdsforge/read/field_reader.hpp"

namespace mdsforge {

MatrixReading CatalogEntry::read(const ReadParams& params) const {
  ReadParams own{.transpose = params.transpose, .columns_as_words = params.columns_as_words};
  if (!field.empty()) own.field = read_any_field(field).field;
  MatrixReading reading = read_matrix({std::string(name), text}, own);
  reading.notes.clear();
  reading.name = std::string(name) + (params.transpose ? ", transposed" : "");
  if (!params.columns_as_words) reading.word_bits = word_bits;
  return reading;
}

std::span<const CatalogEntry> catalog() {
  static const std::vector<CatalogEntry> entries{
      {"aes", "AES MixColumns", "0x11b", "circ(2,3,1,1)"},
      {"aes-inverse", "AES InvMixColumns", "0x11b", "circ(14,11,13,9)"},
      {"small-aes", "small-scale AES on nibbles", "0x13", "circ(2,3,1,1)"},
      {"anubis", "Anubis", "0x11d", "had(1,2,4,6)"},
      {"clefia-m0", "CLEFIA M0, the same as Anubis", "0x11d", "had(1,2,4,6)"},
      {"khazad", "Khazad", "0x11d", "had(1,3,4,5,6,8,11,7)"},
      {"whirlpool", "Whirlpool; its specification multiplies a row from the left, which is `transpose`",
       "0x11d", "circ(1,1,4,1,8,5,2,9)"},
      {"joltik", "Joltik", "0x13", "had(1,4,9,13)"},
      {"led", "LED MixColumnsSerial", "0x13", "recursive(4,1,2,2)"},
      {"kuznyechik", "Kuznyechik's L; its rightmost byte is word 0", "0x1c3",
       "recursive(1,148,32,133,16,194,192,1,251,1,192,194,16,133,32,148)"},
      {"twofish", "Twofish's MDS matrix", "0x169",
       "0x01 0xef 0x5b 0x5b; 0x5b 0xef 0xef 0x01; 0xef 0x5b 0x01 0xef; 0xef 0x01 0xef 0x5b"},
      {"clefia-m1", "CLEFIA M1", "0x11d", "had(1,8,2,10)"},
      {"grostl", "Grostl's MixBytes", "0x11b", "circ(2,2,3,4,5,3,5,7)"},
      {"kalyna", "Kalyna's MDS matrix", "0x11d", "circ(1,1,5,1,8,6,7,4)"},
      {"photon-beetle", "MixColumnsSerial of PHOTON-Beetle's permutation", "0x13",
       "recursive(2,4,2,11,2,8,5,6)"},
      {"sm4", "SM4's L", "",
       "variables: 32 bits\n"
       "C = B ^ (B <<< 2) ^ (B <<< 10) ^ (B <<< 18) ^ (B <<< 24)",
       8},
      {"sm4-key", "L' of SM4's key schedule", "",
       "variables: 32 bits\n"
       "C = B ^ (B <<< 13) ^ (B <<< 23)",
       8},
      {"zuc-l1", "ZUC's L1, the same as SM4's L", "",
       "variables: 32 bits\n"
       "Y = X ^ (X <<< 2) ^ (X <<< 10) ^ (X <<< 18) ^ (X <<< 24)",
       8},
      {"zuc-l2", "ZUC's L2", "",
       "variables: 32 bits\n"
       "Y = X ^ (X <<< 8) ^ (X <<< 14) ^ (X <<< 22) ^ (X <<< 30)",
       8},
      {"ascon", "Ascon's linear layer; x0 is lowest", "",
       "variables: 64 bits\n"
       "y0 = x0 ^ (x0 >>> 19) ^ (x0 >>> 28)\n"
       "y1 = x1 ^ (x1 >>> 61) ^ (x1 >>> 39)\n"
       "y2 = x2 ^ (x2 >>> 1) ^ (x2 >>> 6)\n"
       "y3 = x3 ^ (x3 >>> 10) ^ (x3 >>> 17)\n"
       "y4 = x4 ^ (x4 >>> 7) ^ (x4 >>> 41)",
       1},
      {"keccak-theta", "theta of Keccak-f[1600]; lane (x, y) is variable x + 5y", "",
       "variables: 64 bits\n"
       "C[x] = A[x] ^ A[x+5] ^ A[x+10] ^ A[x+15] ^ A[x+20] for x in 0..4\n"
       "D[x] = C[x-1] ^ (C[x+1] <<< 1) for x in 0..4\n"
       "B[x+5*y] = A[x+5*y] ^ D[x] for x, y in 0..4",
       64},
      {"camellia", "Camellia's P; its leftmost byte is word 0", "",
       "variables: 8 bits\n"
       "y1 = z1 ^ z3 ^ z4 ^ z6 ^ z7 ^ z8\n"
       "y2 = z1 ^ z2 ^ z4 ^ z5 ^ z7 ^ z8\n"
       "y3 = z1 ^ z2 ^ z3 ^ z5 ^ z6 ^ z8\n"
       "y4 = z2 ^ z3 ^ z4 ^ z5 ^ z6 ^ z7\n"
       "y5 = z1 ^ z2 ^ z6 ^ z7 ^ z8\n"
       "y6 = z2 ^ z3 ^ z5 ^ z7 ^ z8\n"
       "y7 = z3 ^ z4 ^ z5 ^ z6 ^ z8\n"
       "y8 = z1 ^ z4 ^ z5 ^ z6 ^ z7",
       8},
      {"aria", "ARIA's diffusion layer; its leftmost byte is word 0", "",
       "variables: 8 bits\n"
       "y0 = x3 ^ x4 ^ x6 ^ x8 ^ x9 ^ x13 ^ x14\n"
       "y1 = x2 ^ x5 ^ x7 ^ x8 ^ x9 ^ x12 ^ x15\n"
       "y2 = x1 ^ x4 ^ x6 ^ x10 ^ x11 ^ x12 ^ x15\n"
       "y3 = x0 ^ x5 ^ x7 ^ x10 ^ x11 ^ x13 ^ x14\n"
       "y4 = x0 ^ x2 ^ x5 ^ x8 ^ x11 ^ x14 ^ x15\n"
       "y5 = x1 ^ x3 ^ x4 ^ x9 ^ x10 ^ x14 ^ x15\n"
       "y6 = x0 ^ x2 ^ x7 ^ x9 ^ x10 ^ x12 ^ x13\n"
       "y7 = x1 ^ x3 ^ x6 ^ x8 ^ x11 ^ x12 ^ x13\n"
       "y8 = x0 ^ x1 ^ x4 ^ x7 ^ x10 ^ x13 ^ x15\n"
       "y9 = x0 ^ x1 ^ x5 ^ x6 ^ x11 ^ x12 ^ x14\n"
       "y10 = x2 ^ x3 ^ x5 ^ x6 ^ x8 ^ x13 ^ x15\n"
       "y11 = x2 ^ x3 ^ x4 ^ x7 ^ x9 ^ x12 ^ x14\n"
       "y12 = x1 ^ x2 ^ x6 ^ x7 ^ x9 ^ x11 ^ x12\n"
       "y13 = x0 ^ x3 ^ x6 ^ x7 ^ x8 ^ x10 ^ x13\n"
       "y14 = x0 ^ x3 ^ x4 ^ x5 ^ x9 ^ x11 ^ x14\n"
       "y15 = x1 ^ x2 ^ x4 ^ x5 ^ x8 ^ x10 ^ x15",
       8},
      {"prince", "PRINCE's M'; its leftmost bit is bit 63", "",
       "variables: 4 bits\n"
       "y[i] = (x[(3-i) mod 4] & 0xe) ^ (x[(4-i) mod 4] & 0xd) ^ (x[(5-i) mod 4] & 0xb) ^ (x[(6-i) mod 4] & "
       "0x7) for i in 0..3\n"
       "y[4+i] = (x[4+((4-i) mod 4)] & 0xe) ^ (x[4+((5-i) mod 4)] & 0xd) ^ (x[4+((6-i) mod 4)] & 0xb) ^ "
       "(x[4+((7-i) mod 4)] & 0x7) for i in 0..3\n"
       "y[8+i] = (x[8+((4-i) mod 4)] & 0xe) ^ (x[8+((5-i) mod 4)] & 0xd) ^ (x[8+((6-i) mod 4)] & 0xb) ^ "
       "(x[8+((7-i) mod 4)] & 0x7) for i in 0..3\n"
       "y[12+i] = (x[12+((3-i) mod 4)] & 0xe) ^ (x[12+((4-i) mod 4)] & 0xd) ^ (x[12+((5-i) mod 4)] & 0xb) ^ "
       "(x[12+((6-i) mod 4)] & 0x7) for i in 0..3",
       4},
      {"midori", "Midori64's MixColumn", "",
       "variables: 4 bits\n"
       "y[i] = x[(i+1) mod 4] ^ x[(i+2) mod 4] ^ x[(i+3) mod 4] for i in 0..3",
       4},
      {"skinny", "SKINNY-64's MixColumns", "",
       "variables: 4 bits\n"
       "y0 = x0 ^ x2 ^ x3\n"
       "y1 = x0\n"
       "y2 = x1 ^ x2\n"
       "y3 = x0 ^ x2",
       4},
      {"xoodoo-theta", "Xoodoo's theta; lane x of plane y is variable x + 4y", "",
       "variables: 32 bits\n"
       "P[x] = A[x] ^ A[x+4] ^ A[x+8] for x in 0..3\n"
       "E[x] = (P[x-1] <<< 5) ^ (P[x-1] <<< 14) for x in 0..3\n"
       "B[x+4*y] = A[x+4*y] ^ E[x] for x in 0..3, y in 0..2",
       1},
      {"gaston", "Gaston's theta; row 0 is lowest", "",
       "variables: 64 bits\n"
       "P = A[0] ^ A[1] ^ A[2] ^ A[3] ^ A[4]\n"
       "Q = (A[0] <<< 25) ^ (A[1] <<< 32) ^ (A[2] <<< 52) ^ (A[3] <<< 60) ^ (A[4] <<< 63)\n"
       "E = P ^ (P <<< 1) ^ Q ^ (Q <<< 18)\n"
       "B[i] = A[i] ^ (E <<< 23) for i in 0..4",
       1},
      {"serpent", "Serpent's linear transformation, bit-sliced; X0 is lowest", "",
       "variables: 32 bits\n"
       "X0 = X0 <<< 13\n"
       "X2 = X2 <<< 3\n"
       "X1 = X1 ^ X0 ^ X2\n"
       "X3 = X3 ^ X2 ^ (X0 << 3)\n"
       "X1 = X1 <<< 1\n"
       "X3 = X3 <<< 7\n"
       "X0 = X0 ^ X1 ^ X3\n"
       "X2 = X2 ^ X3 ^ (X1 << 7)\n"
       "X0 = X0 <<< 5\n"
       "X2 = X2 <<< 22",
       1},
      {"qarma-64", "QARMA-64's M", "",
       "variables: 4 bits\n"
       "y[i] = (x[(i+1) mod 4] <<< 1) ^ (x[(i+2) mod 4] <<< 2) ^ (x[(i+3) mod 4] <<< 1) for i in 0..3",
       4},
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
