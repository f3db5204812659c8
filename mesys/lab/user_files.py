"""A user's own problems and answers, as CSV or JSON, however a spreadsheet saved them."""

import codecs
import csv
import gzip
import io
import json
import unicodedata
import zlib
from collections.abc import Iterator, Mapping
from fractions import Fraction
from pathlib import Path
from typing import Any

from mesys.lab import equations
from mesys.lab.example import DataError, Example

_TEXT_COLUMNS = ("text", "problem", "question")
#: The bot's export also has `our_answer` and `user_correction`. Neither is ever a label.
_ANSWER_COLUMNS = ("right_answer", "answer", "solution")
#: What to write for a message that must get no number.
_NO_ANSWER = frozenset({"none", "null", "unanswerable"})
_DELIMITERS = ",;\t|"
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ROWS_ABOVE_HEADER = 20
_LONGEST_CELL = 10_000_000
_LONGEST_NUMBER = 40

Row = Mapping[str, Any]


def read(path: Path) -> list[Example]:
    """The rows that have an answer. Rows whose answer is blank are skipped."""
    text = _decode(path)
    if {".json", ".jsonl"} & set(path.suffixes) or text.lstrip().startswith(("{", "[{", "[\n")):
        rows, decimal_mark = list(_json_rows(path, text)), None
    else:
        rows, decimal_mark = _csv_rows(path, text)
    examples = []
    for line, row in rows:
        try:
            example = _example(row, f"{path.stem}-{line}", decimal_mark)
        except ValueError as error:
            raise DataError(f"{path}, line {line}: {error}.") from error
        if example:
            examples.append(example)
    return examples


def _decode(path: Path) -> str:
    data = path.read_bytes()
    if data.startswith(b"\x1f\x8b"):
        try:
            data = gzip.decompress(data)
        except (gzip.BadGzipFile, EOFError, zlib.error) as error:
            raise DataError(f"{path} is a damaged gzip file.") from error
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise DataError(f"{path} is a workbook or an archive. Save or unpack it as CSV.")
    encodings = [name for mark, name in _BYTE_ORDER_MARKS if data.startswith(mark)][:1]
    if not encodings and b"\0" in data[:200]:
        encodings = ["utf-16-be" if data[:200:2].count(0) > data[1:200:2].count(0) else "utf-16-le"]
    for encoding in encodings or ["utf-8", "cp1252"]:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError as error:
            if encoding == "utf-8" and _is_mostly_utf8(data):
                line = data.count(b"\n", 0, error.start) + 1
                raise DataError(
                    f"{path}, line {line}: a byte is not UTF-8 like the rest."
                ) from None
            continue
        # Files joined end to end have a mark at each join; DOS ends a file with Ctrl-Z.
        text = text.replace("\ufeff", "").rstrip("\x1a\0")
        return unicodedata.normalize("NFC", text.replace("\r\n", "\n").replace("\r", "\n"))
    raise DataError(f"Cannot tell the encoding of {path}. Save it as UTF-8.")


def _is_mostly_utf8(data: bytes) -> bool:
    """Windows-1252 text can hold a valid UTF-8 sequence by chance, but seldom."""
    beyond_ascii = [c for c in data.decode(errors="replace") if not c.isascii()]
    return 2 * beyond_ascii.count("\ufffd") <= len(beyond_ascii)


def _column(name: str) -> str:
    return "_".join(name.strip().lower().replace("-", " ").split())


def _json_rows(path: Path, text: str) -> Iterator[tuple[int, Row]]:
    decoder, position, line = json.JSONDecoder(), 0, 1
    while position < len(text):
        if text[position].isspace():
            line += text[position] == "\n"
            position += 1
            continue
        try:
            value, end = decoder.raw_decode(text, position)
        except json.JSONDecodeError as error:
            raise DataError(f"{path}, line {error.lineno}: not JSON ({error.msg}).") from error
        for offset, row in enumerate(value if isinstance(value, list) else [value]):
            if not isinstance(row, dict):
                raise DataError(f"{path}, line {line}: expected an object with text and answer.")
            yield line + offset, {_column(name): cell for name, cell in row.items()}
        line += text.count("\n", position, end)
        position = end


def _csv_rows(path: Path, text: str) -> tuple[list[tuple[int, Row]], str | None]:
    """The rows below the header, and the decimal mark if the file shows it."""
    csv.field_size_limit(max(csv.field_size_limit(), _LONGEST_CELL))
    for delimiter in _DELIMITERS:
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
        header = _find_header(reader)
        if header is None:
            continue
        rows: list[tuple[int, Row]] = []
        line = reader.line_num + 1
        for cells in reader:
            if any(cell.strip() for cell in cells[len(header) :]):
                raise DataError(
                    f"{path}, line {line}: more cells than columns. "
                    f"Put quotes round text that holds {delimiter!r}."
                )
            if [_column(cell) for cell in cells] != header:
                padded = [*cells, *[""] * len(header)]
                rows.append((line, dict(zip(header, padded, strict=False))))
            line = reader.line_num + 1
        return rows, _decimal_mark(rows, delimiter)
    raise DataError(
        f"{path} has no header with a `text` column and an `answer` or `right_answer` column."
    )


