// The baselines: each layer as a careful programmer writes it for a 32-bit processor, with the interface of
// NAME_scalar, and like it without a multiplication, a branch or a table.
#include <stdint.h>

static inline uint32_t ror(uint32_t x, int n) { return n == 0 ? x : x >> n | x << (32 - n); }
static inline uint32_t load(const uint8_t* x) {
  return (uint32_t)x[0] | (uint32_t)x[1] << 8 | (uint32_t)x[2] << 16 | (uint32_t)x[3] << 24;
}
static inline void store(uint8_t* y, uint32_t value) {
  y[0] = (uint8_t)value;
  y[1] = (uint8_t)(value >> 8);
  y[2] = (uint8_t)(value >> 16);
  y[3] = (uint8_t)(value >> 24);
}

// It doubles all four bytes at once. The reduction 0x1b is 3 * 9, which takes two sums.
void aes_by_hand(const uint8_t* x, uint8_t* y) {
  const uint32_t column = load(x), pairs = column ^ ror(column, 8);
  const uint32_t carries = pairs & 0x80808080U, thrice = carries ^ carries >> 1;
  const uint32_t doubled = (pairs ^ carries) << 1 ^ thrice >> 3 ^ thrice >> 6;
  store(y, doubled ^ ror(column, 8) ^ ror(pairs, 16));
}

void sm4_by_hand(const uint8_t* x, uint8_t* y) {
  const uint32_t b = load(x);
  store(y, b ^ ror(b, 30) ^ ror(b, 22) ^ ror(b, 14) ^ ror(b, 8));
}

// The network of examples/layers/4x4-8bit-plain.slp is the same for each byte, so each XOR here makes four of
// its gates, in bit 0 of every byte.
void lightest_by_hand(const uint8_t* x, uint8_t* y) {
  const uint32_t v = load(x), ones = 0x01010101U;
  const uint32_t a = v ^ ror(v, 23), b = v >> 1 ^ ror(v, 22), c = v >> 2 ^ ror(v, 20),
                 d = v >> 3 ^ ror(v, 21);
  const uint32_t e = a ^ ror(v, 13), f = b ^ ror(v, 12), g = c ^ ror(v, 15), h = d ^ ror(v, 14);
  const uint32_t i = e ^ ror(c, 24), j = f ^ ror(d, 24), k = g ^ ror(b, 24), l = h ^ ror(a, 24);
  const uint32_t m = e ^ ror(j, 8), n = f ^ ror(i, 8), o = g ^ ror(l, 8), p = h ^ ror(k, 8);
  store(y, ror(k & ones, 8) | ror(l & ones, 23) | ror(j & ones, 14) | (i & ones) << 3 | (n & ones) << 4 |
               ror(m & ones, 11) | ror(p & ones, 2) | ror(o & ones, 17));
}
