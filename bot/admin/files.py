"""Files that hold users' words are readable by their owner only."""

import contextlib
import os
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import IO


@contextlib.contextmanager
def private_output(name: str) -> Iterator[IO[bytes]]:
    """A file that takes its name only once it is whole. "-" is standard output."""
    path = Path(name)
    if name == "-":
        yield sys.stdout.buffer
    elif path.exists() and not path.is_file():  # A pipe or a device must not be replaced.
        with path.open("wb") as file:
            yield file
    else:
        path = path.resolve()
        try:
            descriptor, temporary = tempfile.mkstemp(dir=path.parent, prefix=f".{path.name}.")
        except OSError as error:
            raise OSError(error.errno, error.strerror, name) from None
        try:
            with os.fdopen(descriptor, "wb") as file:
                yield file
            Path(temporary).replace(path)
        finally:
            Path(temporary).unlink(missing_ok=True)
