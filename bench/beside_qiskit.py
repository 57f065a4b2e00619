"""Usage: beside_qiskit.py [SECONDS]. Prints the CNOTs and layers of random invertible matrices, by each method.

Qiskit's circuits and the plugin's end with every output on its own wire. Those of --pareto may permute the wires.
"""

import sys

from qiskit import QuantumCircuit
from qiskit.circuit.library import LinearFunction
from qiskit.synthesis import synth_cnot_count_full_pmh, synth_cnot_depth_line_kms
from qiskit.synthesis.linear import random_invertible_binary_matrix

import mdsforge
from mdsforge.qiskit_plugin import LinearSynthesis


def main(seconds: float) -> None:
    for size in (20, 50, 200):
        matrix = random_invertible_binary_matrix(size, seed=size)
        circuits: dict[str, QuantumCircuit] = {
            "Qiskit, pmh": synth_cnot_count_full_pmh(matrix),
            "Qiskit, kms": synth_cnot_depth_line_kms(matrix),
            "the plugin": LinearSynthesis().run(LinearFunction(matrix), time=seconds, threads=2),
        }
        for method, circuit in circuits.items():
            if LinearFunction(circuit) != LinearFunction(matrix):
                sys.exit(f"{method} gave another matrix")
            print(f"{size:4} bits, {method:22}{circuit.count_ops()['cx']:7} steps in {circuit.depth():5} layers")
        front = mdsforge.optimize(matrix.astype(int), field="2", in_place=True, pareto=True, time=seconds, threads=2)
        for method, point in (("--pareto, shallowest", front.pareto[0]), ("--pareto, shortest", front.pareto[-1])):
            print(f"{size:4} bits, {method:22}{point.xors:7} steps in {point.layers:5} layers", flush=True)


if __name__ == "__main__":
    main(float(sys.argv[1]) if len(sys.argv) > 1 else 60)
