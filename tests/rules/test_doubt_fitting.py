import json

from mesys.lab.doubt_fitting import Candidate, fit, save
from mesys.rules import doubts


def test_an_assumption_that_leads_astray_is_doubted_more_than_one_that_holds():
    problem = [Candidate(("sound",), 0.0, True), Candidate(("rash",), 0.0, False)]
    weights = fit([problem] * 20)
    assert weights["rash"] > 0 > weights["sound"]


def test_doubts_are_read_from_the_model_folder_in_use(tmp_path, monkeypatch):
    monkeypatch.setenv("MESYS_MODEL_DIR", str(tmp_path))
    try:
        save({"rash": 1.5}, tmp_path)
        assert doubts.fitted() == {"rash": 1.5}
        assert json.loads((tmp_path / doubts.FILE_NAME).read_text())["version"] == 1
    finally:
        doubts.fitted.cache_clear()
