#!/bin/bash
# Counts the instructions of one call on a Cortex-M4 and on RV32IMC under qemu, beside baselines that are written by hand.
# Each count is given in all, and then without loads and stores. Given another mdsforge, such as the last release, it
# counts that one's C too. Usage: bench/small_processors.sh [OTHER_PROGRAM]
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
other=${1:+$(realpath "$1")}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
# An older mdsforge needs these two functions.
cat >string.h <<'END'
#include <stddef.h>
void *memcpy(void *, const void *, size_t), *memset(void *, int, size_t);
END
cat >string.c <<'END'
#include "string.h"
void *memcpy(void *y, const void *x, size_t n) { while (n--) ((volatile char *)y)[n] = ((const char *)x)[n]; return y; }
void *memset(void *y, int x, size_t n) { while (n--) ((volatile char *)y)[n] = (char)x; return y; }
END

# run PROCESSOR FOLDER OPTION...: builds one call, runs it, and leaves the trace.
run() {
  local tools=arm-none-eabi flags=(-mcpu=cortex-m4 -mthumb) qemu=(qemu-arm -cpu max) folder=$2
  [[ $1 == m4 ]] || tools=riscv64-unknown-elf flags=(-march=rv32imc -mabi=ilp32 -mno-relax) qemu=(qemu-riscv32)
  shift 2
  "$tools-gcc" "${flags[@]}" -O2 -ffreestanding -fbuiltin -nostdlib -I. -I"$folder" "$@" "$root"/bench/small_processors/*.c \
    "$folder/mds.c" string.c -lgcc -o call 2>errors || { cat errors >&2; exit 1; }
  "$tools-objdump" -d --no-show-raw-insn call >listing
  "${qemu[@]}" -singlestep -d exec,nochain -D trace call
}

# row TITLE FOLDER CALL [OPTION...]
row() {
  local processor
  printf '%-44s' "$1"
  for processor in m4 rv32; do
    run "$processor" "$2" "-DCALL=$3" "${@:4}"
    # A load of a constant is part of the work, and no access to the data.
    awk 'FILENAME == "listing" { moves[$1] = $2 ~ /^(ld|st|push|pop|l[bhw]u?$|s[bhw]$)/ && $0 !~ /\[pc/; next }
         $NF != "_start" { split($4, parts, "/"); sub(/^0+/, "", parts[2]); ++all; moved += moves[parts[2] ":"] }
         END { printf "%8d %7d", all, all - moved }' listing trace
  done
  echo
}

# layer NAME GENERATE_ARGUMENT...
layer() {
  local name=$1
  shift
  "$root/build/mdsforge" generate "$@" --no-verify --modules comb -o "$name" >/dev/null 2>&1
  row "$name" "$name" 'mds_scalar(x, y)'
  if grep -q "${name}_by_hand" "$root/bench/small_processors/by_hand.c"; then
    run m4 "$name" "-DCALL=${name}_by_hand(x, y)" '-DCHECK=mds_scalar(x, z)' || { echo "The baseline of $name is wrong." >&2; exit 1; }
    row '  by hand' "$name" "${name}_by_hand(x, y)"
  fi
  if [[ $other ]] && "$other" generate "$@" --no-verify --modules comb -o "other-$name" >/dev/null 2>&1; then
    row '  the other program' "other-$name" 'mds_scalar(x, y)'
  fi
}

printf '%-44s%16s%16s\n' '' Cortex-M4 RV32IMC
layer aes aes
layer sm4 'y = x ^ (x <<< 2) ^ (x <<< 10) ^ (x <<< 18) ^ (x <<< 24)' --width 32 --word-bits 8
layer lightest --from "$root/examples/layers/4x4-8bit-plain.slp" --word-bits 8
layer random '[[202,9,29,130],[195,9,216,119],[125,240,52,202],[6,194,87,188]]' --field 0x11d
layer aes-inverse aes-inverse
layer whirlpool whirlpool
row 'pack32' aes 'mds_pack32(x, slices32)'
row '  from an odd address' aes 'mds_pack32(x + 1, slices32)'
row 'unpack32' aes 'mds_unpack32(slices32, y)'
row 'bitsliced32' aes 'mds_bitsliced32(slices32, slices32)'
row 'pack64' aes 'mds_pack64(x, slices64)'
[[ ! $other ]] || row '  the other program' other-aes 'mds_pack64(x, slices64)'
row 'bulk, 64 vectors' aes 'mds_bulk(x, y, 64)'
[[ ! $other ]] || row '  the other program' other-aes 'mds_bulk(x, y, 64)'