def _find_header(reader: Iterator[list[str]]) -> list[str] | None:
    for _, cells in zip(range(_ROWS_ABOVE_HEADER), reader, strict=False):
        names = [_column(cell) for cell in cells]
        if set(names) & set(_TEXT_COLUMNS) and set(names) & set(_ANSWER_COLUMNS):
            return names
    return None


def _decimal_mark(rows: list[tuple[int, Row]], delimiter: str) -> str | None:
    """The mark that the unambiguous answers agree on; failing that, the point in a comma file."""
    answers = (row[name] for _, row in rows for name in _ANSWER_COLUMNS if name in row)
    marks = {_evident_mark(_bare(answer)) for answer in answers} - {None}
    if marks:
        return marks.pop() if len(marks) == 1 else None
    return "." if delimiter == "," else None


def _example(row: Row, default_id: str, decimal_mark: str | None) -> Example | None:
    column = next((name for name in _ANSWER_COLUMNS if name in row), None)
    if column is None:
        raise ValueError("there is no `answer` or `right_answer`")
    cell = row[column]
    # In the export a null is a row that nobody has filled in; elsewhere it means "no number".
    if (cell is None and column == "right_answer") or not _unguarded(str(cell)):
        return None
    text = next((row[name] for name in _TEXT_COLUMNS if name in row), None)
    if not isinstance(text, str) or (cell is not None and not text.strip()):
        raise ValueError("there is an answer but no `text`")
    if "text" not in row and isinstance(row.get("body"), str):
        text = f"{row['body'].strip()} {text}"
    answer = _answer(cell, decimal_mark)
    key = _optional(row, "id") or default_id
    # The export's equation is the solver's own, so it is no label either.
    equation = _optional(row, "equation") if column != "right_answer" else ""
    fold = _optional(row, "fold").removesuffix(".0").removesuffix(",0")
    if fold and not fold.isdecimal():
        raise ValueError(f"the fold {fold!r} is not a whole number")
    return Example(
        key,
        _unguarded(text),
        answer,
        equation if equations.checked(equation, answer) else None,
        _optional(row, "kind"),
        int(fold) if fold else None,
        _optional(row, "family") or key,
    )


def _optional(row: Row, name: str) -> str:
    return "" if row.get(name) is None else _unguarded(str(row[name]))


def _unguarded(cell: str) -> str:
    """Without the apostrophe that keeps a spreadsheet from running a cell as a formula."""
    cell = cell.strip()
    guarded = cell.startswith("'") and cell[1:].lstrip()[:1] in tuple("=+-@'")
    return cell[1:].strip() if guarded else cell


def _answer(cell: object, decimal_mark: str | None) -> float | None:
    if cell is None or str(cell).strip().lower() in _NO_ANSWER:
        return None
    written = _bare(str(cell))
    mark = _evident_mark(written) or decimal_mark if isinstance(cell, str) else "."
    if mark is None and ("," in written or "." in written):
        whole = written.replace(",", "").replace(".", "")
        raise ValueError(
            f"the answer {cell!r} may be a decimal or a thousand. "
            f"Write {whole}, or add a zero: {written}0"
        )
    digits = written.replace("." if mark == "," else ",", "").replace(",", ".")
    try:
        return float(_fraction(digits))
    except (ValueError, ArithmeticError):
        raise ValueError(
            f"the answer {cell!r} is not a number. Write one such as 12, 2.5 or 3/4, or `none`"
        ) from None


def _bare(cell: str) -> str:
    """A number without its currency or percent sign, guard, or spaces between thousands."""
    kept = "".join(c for c in cell if unicodedata.category(c) != "Sc" and c not in "%'’")
    parts = kept.replace("−", "-").split()
    grouped = all(len(part.replace(",", ".").partition(".")[0]) == 3 for part in parts[1:])
    return "".join(parts) if grouped and "/" not in kept else " ".join(parts)


def _evident_mark(number: str) -> str | None:
    """The decimal mark, if the number alone shows it. "1,250" and "7" do not."""
    marks = [character for character in number if character in ".,"]
    if not marks:
        return None
    before, _, after = number.lstrip("+-").rpartition(marks[-1])
    if len(set(marks)) == 2:
        return marks[-1]
    if len(marks) > 1:
        thousands = all(len(group) in (2, 3) for group in before.split(marks[0])[1:])
        return {",": ".", ".": ","}[marks[0]] if thousands and len(after) == 3 else None
    could_be_thousands = len(after) == 3 and 0 < len(before) <= 3 and not before.startswith("0")
    return None if could_be_thousands else marks[0]


def _fraction(digits: str) -> Fraction:
    if len(digits) > _LONGEST_NUMBER or len(digits.lower().partition("e")[2]) > 3:
        raise ValueError(digits)
    whole, _, part = digits.partition(" ")
    if not part:
        return Fraction(whole)
    if "/" not in part:
        raise ValueError(digits)
    return int(whole) + (-1 if whole.startswith("-") else 1) * Fraction(part)
