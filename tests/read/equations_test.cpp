#include "tests/support/reading.hpp"

namespace mdsforge {
namespace {

// The matrix of a function on integers of so many bits.
BitMatrix bits_of_function(int bits, const std::function<std::uint64_t(std::uint64_t)>& function) {
  BitMatrix columns(bits, bits);
  for (int k = 0; k < bits; ++k) columns[k] = BitVector(bits, function(std::uint64_t{1} << k));
  return columns.transposed();
}

BitMatrix equations_give(const std::string& text, int width) {
  const MatrixReading reading = reading_of(text, {.width = width});
  CHECK(reading.network.value().computes(reading.bits));
  CHECK(reading_of(reading.equations).bits == reading.bits);
  return reading.bits;
}

TEST_CASE("a layer of rotations reads alike however it is written") {
  const BitMatrix expected = bits_of_function(32, [](std::uint64_t x) {
    const auto word = static_cast<std::uint32_t>(x);
    return word ^ std::rotl(word, 2) ^ std::rotr(word, 10) ^ (word >> 3);
  });
  const std::string text = GENERATE(
      "y = x ^ (x <<< 2) ^ (x >>> 10) ^ (x >> 3)", "y = x ^ x <<< 2 ^ x <<< 22 ^ x >> 3;",
      "C = L(B) = B ⊕ (B ⋘ 2) ⊕ (B ⋙ 10) ⊕ (B ≫ 3).",
      "L1(X) = X xor (X <<<32 2) XOR (X <<<₃₂ 22) xor SHR(X, 3)",
      "Σ0(x) = x + ROTL²(x) + ROTR^10(x) + SHR^{3}(x)",
      R"($\Sigma_0(x) \leftarrow x \oplus (x \lll_{32} 2) \oplus \left(x \ggg 10\right) \oplus \mathrm{SHR}^{3}(x)$)",
      "\\begin{align*}\n t &= x \\oplus (x \\lll 2) \\\\ % first\n y &= t \\oplus (x \\ggg 10)\n \\oplus (x "
      "\\gg 3)\n\\end{align*}",
      "static inline uint32_t mix(uint32_t x)\n{\n  uint32_t t;\n  t = (x << 2) | (x >> (32 - 2)); /* left "
      "*/\n"
      "  return x ^ t ^\n    rotr32(x, 10) ^ ((x & 0xfffffff8u) >> 3);  // done\n}",
      "fn mix(x: u32) -> u32 {\n let t: u32 = x.rotate_left(2) ^ x.rotate_right(10);\n x ^= x >> 3;\n return "
      "x ^ t;\n}",
      "def mix(x):\n    # both ways\n    return x ^ rol(x, 2) ^ ror(x, 10) ^ (x >> 3)",
      "#include <stdint.h>\n#define N 10\n#define ROT(v, n) (((v) >> (n)) | \\\n ((v) << (32 - (n))))\n"
      "#define MIX(x) (x ^ ROT(x, 30) ^ ROT(x, N) ^ (x >> 3))",
      "fn mix(x: u32) -> u32 {\n let mut t = x;\n t >>= 3;\n x ^ t ^ x.rotate_left(2) ^ "
      "x.rotate_right(10)\n}",
      "m = 0xfffffff8; t = x; t &= m; y = x ^ _rotl(x, 2) ^ _rotr(x, 10) ^ rotr(t, 3)",
      "#define SWAP(v) ((v) >> 16 ^ (v))\nstatic uint32_t rotl(uint32_t v, int n) { return v >> n | v << (32 "
      "- n); }\n"
      "uint32_t mix(const uint32_t x) {\n const int n = 10, unused = 0; /* \\see ~x */\n"
      " uint32_t t = rotl(x, n);\n return x ^ rotl(x, 30) ^ t ^ (uint32_t)(x & ~7) >> 3;\n}",
      "func mix(x uint32) uint32 {\n return x ^ bits.RotateLeft32(x, 2) ^ bits.RotateLeft32(x, -10) ^ "
      "x>>3\n}",
      "def rol(v, n): return (v << n | v >> (32 - n)) & 0xffffffff\n\ndef mix(x: int) -> int:\n"
      "    t = rol(x, 2)\n    return x ^ t ^ rol(rol(t, 10), 10) ^ x >> 3",
      "y = x ^ rotl<2>(x) ^ rotr<10>(x) ^ (x >> 3)",
      R"(\sigma_0^{\{256\}}(x) = x \oplus ROTL^2(x) \oplus ROTR^{10}(x) \oplus SHR^3(x))",
      "σ0{256}(x) = x ⊕ ROTL^2(x) ⊕ ROTR^10(x) ⊕ SHR^3(x)",
      "r(v) = v <<< 2\ns->x = s->x ^ r(s->x) ^ r^11(s->x) ^ (s->x >> 3)");
  INFO(text);
  CHECK(equations_give(text, 32) == expected);
}

TEST_CASE("variables lie in the order of their names, with numbers by value") {
  const BitMatrix expected =
      bits_of_function(12, [](std::uint64_t x) { return x ^ (x >> 8) ^ ((x >> 4 & 7) << 9); });
  const std::string text = GENERATE("y10 = x10 ^ (x2 << 1); y2 = x2; y1 = x1 ^ x10",
                                    "t = c; c ^= b << 1; a ^= t", "s_0 = s_0 + s_{2}\ns₂ = s_2 + (s[1] << 1)",
                                    "u = a ^ c; v = b; w = u ^ a ^ (v << 1)\noutputs: u, v, w",
                                    "y0 = x0 ^ x2; y1 = x1; y2 = y0 ^ x0 ^ (y1 << 1)");
  INFO(text);
  CHECK(equations_give(text, 4) == expected);
  CHECK(equations_give("x[i] = a[i] for i in 0..1; x[i+2] ^= x[i] for i in 0..1", 1) ==
        BitMatrix::from_strings({"1000", "0100", "1010", "0101"}));
  const MatrixReading columns = reading_of("a ^= b <<< 1", {.width = 4, .columns_as_words = true});
  CHECK((columns.word_bits == 2 && columns.bits * BitVector(8, 0b10) == BitVector(8, 0b110)));
}

TEST_CASE("theta reads as its authors write it") {
  const BitMatrix lanes = find_in_catalog("keccak-theta")->layer().bits;
  CHECK(equations_give("C[x] = A[0,x] xor A[1,x] xor A[2,x] xor A[3][x] xor A[4,x],   for x in 0…4\n"
                       "D[x] = C[x-1] xor rot(C[x+1],1),   for 0 ≤ x < 5\n"
                       "A[y,x] = A[y,x] xor D[x],   for (x,y) in (0…4,0…4)",
                       64) == lanes);
  CHECK(equations_give("y_i = x_i + x_{i+1 mod 3} for i = 0, ..., 2", 1) ==
        BitMatrix::from_strings({"110", "011", "101"}));
}

TEST_CASE("a symmetry completes each orbit, and a map has powers") {
  CHECK(equations_give("a = (x0 x1 x2)(y0 y2 y1)\nt = x0 + x1\ny0 = a^2(t)", 1) ==
        BitMatrix::from_strings({"101", "011", "110"}));
  const Field field = gf("0x13");
  CHECK(equations_give("L = map(2, 4, 8, 3)\ny = L^-1(x) + L^2(x)", 4) ==
        multiplier_bits(field, field.inv(2) ^ 4));
}

TEST_CASE("the language of a file decides what its signs may mean") {
  CHECK_THROWS_WITH(read_matrix({"Mix.java", "y = x ^ (x >>> 3)"}, {.width = 8}),
                    Contains("a shift in Java"));
  CHECK_THROWS_WITH(read_matrix({"mix.py", "y = rotl(x, 3) ^ x // 2"}, {.width = 8}), Contains("not '/'"));
  CHECK_THROWS_WITH(read_matrix({"mix.c", "y = x + rotl(x, 3);"}, {.width = 8}), Contains("sum of integers"));
}

TEST_CASE("narrow variables in code drop the bits that an assignment, a cast or a mask drops") {
  const BitMatrix expected = bits_of_function(8, [](std::uint64_t x) { return x ^ (x << 3 & 0xff) >> 5; });
  const std::string text =
      GENERATE("uint8_t f(uint8_t x) { uint8_t t = x << 3; return x ^ t >> 5; }",
               "uint8_t f(uint8_t x) { return x ^ (uint8_t)(x << 3) >> 5; }",
               "def f(x):\n  t = (x << 3) & 0xff\n  return x ^ t >> 5", "y = x ^ (x << 3) >> 5");
  INFO(text);
  CHECK(equations_give(text, 8) == expected);
}

TEST_CASE("a mask whose type decides its higher bits is refused") {
  const std::string text = GENERATE("uint64_t f(uint64_t x) { return x ^ ((x >> 1) & ~0xffff0000); }",
                                    "uint64_t f(uint64_t x) { return x ^ ((x >> 1) & ~0xffu); }",
                                    "const uint32_t M = 0xff;\nuint64_t f(uint64_t x) { return x & ~M; }",
                                    "const int M = 0xffff0000;\nuint64_t f(uint64_t x) { return x & M; }",
                                    "static long f(long x) { return x ^ ((x << 1) & 0xffff0000); }");
  CHECK_THROWS_WITH(reading_of(text, {.width = 64}), Contains("decides its higher bits"));
  CHECK(equations_give("uint64_t f(uint64_t x) { return (x & ~0xff) ^ (x >> 8 & ~0xf0ULL); }", 64) ==
        bits_of_function(64, [](std::uint64_t x) { return (x >> 8 << 8) ^ (x >> 8 & ~0xf0ULL); }));
}

TEST_CASE("code reads beside its typedefs and unrelated functions, and through pointers") {
  const std::string text = GENERATE(
      "typedef unsigned char octet;\n#define Ch(x, y, z) (((x) & (y)) ^ (~(x) & (z)))\n"
      "octet maj(octet a, octet b, octet c) { return (a & b) | (c & (a | b)); }\n"
      "void xtime(octet *p) { register octet t; t = *p; *p = (t << 1) ^ ((t >> 7) & 1) * 0x1b; }",
      "import os\ndef ch(x, y, z):\n    return (x & y) ^ (~x & z)\n\ndef xtime(a):\n    \"\"\"Doubles "
      "a.\"\"\"\n"
      "    return ((a << 1) & 0xff) ^ 0x1b * (a >> 7)",
      "package aes\n\nfunc xtime(b byte) byte {\n return b<<1 ^ (b>>7)*0x1b\n}");
  INFO(text);
  CHECK(equations_give(text, 8) == multiplier_bits(gf("0x11b"), 2));
}

TEST_CASE("equations that are not linear, or could mean two things, are refused with the cause") {
  for (const auto& [text, cause] : Refusals{
           {"y = x ^ (x <<< 8)", "1:16: a distance of 8 does not fit"},
           {"y = x ^ 0x1b", "constant other than 0"},
           {"y = a & b", "AND of two variables"},
           {"y = (x << 2) | (x >> 5)", "both sides of this OR have bit 2"},
           {"y = (a + b) ^ a", "sum of integers"},
           {"uint8_t f(uint8_t x) { return x + rotl(x, 7); }", "sum of integers"},
           {"h += h << 2", "sum of integers"},
           {"#if 0\nx ^= x << 1;\n#endif", "conditions of the preprocessor"},
           {"x ^= x << 3; x ^= x >>> 5;", "a shift in Java"},
           {"int f(int x) { return x ^ (x >> 1); }", "x is signed"},
           {"signed char f(unsigned char a, signed char b) { return a ^ (b >> 1); }", "b is signed"},
           {"void f(uint8_t *y) { long long a, b; y[0] = b; y[0] >>= 1; }", "b is signed"},
           {"u8 f(const long int *x) { u8 t = x[0]; return t >> 1; }", "x is signed"},
           {"fn f(s: &mut [i8; 1]) { s[0] ^= s[0] >> 1; }", "s is signed"},
           {"func f(a, b int8) int8 { return a>>1 ^ b }", "is signed"},
           {"private static byte f(byte x) { return x ^ x >> 1; }", "is signed"},
           {"function f(x) { return x ^ (x >> 1); }", "in JavaScript"},
           {"variables: 8 bits\nint8_t t = x; y = t >> 1", "t is signed"},
           {"variables: 8 bits\nuint8_t f(uint8_t x) { return x + rotl(x, 7); }", "sum of integers"},
           {"uint32_t f(uint32_t x) { return x ^ x << 1; }", "this is for 32 bits"},
           {"y = (int8_t)x >> 1", "a cast must be"},
           {"uint8_t f(uint8_t x) { return x ^ (x << 3) >> 5; }", "may bring back bits"},
           {"uint8_t f(uint8_t x) { unsigned t = x << 3; return t ^ t >> 8; }", "may bring back bits"},
           {"def f(x):\n  x ^= x << 3\n  return (x ^ x >> 5) & 0xff", "may bring back bits"},
           {"#define R(v, n) (v << n | v >> (8 - n))\ny = R(a ^ b, 1)", "round its body and its parameters"},
           {"#define L(v) (v) ^ ((v) >> 1)\ny = L(x) << 1", "round its body and its parameters"},
           {"#define a s[0]\na ^= b << 1", "must be a number"},
           {"func f(x uint8) uint8 { return 0x3c & x >> 1 }", "Go and C differ"},
           {"void f(uint8_t s[4]) { s[0] ^= s[2] << 1; }", "s has 4 elements, and the equations use 2"},
           {"y0 = x0 ^ x1; y1 = 5", "1:15: a constant other than 0"},
           {"y = x <<< 1; x = 1", "x is a variable above"},
           {"#define F(v) ((v) ^ M)\n#define M 3\ny = F(x)", "M is a variable above"},
           {"i = 1; y[i] = x[i] <<< i for i in 0..3", "i is also a constant"},
           {"m = 3; f(m) = m <<< 1; y = f(x) ^ m", "m is also a constant"},
           {"y[i] = x[i] for i in 0..=3; z[i] = y[i] for i in 0..4", "may leave out its end"},
           {"h = h ^ (h >>> 3);", "a shift in Java"},
           {"s8 f(s8 x) { return x ^ (x >> 3); }", "the type s8 is not known"},
           {"typedef signed char s8;\ns8 f(s8 x) { return x ^ (x >> 3); }", "is signed"},
           {"u8 f(u8 x) { bool t = x & 2; return x ^ t; }", "the type bool is not known"},
           {"fn f(x: &mut [isize; 1]) { x[0] ^= x[0] >> 1; }", "the type isize is not known"},
           {"void f(lane *s) { s[0] ^= s[0] >> 1; }", "the type lane is not known"},
           {"static byte f(byte x) { return x ^ x >> 1; }", "is signed"},
           {"u8 f(u8 x) { static u8 t = 0; t ^= x; return t; }", "a static variable"},
           {"u8 f(u8 *s) { s[0] ^= s[1]; return s[0]; }", "both changes s[0] and returns"},
           {"y = x ^ _rotl(x, 3)", "this is for 32 bits"},
           {"y = x ^ (x >> 4) // 4", "Python's division"},
           {"def f(x): return x ^ (x << 4)", "mask the result"},
           {"y = 3 * x", "may carry or overflow"},
           {"y = a & ~b", "complement of a variable"},
           {"unsigned short t = x << 1; y = t ^ x;", "this is for 16 bits"},
           {"y = (x >> 1) & 0177", "may be octal"},
           {"y = x ^ x[3]", "selects a whole variable"},
           {"y = x ^ t\nwhere t = x <<< 3", "t is read before it is assigned"},
           {"x_0 = x_0^r \\oplus (x_1^r \\lll 1)", "may be a superscript"},
           {"C[i] = A[i] for i in 1..4; B[i] = C[i] ^ C[i+1] for i in 1..4", "nothing has assigned C[0]"},
           {"u8 f(u8 x) { x ^= x << 1; return x; }\nu8 g(u8 x) { return x; }", "a second function"},
           {"y = rotate(x, 7)", "rotate is no rotation"},
           {"y = ~x", "expected a variable, not '~'"},
           {"y = x ^", "the equation ends"},
           {"y = rotl32(x, 1)", "this is for 32 bits"},
           {"y = f(x)", "f is no rotation"},
           {"y = x <<< n", "n is no number"},
           {"t0 = x <<< 1; y = t_0 ^ x", "use one spelling"},
           {"y[i] = x[i] ^ x[i+1] for i in 0..3", "if it wraps round"},
           {"y[i] = x[4 + i mod 2] for i in 0..3", "add brackets"},
           {"x[i] ^= x[(i+1) mod 4] for i in 0..3", "order of its steps"},
           {"for (i = 0; i < 4; i++) y[i] = x[i];", "only assignments are read"},
           {"t0 = a ^ b; t1 = t0 ^ c; t2 = t1; t3 = t2 <<< 1", "which variables are the results"},
           {"y[i] = x[i] for i in 0..300", "past the limit of 2048 bits"},
           {"f(x) = f(x); y = f(x)", "functions call each other"},
           {"L = map(1, 1, 1, 1, 1, 1, 1, 1); y = L^-1(x)", "no inverse"},
           {"y = " + std::string(40, '(') + "x" + std::string(40, ')'), "nest past the limit"}}) {
    INFO(text);
    CHECK_THROWS_WITH(reading_of(text, {.width = 8}), Contains(cause));
  }
}

TEST_CASE("the reader asks for the width, and for one of several functions") {
  const auto readings_of = [](const std::string& text, const ReadParams& params) {
    std::vector<std::string> values;
    try {
      reading_of(text, params);
    } catch (const Question& question) {
      for (const SettingList& settings : question.readings)
        values.push_back(settings[0].name + "=" + settings[0].value);
    }
    return values;
  };
  CHECK(readings_of("y = x ^ (x <<< 24)", {}) == std::vector<std::string>{"width=32", "width=64"});
  const std::string two = "L1(X) = X ^ (X <<< 2)\nL2(X) = X ^ (X <<< 3)";
  CHECK(readings_of(two, {.width = 8}) == std::vector<std::string>{"pick=L1", "pick=L2"});
  CHECK(readings_of("u8 f(u8 x) { return x; }\nu8 g(u8 v) { return v << 1; }", {.width = 8}) ==
        std::vector<std::string>{"pick=f", "pick=g"});
  CHECK(reading_of(two, {.pick = "L2", .width = 8}).bits == equations_give("y = x ^ (x <<< 3)", 8));
}

}  // namespace
}  // namespace mdsforge
