#!/bin/bash
# Unasked, verification keeps Verilator's library in ccache and nothing of the design, and it also works without the cache.
# shellcheck source=tests/scripts/common.sh
source "$(dirname "$0")/common.sh"

unset OBJCACHE
export CCACHE_DIR=$work/cache
mdsforge generate '1 1; 1 2' --field 0x7 --modules comb --effort 1e4 --no-verify -o out >/dev/null

# expect_cache MISSES HITS: what ccache has been asked for so far.
expect_cache() {
  local seen
  seen=$(ccache --print-stats | awk '$1 == "cache_miss" { misses = $2 } $1 ~ /^(direct|preprocessed)_cache_hit$/ { hits += $2 } END { print misses, hits }')
  [[ $seen == "$1 $2" ]] || fail "the cache has had $seen misses and hits; wanted $1 $2"
}
expect 0 'Verified: every check' mdsforge verify out
expect_cache 1 0
expect 0 'Verified: every check' mdsforge verify out
expect_cache 1 1
expect 0 'Verified: every check' env OBJCACHE= mdsforge verify out
expect_cache 1 1

# A file in the place of a folder stands in for a home folder that cannot be written.
touch file
expect 0 'Verified: every check' env CCACHE_DIR="$work/file/cache" mdsforge verify out
expect 0 'Verified: every check' env CCACHE_DIR="$work/file/cache" OBJCACHE=ccache mdsforge verify out
expect 0 'ccache version' mdsforge doctor
