#!/bin/bash
# Qiskit reads our OpenQASM, and finds in it the matrix that was asked for.
# shellcheck source=tests/scripts/common.sh
source "$(dirname "$0")/common.sh"

python3 -c 'import qiskit' 2>/dev/null || skip 'there is no Qiskit here; scripts/test-conda has one'
mdsforge optimize aes --in-place --effort 1e5 -o aes.qasm --json >aes.json
python3 "$root/tests/scripts/read_with_qiskit.py" aes.qasm aes.json
mdsforge optimize aes --in-place --max-layers 14 --effort 1e6 -o shallow.qasm --json >shallow.json
python3 "$root/tests/scripts/read_with_qiskit.py" shallow.qasm shallow.json
mdsforge generate led --in-place --export --effort 1e5 --no-verify -o led >/dev/null
python3 "$root/tests/scripts/read_with_qiskit.py" led/mds.qasm led/design.json
