"""The module against the program, and against known values."""

import doctest
import json
import os
import pickle
import signal
import subprocess
import sys
import threading
from pathlib import Path
from typing import Any

import numpy
import pytest

import mdsforge

ROOT = Path(__file__).resolve().parents[2]
AES = [[2, 3, 1, 1], [1, 2, 3, 1], [1, 1, 2, 3], [3, 1, 1, 2]]
AES_INVERSE = [[14, 11, 13, 9], [9, 14, 11, 13], [13, 9, 14, 11], [11, 13, 9, 14]]


@pytest.fixture(autouse=True)
def own_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("line, operands, options", [
    ("check aes --powers", ["aes"], {"powers": True, "transpose": False}),
    ("check circ(-1,2,5) --field bn254", ["circ(-1,2,5)"], {"field": "bn254"}),
    ("ring circ(2,3,1,1) circ(1,2,3,4) --field 0x11b", [AES, "circ(1,2,3,4)"], {"field": "0x11b"}),
    ("check circ(4,1,1) --field tower:64", ["circ(4,1,1)"], {"field": "tower:64"}),
    ("count --field 17 --order 4 --lambda 13", [], {"field": 17, "order": 4, "lambda_": 13}),
    ("search --field 0x13 --order 3 --family circulant,toeplitz --effort 1e5", [],
     {"field": "0x13", "order": 3, "family": ["circulant", "toeplitz"], "effort": 1e5, "seed": None}),
])
def test_a_function_gives_the_json_of_its_command(line: str, operands: list[Any], options: dict[str, Any]) -> None:
    words = line.split()
    printed = subprocess.run(["mdsforge", *words, "--json"], capture_output=True, check=True).stdout
    assert getattr(mdsforge, words[0])(*operands, **options).to_dict() == json.loads(printed)


@pytest.mark.parametrize("matrix", [
    AES, tuple(map(tuple, AES)), numpy.array(AES, dtype=numpy.uint8), numpy.array(AES, dtype=float),
    list(numpy.array(AES)), numpy.asfortranarray(AES), "circ(2,3,1,1)", ROOT / "examples/aes.txt",
])
def test_every_kind_of_matrix_is_read(matrix: Any) -> None:
    assert mdsforge.check(matrix, field="0x11b").inverse == AES_INVERSE


def test_entries_are_never_read_in_another_way() -> None:
    assert mdsforge.check([[1, 2, 3, 4]], field=7).matrix == [[1, 2, 3, 4]]
    assert mdsforge.check([[1], [2], [3], [4]], field=7).matrix == [[1], [2], [3], [4]]
    assert mdsforge.check("-1 2; 3 4", field=7).matrix == [[6, 2], [3, 4]]
    assert mdsforge.check([[-1, 2**63], [1, 1]], field="goldilocks").matrix[0] == [2**64 - 2**32, 2**63]
    rows = mdsforge.optimize(numpy.array([[1, 1, 0], [0, 1, 1]], dtype=bool), effort=1e3).binary_rows
    assert rows == mdsforge.optimize(rows, effort=1e3).binary_rows == ["110", "011"]
    with pytest.raises(mdsforge.InputError, match="outside"):
        mdsforge.check([[10, 11], [11, 10]], field="0x7")


@pytest.mark.parametrize("matrix, options, cause", [
    ([[1, 2], [3]], {"field": 7}, "row 2"),
    ([1, 2, 3, 4], {"field": 7}, "list of rows"),
    ([[1.5, 2], [3, 4]], {"field": 7}, "1.5"),
    (7, {}, "of type int"),
    ([], {"field": 7}, "no matrix"),
    (AES, {"field": "2^32+1"}, "composite"),
    (AES, {"feild": "0x11b"}, "did you mean 'field'"),
    (AES, {"field": "0x11b", "powers": "no"}, "True or False"),
    (AES, {"field": "0x11b", "time": True}, "needs a value"),
    ("aes", {"word_bits": 4}, "`word_bits`"),
])
def test_bad_input_names_its_cause(matrix: Any, options: dict[str, Any], cause: str) -> None:
    with pytest.raises(ValueError, match=cause) as caught:
        mdsforge.check(matrix, **options)
    assert caught.type is mdsforge.InputError


def test_unknown_cannot_pass_for_yes() -> None:
    rows = numpy.random.default_rng(1).integers(1, 2**60, (20, 20))
    unknown = mdsforge.check(rows, field="2^61-1", effort=1)
    assert (unknown.mds, unknown.exit_status) == ("unknown", 4)
    for undecided in (unknown.mds, unknown):
        with pytest.raises(ValueError, match="unknown"):
            bool(undecided)


