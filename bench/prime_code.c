// The timer of prime_code.sh. Its baseline is the plain product with a constant matrix of small entries,
// which sums each row in integers of twice the size and reduces it once.
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "mds.h"
#include "rows.h"

enum { kVectors = 64, kCalls = 200000, kTimings = 15 };

typedef void product(const mds_word* x, mds_word* y);
product unwiped_scalar;

static const mds_word kRows[MDS_WORDS][MDS_WORDS] = {ROWS};

#if MDS_PRIME >> 32 == 0
typedef uint64_t wide;
static mds_word residue(wide sum) { return (mds_word)(sum % MDS_PRIME); }
#else
// The compiler would divide, so this uses that 2^64 is 2^32 - 1 modulo the Goldilocks prime.
typedef unsigned __int128 wide;
static mds_word residue(wide sum) {
  const wide less = (uint64_t)sum + (wide)((uint64_t)(sum >> 64) * 0xffffffffu) - MDS_PRIME;
  return (uint64_t)less + (MDS_PRIME & (uint64_t)(less >> 64));
}
#endif

// An entry that is nearly p is subtracted as a small number, from a multiple of p.
__attribute__((noinline)) static void plain(const mds_word* restrict x, mds_word* restrict y) {
#pragma GCC unroll 16
  for (int i = 0; i < MDS_WORDS; ++i) {
    wide sum = 0;
#pragma GCC unroll 16
    for (int j = 0; j < MDS_WORDS; ++j) {
      const mds_word entry = kRows[i][j];
      sum += entry < MDS_PRIME / 2 ? (wide)entry * x[j] : (wide)(MDS_PRIME - entry) * (MDS_PRIME - x[j]);
    }
    y[i] = residue(sum);
  }
}

static mds_word inputs[kVectors][MDS_WORDS];
static mds_word outputs[3][kVectors][MDS_WORDS];

int main(void) {
  product* const volatile ways[3] = {plain, mds_scalar, unwiped_scalar};
  double least[3] = {1e9, 1e9, 1e9};
  for (int k = 0; k < kVectors * MDS_WORDS; ++k)
    inputs[k / MDS_WORDS][k % MDS_WORDS] = (mds_word)((k + 1) * 0x9e3779b97f4a7c15u % MDS_PRIME);
  for (int turn = 0; turn < 3 * kTimings; ++turn) {
    const int way = turn % 3;
    const clock_t start = clock();
    for (unsigned call = 0; call < kCalls; ++call)
      ways[way](inputs[call % kVectors], outputs[way][call % kVectors]);
    const double taken = (double)(clock() - start);
    if (taken < least[way]) least[way] = taken;
  }
  if (memcmp(outputs[0], outputs[1], sizeof inputs) != 0 ||
      memcmp(outputs[0], outputs[2], sizeof inputs) != 0) {
    puts("the results differ");
    return 1;
  }
  printf("%.2f times as fast; without the wiping of the stack, %.2f\n", least[0] / least[1],
         least[0] / least[2]);
  return 0;
}
