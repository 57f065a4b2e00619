"""The plugin under Qiskit's own transpiler. scripts/test-conda-python has a Qiskit, and elsewhere this is skipped."""

import importlib.metadata
import random

import pytest

qiskit = pytest.importorskip("qiskit")
library = pytest.importorskip("qiskit.circuit.library")
passes = pytest.importorskip("qiskit.transpiler.passes")
plugin = pytest.importorskip("mdsforge.qiskit_plugin")


def random_circuit(qubits: int, gates: int, seed: int) -> qiskit.QuantumCircuit:
    draw = random.Random(seed)
    circuit = qiskit.QuantumCircuit(qubits)
    for _ in range(gates):
        (circuit.swap if draw.random() < 0.1 else circuit.cx)(*draw.sample(range(qubits), 2))
    return circuit


def cost(circuit: qiskit.QuantumCircuit) -> tuple[int, int]:
    plain = circuit.decompose("swap")
    assert set(plain.count_ops()) <= {"cx"}
    return plain.size(), plain.depth()


def synthesised(given: qiskit.QuantumCircuit, method: object) -> qiskit.QuantumCircuit:
    config = passes.HLSConfig(linear_function=[method])
    stages = [passes.CollectLinearFunctions(), passes.HighLevelSynthesis(hls_config=config)]
    return qiskit.transpiler.PassManager(stages).run(given)


@pytest.mark.parametrize("qubits", [2, 3, 5, 8, 17])
@pytest.mark.parametrize("gates", [0, 1, 2, 5, 12, 40, 300])
def test_the_same_function_never_takes_more_gates_or_depth(qubits: int, gates: int) -> None:
    for seed in range(3):
        given = random_circuit(qubits, gates, seed)
        result = plugin.LinearSynthesis().run(library.LinearFunction(given), effort=2e4)
        assert library.LinearFunction(result) == library.LinearFunction(given)
        assert all(ours <= theirs for ours, theirs in zip(cost(result), cost(given)))


def test_a_matrix_takes_fewer_gates_than_by_qiskit_and_the_same_each_time() -> None:
    function = library.LinearFunction(library.LinearFunction(random_circuit(12, 300, 1)).linear)
    result = plugin.LinearSynthesis().run(function)
    assert library.LinearFunction(result) == function
    assert cost(result)[0] < 0.7 * cost(function.definition)[0]
    assert plugin.LinearSynthesis().run(function) == result
    assert plugin.LinearSynthesis().run(library.LinearFunction([[1]])).size() == 0


def test_the_transpiler_takes_the_plugin_as_an_object() -> None:
    given = random_circuit(6, 100, 2)
    result = synthesised(given, (plugin.LinearSynthesis(), {"effort": 1e5, "seed": 3}))
    assert qiskit.quantum_info.Operator(result) == qiskit.quantum_info.Operator(given)
    assert cost(result)[0] < 25


def test_the_transpiler_finds_the_plugin_by_its_name() -> None:
    if not any(importlib.metadata.distributions(name="mdsforge")):
        pytest.skip("only pip registers the name")
    given = random_circuit(6, 100, 2)
    assert synthesised(given, "mdsforge") == synthesised(given, plugin.LinearSynthesis())


def test_it_declines_once_the_qubits_have_places() -> None:
    line = qiskit.transpiler.CouplingMap.from_line(3)
    function = library.LinearFunction(random_circuit(3, 9, 4))
    assert plugin.LinearSynthesis().run(function, coupling_map=line, qubits=[0, 1, 2]) is None
    assert plugin.LinearSynthesis().run(function, coupling_map=line) is not None
