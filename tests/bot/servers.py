"""Real PostgreSQL and Redis servers on loopback, started for the tests."""

import itertools
import os
import shutil
import signal
import subprocess
import tempfile
import time
from contextlib import contextmanager
from importlib.util import find_spec
from pathlib import Path

import pytest

from tests.bot.processes import free_port


def required(found, what):
    if not found:
        message = f"{what} is not installed"
        pytest.fail(message) if os.environ.get("CI") == "true" else pytest.skip(message)
    return found


class Server:
    def __init__(self, command, probe, **options):
        self._command, self._probe, self._options = command, probe, options

    def start(self):
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        self._process = subprocess.Popen(self._command, **quiet, **self._options)
        for _ in range(600):
            if subprocess.run(self._probe, **quiet).returncode == 0:
                return
            assert self._process.poll() is None, f"{self._command[0]} did not start"
            time.sleep(0.05)
        pytest.fail(f"{self._command[0]} does not answer")

    def stop(self):
        self._process.send_signal(signal.SIGINT)
        self._process.wait(30)

    @contextmanager
    def running(self):
        try:
            self.start()
            yield self
        finally:
            self.stop()


@contextmanager
def postgresql():
    required(find_spec("asyncpg"), "the postgres extra")
    debian = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))
    initdb = required(debian[-1] if debian else shutil.which("initdb"), "A PostgreSQL server")
    programs, port = Path(initdb).resolve().parent, str(free_port())
    address = ["-h", "127.0.0.1", "-p", port]
    with tempfile.TemporaryDirectory(prefix="mesys-postgresql-") as folder:
        options = {"cwd": folder}
        if os.geteuid() == 0:  # PostgreSQL will not run as root.
            shutil.chown(folder, "postgres")
            options["user"] = "postgres"
        create = [initdb, "-D", "data", "-U", "mesys", "-A", "trust", "-E", "UTF8", "--no-sync"]
        subprocess.run([*create, "--no-locale"], check=True, capture_output=True, **options)
        command = [programs / "postgres", "-D", "data", *address, "-k", "", "-F"]
        server = Server(command, [programs / "pg_isready", *address], **options)
        names = (f"mesys{number}" for number in itertools.count())

        def new_database():
            name = next(names)
            subprocess.run([programs / "createdb", *address, "-U", "mesys", name], check=True)
            return f"postgresql://mesys@127.0.0.1:{port}/{name}"

        server.new_database = new_database
        with server.running():
            yield server


@contextmanager
def redis(folder):
    required(find_spec("taskiq_redis"), "the redis extra")
    program, port = required(shutil.which("redis-server"), "A Redis server"), str(free_port())
    command = [program, "--bind", "127.0.0.1", "--port", port, "--save", ""]
    server = Server(command, ["redis-cli", "-h", "127.0.0.1", "-p", port, "ping"], cwd=folder)
    server.url = f"redis://127.0.0.1:{port}"
    with server.running():
        yield server
