#!/bin/bash
# From a clone of the committed tree: the README's command, then the installed tree and the Debian package,
# each with the checkout gone, then the headers and the CMake examples against the package.
# shellcheck source=tests/scripts/common.sh
source "$(dirname "$0")/common.sh"

git -C "$root" rev-parse HEAD >/dev/null 2>&1 || skip 'this is no git checkout'
main_job=(design --field 0x13 --order 4 --involutory --name mix -o out --effort 1e6)

# With the flags of this build, the clone finds its objects in the compiler's cache.
MDSFORGE_WERROR=$(sed -n 's/^MDSFORGE_WERROR:BOOL=//p' "$build/CMakeCache.txt")
export MDSFORGE_WERROR
git clone --quiet "file://$root" clone
cd clone
expect 0 'Verified: every check' scripts/run "${main_job[@]}"
cmake --install build --prefix "$work/installed" >/dev/null
(cd build && cpack -G DEB -B "$work/package" >/dev/null)
cd "$work"
rm -rf clone

for tool in verilator iverilog yosys opensta qflow-tech-osu018 g++ libtbb; do expect 0 "$tool" dpkg-deb --field package/*.deb Depends; done
dpkg-deb --extract package/*.deb unpacked
[[ -s unpacked/usr/share/bash-completion/completions/mdsforge ]] || fail 'the package has no bash completion'
for library in cadical cli11 nlohmann mustache boost hwy fmt; do
  grep -qi 'copyright' unpacked/usr/share/doc/mdsforge/notices/*"$library"* || fail "the package has no notice of $library"
done
for prefix in installed unpacked/usr; do
  mkdir -p "elsewhere/$prefix"
  (cd "elsewhere/$prefix" && expect 0 'Verified: every check' "$work/$prefix/bin/mdsforge" "${main_job[@]}")
done

in_python='import mdsforge; print(mdsforge.design(field="0x13", order=3, effort=1e5, no_cost=True, output="out"))'
(cd elsewhere && expect 0 'Verified: every check' env PYTHONPATH="$work/unpacked/usr/lib/python3/dist-packages" /usr/bin/python3 -c "$in_python")

bash "$root/tests/scripts/installed.sh" "$work/unpacked/usr"
