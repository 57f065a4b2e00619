"""Lets Qiskit's transpiler synthesise a LinearFunction with mdsforge, as the method "mdsforge" of an HLSConfig."""

from __future__ import annotations

from typing import Any

from qiskit import QuantumCircuit, transpile
from qiskit.circuit.library import LinearFunction
from qiskit.synthesis import synth_permutation_acg
from qiskit.transpiler.passes.synthesis.plugin import HighLevelSynthesisPlugin

from . import optimize

# The default work for each entry of the matrix. It is counted, so that transpiling twice gives the same circuit.
_EFFORT_PER_ENTRY = 5000
# The search does not count the swaps, and on few qubits they weigh much. So it then makes several shorter runs.
_QUBITS_OF_ALL_RUNS = 64
_MOST_RUNS = 8


def _cost(circuit: QuantumCircuit) -> tuple[int, int]:
    return circuit.count_ops().get("cx", 0), circuit.depth()


def _in_one_cycle(permutation: list[int], a: int, b: int) -> bool:
    image = permutation[a]
    while image not in (a, b):
        image = permutation[image]
    return image == b


def _circuit(program: Any, merge_swaps: bool) -> QuantumCircuit:
    """Adds the swaps of the final permutation. One that is merged into a CNOT costs one more gate and not three."""
    circuit = QuantumCircuit(len(program.outputs))
    qubit_of = list(range(circuit.num_qubits))
    for target, source in program.steps:
        a, b = qubit_of[source], qubit_of[target]
        if merge_swaps and _in_one_cycle([qubit_of[wire] for wire in program.outputs], a, b):
            circuit.cx(b, a)
            qubit_of[source], qubit_of[target] = b, a
        circuit.cx(a, b)
    return circuit.compose(synth_permutation_acg([qubit_of[wire] for wire in program.outputs]).decompose("swap"))


class LinearSynthesis(HighLevelSynthesisPlugin):  # type: ignore[misc]
    """Gives the fewest CNOTs that it finds within the depth of the given circuit, or else that circuit.

    A function that was made from a matrix is compared with Qiskit's own circuit. The options `time`, `effort`, `seed`
    and `threads` are those of optimize(). It connects any two qubits, so it declines once a layout has been chosen.
    """

    def run(self, high_level_object: Any, coupling_map: Any = None, target: Any = None, qubits: Any = None,
            **options: Any) -> QuantumCircuit | None:
        function = high_level_object
        if not isinstance(function, LinearFunction) or (coupling_map is not None and qubits is not None):
            return None
        given = function.definition if function.original_circuit is None else function.original_circuit
        circuits = [transpile(given, basis_gates=["cx", "u"], optimization_level=0)]
        runs = min(max(_QUBITS_OF_ALL_RUNS // function.num_qubits, 1), _MOST_RUNS)
        budget = {name: options[name] / runs for name in ("time", "effort") if name in options}
        for run in range(runs):
            front = optimize(function.linear.astype(int), field="2", in_place=True, pareto=True, progress=False,
                             seed=options.get("seed", 1) + run, threads=options.get("threads"),
                             **(budget or {"effort": _EFFORT_PER_ENTRY * function.linear.size // runs}))
            circuits += [_circuit(program, merge) for program in front.pareto for merge in (False, True)]
        return min((each for each in circuits if each.depth() <= circuits[0].depth()), key=_cost)
