#!/bin/bash
# Times `verify` in this build against another mdsforge, such as the last release, with a compiler cache of its own.
# They take turns, and the least of three runs counts. Usage: bench/verification.sh OTHER_PROGRAM
# shellcheck source=bench/compare.sh
source "$(dirname "$0")/compare.sh"

runs=3
highest_status=0
module=$(realpath "$(dirname "$0")/../examples/mix_columns.v")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
unset OBJCACHE
export CCACHE_DIR=$work/cache

"$other" generate aes --effort 1e6 --no-verify -o small >/dev/null
"$other" generate khazad --direction both --columns 2 --modules comb,round,serial,pipe,accumulate,row --effort 1e6 --no-verify -o large >/dev/null
compare 'a module of AES' verify aes --rtl "$module" --top mix_columns
compare 'a folder of AES' verify small
compare 'a folder of Khazad, with every module' verify large
OBJCACHE='' compare 'a folder of AES, without the cache' verify small
OBJCACHE='' compare 'a folder of Khazad, without the cache' verify large