@pytest.mark.parametrize("number, size", [
    (0xb, "p=11"), (0x13, "p=19"), (0x19, "5^2"), (0x11b, "p=283"), (numpy.uint16(0x11b), "p=283"),
    (0x1002d, "p=65581"),
])
def test_an_integer_field_with_two_readings_is_refused(number: Any, size: str) -> None:
    with pytest.raises(mdsforge.InputError) as caught:
        mdsforge.count(field=number, order=2)
    assert f'field="{hex(number)}"' in str(caught.value) and f'field="{size}"' in str(caught.value)
    assert mdsforge.count(field=hex(number), order=2).field.characteristic == 2
    field = mdsforge.count(field=size, order=2).field
    assert field.characteristic ** field.degree == number


@pytest.mark.parametrize("size", [2, 3, 7, 9, 17, 256, 257, 65537, 2**31 - 1])
def test_an_integer_field_with_one_reading_is_a_size(size: int) -> None:
    field = mdsforge.count(field=size, order=2).field
    assert field.characteristic ** field.degree == size


def test_messages_keep_the_callers_names_and_advise_what_python_takes() -> None:
    Path("mine --time.slp").write_text("my notes")
    with pytest.raises(mdsforge.InputError, match="mine --time.slp exists"):
        mdsforge.optimize("led", effort=1e3, output="mine --time.slp")
    with pytest.raises(mdsforge.InputError, match='write field="0x11d"'):
        mdsforge.check("2 3; 3 2", field=0x11d)


def test_the_truth_of_a_result_is_its_verdict() -> None:
    circuit = mdsforge.optimize("joltik", effort=1e3, output="a.slp")
    assert mdsforge.optimize(from_="a.slp", effort=1e3).binary_rows == circuit.binary_rows
    for matrix, verdict in (("joltik", True), ("led", False)):
        result = mdsforge.verify(matrix, circuit="a.slp")
        assert bool(result) is all(result.designs) is all(result.checks) is verdict
    singular = mdsforge.check("1 2; 2 4", field=7)
    assert mdsforge.check("aes") and not singular and singular.singular_minor
    assert mdsforge.search(field=7, order=2, count=True) and not mdsforge.search(field=2, order=4)
    assert mdsforge.ring("circ(2,3,1,1)", field="0x11b") and not mdsforge.ring("circ(1,1,1,1)", field="0x11b")
    unchecked = mdsforge.generate("joltik", effort=1e3, no_verify=True, output="out")
    for undecided in (circuit, unchecked, mdsforge.count(field=7, order=2)):
        with pytest.raises(ValueError, match="neither true nor false"):
            bool(undecided)


def test_a_result_converts_back_and_shows_itself() -> None:
    given = numpy.asfortranarray(AES, dtype=numpy.uint8)
    found = mdsforge.check(given, field="0x11b")
    inverse = found.matrix_like(given, "inverse")
    assert (inverse.dtype, inverse.tolist(), given.tolist()) == (numpy.uint8, AES_INVERSE, AES)
    with pytest.raises(mdsforge.InputError, match="do not fit"):
        mdsforge.check(AES, field="m31").matrix_like(given, "inverse")
    assert "every minor was checked" in str(found)
    assert pickle.loads(pickle.dumps(found)).shapes[0].lambda_ == 1
    page = mdsforge.optimize("joltik", pareto=True, effort=1e4)._repr_html_()
    assert "<td>1</td><td>4</td><td>9</td><td>13</td>" in page and "<th>depth</th>" in page
    assert mdsforge.count(field="0x11b", order=4000).upper_bound == 256**4000 * 4000
    assert "max_depth:" in (mdsforge.optimize.__doc__ or "")


def test_ctrl_c_gives_the_best_so_far_while_other_threads_run(capsys: pytest.CaptureFixture[str]) -> None:
    # A shell starts its background jobs with that signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    # The timer's thread would never run if the call held the GIL.
    threading.Timer(1.5, os.kill, (os.getpid(), signal.SIGINT)).start()
    found = mdsforge.optimize("khazad", time=1e5, progress=True)
    assert found.interrupted and found.xors <= found.direct_xors
    assert "optimising" in capsys.readouterr().err
    assert not mdsforge.optimize("aes", effort=1e3).interrupted


