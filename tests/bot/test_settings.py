import logging
import re

import pytest

from bot import logs
from bot.errors import SetupError
from bot.settings import Settings, read_env_file
from tests.bot.processes import ROOT


def test_the_defaults_open_no_port():
    settings = Settings.read({"MESYS_WORKERS": " ", "MESYS_MONITOR_LISTEN": ""})
    assert (settings.monitor_address, settings.webhook_url) == (None, "")


@pytest.mark.parametrize(
    ("written", "address"),
    [("9100", ("127.0.0.1", 9100)), (":80", ("127.0.0.1", 80)), ("[::1]:80", ("::1", 80))],
)
def test_a_bare_port_is_on_loopback(written, address):
    assert Settings.read({"MESYS_MONITOR_LISTEN": written}).monitor_address == address


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("TELEGRAM_BOT_TOKEN", "your-token-here"),
        ("MESYS_ADMIN_IDS", "12,@teacher"),
        ("MESYS_WORKERS", "0"),
        ("MESYS_SOLVE_SECONDS", "nan"),
        ("MESYS_RETENTION_DAYS", "-1"),
        ("MESYS_TELEGRAM_API_URL", "localhost:8081"),
        ("MESYS_TELEGRAM_API_URL", "http://localhost:8081/bot/"),
        ("MESYS_WEBHOOK_URL", "https://localhost:port"),
        ("MESYS_WEBHOOK_SECRET", "with space"),
        ("MESYS_MONITOR_LISTEN", "70000"),
        ("MESYS_LOG_LEVEL", "loud"),
    ],
)
def test_a_wrong_setting_is_named(name, value):
    with pytest.raises(SetupError, match=name):
        Settings.read({name: value})


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_an_env_file_as_editors_save_it(tmp_path, encoding):
    text = (
        'MESYS_ADMIN_IDS = "1, 2"\r\n# café\r\nMESYS_MODEL_DIR=\r\nexport MESYS_WORKERS=3 # few\r\n'
    )
    (tmp_path / ".env").write_bytes(text.encode(encoding))
    assert read_env_file(tmp_path / ".env") == {"MESYS_ADMIN_IDS": "1, 2", "MESYS_WORKERS": "3"}


def test_the_example_file_names_every_setting():
    read = set(
        re.findall(r'"((?:MESYS|TELEGRAM)_[A-Z_]+)"', (ROOT / "bot/settings.py").read_text())
    )
    assert read <= set(re.findall(r"(\w+)=", (ROOT / ".env.example").read_text()))
    assert Settings.read(read_env_file(ROOT / ".env.example")) == Settings.read({})


def test_secrets_are_kept_out_of_tracebacks():
    given = {"TELEGRAM_BOT_TOKEN": "12:abcXYZ", "MESYS_DATABASE_URL": "postgresql://u:pw9pw9@h/d"}
    settings = Settings.read(given)
    error = RuntimeError(str(given))
    record = logging.makeLogRecord({"msg": repr(settings), "exc_info": (RuntimeError, error, None)})
    line = logs.Redacting(settings.secrets).format(record)
    assert "RuntimeError" in line
    assert "abcXYZ" not in line and "pw9pw9" not in line
