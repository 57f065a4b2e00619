"""Runs a command on a thread of its own, so that this one can show progress and take Ctrl-C."""

from __future__ import annotations

import decimal
import json
import os
import re
import sys
from collections.abc import Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor, wait
from threading import Event
from typing import Any

from . import _core
from ._core import InputError
from ._layer import Layer
from ._matrices import element_text, field_of, field_text, matrix_text
from ._result import Answer

_SECONDS_BETWEEN_POLLS = 0.1
_WIDTH = 79


class Error(RuntimeError):
    """A command ended without a result, for another cause than bad input. `exit_status` is the program's."""

    exit_status = 0


class MissingTool(Error):
    """A program such as yosys is not installed. The message names its package."""


def in_keywords(message: str, typed: Iterable[str] = ()) -> str:
    """Rewrites --max-depth as `max_depth`, and --field 0x13 as field="0x13". The `typed` texts stay as they are."""
    def keyword(found: re.Match[str]) -> str:
        if found["field"]:
            return f'field="{found["field"]}"'
        return f"`{found['flag'].replace('-', '_')}`" if found["flag"] else found[0]

    names = {name for text in typed for name in text.split("/") if "--" in name}
    own = "".join(re.escape(name) + "|" for name in sorted(names, key=len, reverse=True))
    return re.sub(own + r"--field (?P<field>(?:0x|p=|tower:)\w+)|(?<![\w-])--(?P<flag>[a-z][a-z-]*)", keyword, message)


def _option_values(value: Any) -> list[str]:
    if isinstance(value, (str, os.PathLike)):
        return [os.fspath(value)]
    if isinstance(value, Mapping):
        return [f"{key}={item}" for key, item in value.items()]
    if isinstance(value, Iterable) and field_of(value) is None:
        return [text for item in value for text in _option_values(item)]
    # Options that are numbers are never ambiguous, and some take no hex.
    text = element_text(value)
    return [str(int(text, 16)) if text.startswith("0x") else text]


def _integer_field_text(given: Any) -> str:
    """Python forgets how an integer was written, so 0x11b and 283 arrive here as one value."""
    text = element_text(given)
    if not re.fullmatch(r"0x[0-9a-f]+", text):
        return text
    number = int(text, 16)
    if spellings := _core.spellings_of(text):
        polynomial, size = spellings
        raise InputError(f"the integer {number} is also {polynomial}, so it is both a size and a polynomial; write "
                         f'field="{polynomial}" for GF({2**(number.bit_length() - 1)}), '
                         f'or field="{size}" for GF({number})')
    return str(number)


def _settle_field(options: dict[str, Any], brought: set[str]) -> None:
    given = options.get("field")
    if given is not None and not isinstance(given, str):
        field = field_of(given)
        given = options["field"] = _integer_field_text(given) if field is None else field_text(field)
    for text in brought:
        if given is not None and not _core.same_field(given, text):
            raise InputError(f"the matrix lies over {text}, which is not the field {given}")
        given = options["field"] = text


def _operand(matrix: Any, options: dict[str, Any]) -> tuple[str, set[str]]:
    """Gives a matrix's text and its fields. A binary layer also gives the options its words, unless they have some."""
    if not isinstance(matrix, Layer):
        return matrix_text(matrix, "packed_rows" in options)
    if matrix.field is not None:
        return matrix_text(matrix.matrix)[0], {matrix.field}
    options.setdefault("word_bits", matrix.word_bits)
    return "[" + ",\n".join("[" + ",".join(row) + "]" for row in matrix.binary_rows) + "]", set()


def _wait_for(call: _core.Call, future: Any, may_begin: Event, shown: bool) -> bool:
    """Gives whether Ctrl-C was pressed. A second one, or any other exception, goes on."""
    interrupted = False
    last = ""
    try:
        while not future.done():
            try:
                may_begin.set()
                wait([future], _SECONDS_BETWEEN_POLLS)
                if shown and (status := call.status()) != last:
                    print(f"\r{status:<{_WIDTH}.{_WIDTH}}", end="", file=sys.stderr, flush=True)
                    last = status
            except KeyboardInterrupt:
                if interrupted:
                    raise
                interrupted = True
                call.stop()
    finally:
        if last:
            print(f"\r{'':{_WIDTH}}\r", end="", file=sys.stderr, flush=True)
    return interrupted


def run(command: str, matrices: Iterable[Any], options: dict[str, Any]) -> Answer:
    """Runs one of the program's commands."""
    options = {name.removesuffix("_"): value for name, value in options.items() if value is not None}
    operands = [_operand(matrix, options) for matrix in matrices]
    _settle_field(options, set().union(*(fields for _, fields in operands)))
    shown = options.pop("progress", None)
    if shown is None:
        shown = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
    keywords = [(name, [] if value is True else [os.fsencode(text) for text in _option_values(value)])
                for name, value in options.items() if value is not False]
    typed = [text for text, _ in operands] + [os.fsdecode(text) for _, texts in keywords for text in texts]

    call = _core.Call()
    may_begin = Event()

    # The command waits until Ctrl-C can be taken, since one during the start of its thread would leave it running.
    def work() -> Any:
        may_begin.wait()
        return call.run(command, [os.fsencode(text) for text, _ in operands], keywords)

    with ThreadPoolExecutor(1) as executor:
        try:
            future = executor.submit(work)
            interrupted = _wait_for(call, future, may_begin, shown)
        finally:
            call.stop()
            may_begin.set()
    outcome = future.result()
    if not outcome.json:
        if interrupted:
            raise KeyboardInterrupt
        cause = in_keywords(outcome.cause.decode(errors="replace"), typed)
        if outcome.status == 2:
            raise InputError(cause)
        error = MissingTool(cause) if outcome.status == 3 else Error(cause)
        error.exit_status = outcome.status
        raise error
    notes = [in_keywords(note, typed) for note in call.notes()]
    for note in notes:
        if shown or note.startswith("warning:"):
            print(note, file=sys.stderr)
    # int() refuses more than a few thousand digits, and a count may have more.
    values = json.loads(outcome.json, parse_int=lambda text: int(text if len(text) < 99 else decimal.Decimal(text)))
    return Answer(values, outcome.text.decode(errors="replace"), outcome.status, notes, interrupted)