def test_ctrl_c_while_a_tool_runs_raises_and_leaves_nothing(monkeypatch: pytest.MonkeyPatch) -> None:
    signal.signal(signal.SIGINT, signal.default_int_handler)
    Path("scratch").mkdir()
    # Two tools may start at once, and only the first presses Ctrl-C.
    Path("yosys").write_text(
        f"#!/bin/sh\nset -C; echo $$ >{Path('child').absolute()} && kill -INT $PPID; exec sleep 600\n")
    Path("yosys").chmod(0o700)
    monkeypatch.setenv("PATH", str(Path.cwd()), prepend=os.pathsep)
    monkeypatch.setenv("TMPDIR", str(Path("scratch").absolute()))
    with pytest.raises(KeyboardInterrupt):
        mdsforge.replace(rtl=ROOT / "examples/mix_columns.v", top="mix_columns", output="out")
    assert not list(Path("scratch").iterdir()) and not Path("out").exists()
    with pytest.raises(ProcessLookupError):
        os.kill(int(Path("child").read_text()), 0)


def test_designs_are_built_verified_and_replaced() -> None:
    built = mdsforge.generate(AES, field="0x11b", modules=["comb"], effort=1e4, no_cost=True, output=Path("aes"))
    assert built.verified is True
    assert mdsforge.verify("aes").verified is True
    assert mdsforge.verify(AES_INVERSE, field="0x11b", rtl=["aes/mds_comb.v"], top="mds_comb").verified is False
    better = mdsforge.replace(rtl=ROOT / "examples/mix_columns.v", top="mix_columns", effort=1e5, no_cost=True,
                              output="better")
    assert better.verified is True and Path("better/mix_columns.v").exists()


