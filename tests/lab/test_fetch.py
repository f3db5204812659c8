import hashlib
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest

from mesys.lab import datasets, fetch, formats
from mesys.lab.commands import run_alone
from mesys.lab.example import DataError

CONTENT = b'[["n-1", "X=4+5", "9", "Addition", "Ola has 4 figs and 5 more. How many figs?"]]'
SOURCE = fetch.Source(
    "Nobody 2020",
    "CC0",
    "owner/sets",
    "abc123",
    {"nlunds1.json": ["data/set.json", hashlib.sha256(CONTENT).hexdigest()]},
)


@pytest.fixture
def upstream(tmp_path):
    """The address of a server on loopback, and the file that it serves."""
    served = tmp_path / "upstream/owner/sets/abc123/data/set.json"
    served.parent.mkdir(parents=True)
    served.write_bytes(CONTENT)
    handler = partial(SimpleHTTPRequestHandler, directory=tmp_path / "upstream")
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}", served
        server.shutdown()


def test_the_command_downloads_a_set_shows_its_licence_and_makes_it_loadable(
    upstream, tmp_path, monkeypatch, capsys
):
    monkeypatch.setenv("MESYS_DATA_DIR", str(tmp_path / "data"))
    monkeypatch.setattr(fetch, "sources", lambda: {"nds": SOURCE})
    assert run_alone(["data", "fetch", "nds", "--mirror", upstream[0]]) == 0
    assert "CC0" in capsys.readouterr().out
    assert [example.answer for example in datasets.load("nds")] == [9]


def test_only_missing_or_damaged_files_are_downloaded(upstream, tmp_path):
    folder = tmp_path / "nds"
    assert fetch.fetch(SOURCE, folder, upstream[0]) == 1
    assert fetch.fetch(SOURCE, folder, upstream[0]) == 0
    (folder / "nlunds1.json").write_bytes(b"damaged")
    assert fetch.fetch(SOURCE, folder, upstream[0]) == 1
    assert [file.read_bytes() for file in folder.iterdir()] == [CONTENT]


def test_a_file_with_the_wrong_sum_replaces_nothing(upstream, tmp_path):
    url, served = upstream
    served.write_bytes(CONTENT[:-5])
    folder = tmp_path / "nds"
    folder.mkdir()
    (folder / "nlunds1.json").write_bytes(b"old")
    with pytest.raises(DataError, match="SHA-256"):
        fetch.fetch(SOURCE, folder, url)
    assert [file.read_bytes() for file in folder.iterdir()] == [b"old"]


def test_a_missing_file_names_its_address(upstream, tmp_path):
    url, served = upstream
    served.unlink()
    with pytest.raises(DataError, match=r"set\.json.*404"):
        fetch.fetch(SOURCE, tmp_path / "nds", url)


def test_every_source_is_pinned():
    for source in fetch.sources().values():
        assert len(source.commit) == 40
        assert all(len(digest) == 64 for _, digest in source.files.values())


def test_asdiv_is_split_by_id_without_twins_or_answers_in_words(tmp_path):
    def problem(number, body, answer):
        return (
            f'<Problem ID="p-{number}"><Body>{body}</Body><Question>How many?</Question>'
            f"<Answer>{answer}</Answer></Problem>"
        )

    seen = "Ravi keeps 3 geese and 4 goats behind the barn."
    problems = [problem(n, "Mia strings 9 beads.", "9 (beads)") for n in range(30)]
    problems += [problem(n, seen, "7") for n in range(30, 60)]
    problems += [problem(n, "Who is taller?", "Mia") for n in range(60, 90)]
    (tmp_path / "all.xml").write_text(f"<File>{''.join(problems)}</File>")
    fetch.split_asdiv(tmp_path / "all.xml", [f"{seen} How many?"])

    tenth = {f"p-{n}": int(hashlib.sha256(b"p-%d" % n).hexdigest(), 16) % 10 for n in range(30)}
    dev, check = (
        {e.id for e in formats.read_asdiv(tmp_path / f)} for f in ("dev.xml", "check.xml")
    )
    assert dev == {key for key, value in tenth.items() if value < 4}
    assert check == {key for key, value in tenth.items() if value in (4, 5)}