def test_a_missing_tool_is_named(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("PATH", "/nonexistent")
    with pytest.raises(mdsforge.MissingTool, match="yosys"):
        mdsforge.generate("aes", effort=1e3, output="out")


def test_no_package_of_matrices_is_imported() -> None:
    code = "import sys, mdsforge; mdsforge.check('aes'); sys.exit(len({'numpy', 'galois', 'sage'} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_the_manual_and_the_study_run() -> None:
    failed, tried = doctest.testfile(str(ROOT / "docs/python.md"), module_relative=False)
    assert (failed, tried > 5) == (0, True)
    study = subprocess.run([sys.executable, ROOT / "examples/family_study.py", "1e4"], capture_output=True, check=True)
    plain = study.stdout.decode().splitlines()[1].split()
    assert plain[0] == "1" and len(plain) == 5


def test_a_result_over_a_tower_converts_only_to_plain_integers() -> None:
    class GaloisField:
        characteristic, degree, irreducible_poly = 2, 4, 0x1F

    # X1 (X1 + X0) = 1.
    found = mdsforge.check([[4]], field="tower:4")
    assert found.matrix_like(numpy.zeros(1, numpy.uint8), "inverse").tolist() == [[6]]
    with pytest.raises(mdsforge.InputError, match="over a tower"):
        found.matrix_like(GaloisField)


def test_galois_matrices_bring_their_field() -> None:
    galois = pytest.importorskip("galois")
    field = galois.GF(2**8, irreducible_poly=0x11B)
    found = mdsforge.check(field(AES))
    assert numpy.array_equal(found.matrix_like(field, "inverse"), numpy.linalg.inv(field(AES)))
    assert mdsforge.check([list(row) for row in field(AES)]) == found
    with pytest.raises(mdsforge.InputError, match="not the field"):
        mdsforge.check(field(AES), field="0x11d")
    with pytest.raises(mdsforge.InputError, match="another field"):
        found.matrix_like(galois.GF(2**8))
    odd = galois.GF(3**2)
    member = mdsforge.search(field=odd, order=3, lambda_=odd(2), effort=1e5).results[0].matrix_like(odd)
    assert numpy.array_equal(mdsforge.check(member).matrix_like(member, "inverse"), numpy.linalg.inv(member))


def test_sage_matrices_bring_their_field() -> None:
    sage = pytest.importorskip("sage.all")
    for field in (sage.GF(16, "a"), sage.GF(9, "a"), sage.GF(2**64 - 2**32 + 1), sage.GF(2**64, "a"), sage.GF(2)):
        given = sage.random_matrix(field, 3, algorithm="unimodular")
        found = mdsforge.check(given)
        assert found.matrix_like(given, "inverse") == given.inverse()
        assert mdsforge.check([list(row) for row in given]) == found
        printed = mdsforge.check(given, format="sage").formatted
        assert mdsforge.check(sage.sage_eval((printed, "M"))) == found
    with pytest.raises(mdsforge.InputError, match="no finite field"):
        mdsforge.check(sage.matrix(sage.Zmod(6), [[1, 2], [3, 5]]))


def test_a_layer_applies_composes_and_inverts() -> None:
    aes = mdsforge.Layer(AES, field="0x11b")
    assert (aes.field, aes.word_bits, aes.matrix) == ("0x11b", 8, AES)
    assert aes.apply([0xdb, 0x13, 0x53, 0x45]) == [0x8e, 0x4d, 0xa1, 0xbc]
    assert aes(0x455313db) == aes.binary()(numpy.uint32(0x455313db)) == 0xbca14d8e
    assert aes.inverse().matrix == AES_INVERSE == (aes @ aes @ aes).matrix
    named = mdsforge.catalog()
    assert named["aes"] == aes != named["sm4"]
    assert named["sm4"] == mdsforge.Layer("y = x ^ (x <<< 2) ^ (x <<< 10) ^ (x <<< 18) ^ (x <<< 24)", width=32)
    both = named["sm4"] @ aes
    assert (both.field, both.word_bits) == (None, 8)
    assert both(0x455313db) == named["sm4"](0xbca14d8e)
    assert both.inverse().apply(both.apply([1, 2, 3, 4])) == [1, 2, 3, 4]
    assert {aes, both} == set(pickle.loads(pickle.dumps([aes, both, aes.binary()])))
    large = mdsforge.Layer([[1, 2], [3, 4]], field="goldilocks")
    assert large.apply([2**63, 0]) == [2**63, 3 * 2**63 % (2**64 - 2**32 + 1)]


@pytest.mark.parametrize("call, cause", [
    (lambda aes: aes.apply([1, 2, 3]), "takes 4 words"),
    (lambda aes: aes.apply([1, 2, 3, 256]), "from 0 to 0xff"),
    (lambda aes: aes.apply(2**32), "from 0 to 0xffffffff"),
    (lambda aes: aes.apply(-1), "from 0 to"),
    (lambda aes: aes @ mdsforge.Layer("khazad"), "sizes differ"),
    (lambda aes: aes @ mdsforge.Layer(AES, field=7), "different fields"),
    (lambda aes: mdsforge.Layer("1 1; 1 1").inverse(), "no inverse"),
    (lambda aes: mdsforge.check(aes, field="0x11d"), "lies over"),
    (lambda aes: mdsforge.count(field=7, order=3).layer(), "no layer"),
])
def test_a_layer_refuses_what_does_not_fit(call: Any, cause: str) -> None:
    with pytest.raises(mdsforge.InputError, match=cause):
        call(mdsforge.Layer("aes"))


def test_layers_pass_to_commands_and_come_from_results() -> None:
    assert mdsforge.check(mdsforge.Layer("camellia")).branch_number.differential == 5
    assert mdsforge.check(mdsforge.Layer("camellia"), word_bits=4).word_bits == 4
    assert mdsforge.check(mdsforge.Layer("1 1; 1 2", field="x^4+1")).layer().field == "x^4+x^0"
    assert mdsforge.optimize(mdsforge.Layer("midori"), effort=1e4).xors == 24
    found = mdsforge.search(word_bits=4, order=4, branch=4, effort=1e5).results[0]
    assert mdsforge.check(found.layer()).branch_number.linear == 4
    assert ["".join(map(str, row)) for row in found.to_numpy()] == found.binary_rows
    checked = mdsforge.check("aes")
    assert checked.to_numpy().tolist() == AES and checked.to_numpy().dtype == numpy.uint8
    bits = checked.matrix_like(numpy.zeros((1, 1), dtype=bool), "binary_rows")
    assert (bits == checked.to_numpy(binary=True)).all() and bits.sum() == 184


def test_a_layer_converts_to_galois() -> None:
    galois = pytest.importorskip("galois")
    checked = mdsforge.check("aes")
    field = type(checked.to_galois())
    assert (checked.to_galois() @ field([0xdb, 0x13, 0x53, 0x45])).tolist() == [0x8e, 0x4d, 0xa1, 0xbc]
    assert type(checked.to_galois(binary=True)) is galois.GF2
    assert mdsforge.Layer(checked.to_galois()) == checked.layer()
