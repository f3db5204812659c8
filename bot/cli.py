"""`mesys-bot`. Nothing heavy is imported until a command needs it, so --help is quick."""

import argparse
import io
import os
import sys
from collections.abc import Sequence

from bot.errors import SetupError


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="mesys-bot",
        description="The MeSys bot. Settings come from the environment or .env: see .env.example.",
    )
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, summary: str, dated: bool = False) -> argparse.ArgumentParser:
        added = commands.add_parser(name, help=summary, description=summary)
        if dated:
            added.add_argument("--since", metavar="YYYY-MM-DD", help="the first day, in UTC")
            added.add_argument("--until", metavar="YYYY-MM-DD", help="the last day, in UTC")
        return added

    command("start", "run if a token is set, else chat")
    command("run", "serve Telegram")
    command("chat", "talk to the bot in the terminal, or through a pipe, one message a line")
    command("worker", "solve for a bot on another host, through MESYS_REDIS_URL")
    command("doctor", "check the settings, the models, the database and the token")
    command("stats", "print use, answer rate, failures by cause and latency", dated=True)
    export = command("export", "write the failures as CSV or JSONL", dated=True)
    export.add_argument(
        "-o",
        "--output",
        default="-",
        metavar="FILE",
        help="default: standard output; .gz compresses",
    )
    export.add_argument("--format", choices=("csv", "jsonl"), help="default: as FILE ends, or csv")
    report = command("report", "write the failures as one HTML page", dated=True)
    report.add_argument(
        "-o", "--output", default="mesys-report.html", metavar="FILE", help="default: %(default)s"
    )
    command("replay", "solve logged problems again, and list what is fixed or broken", dated=True)
    backup = command("backup", "copy the SQLite database safely, even while the bot runs")
    backup.add_argument("file", metavar="FILE")
    bench = command("bench", "measure the bot on loopback, with a database of its own")
    bench.add_argument("measure", choices=("latency", "scale"))
    bench.add_argument("--rate", type=_positive, default=25, help="latency: messages a second")
    bench.add_argument("--seconds", type=_positive, default=60, help="latency: for how long")
    bench.add_argument("--messages", type=_positive, default=10**6, help="scale: the log's size")
    return parser


def _positive(written: str) -> int:
    if not written.isdecimal() or not int(written):
        raise argparse.ArgumentTypeError(f"{written!r} is not a whole number above zero")
    return int(written)


def main(argv: Sequence[str] | None = None) -> int:
    arguments = _parser().parse_args(argv)
    import asyncio

    from bot import commands, logs, settings

    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # Not every terminal has × or an emoji.
    secrets: list[str] = []
    try:
        chosen = settings.load()
        secrets = chosen.secrets
        logs.configure(chosen.log_level, secrets)
        return asyncio.run(getattr(commands, arguments.command)(chosen, arguments)) or 0
    except KeyboardInterrupt:
        print(file=sys.stderr)
        return 130
    except BrokenPipeError:  # The reader has had enough, as `head` does.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except (SetupError, OSError) as error:
        print(f"mesys-bot: {logs.redact(str(error), secrets)}", file=sys.stderr)
        return 1
    except Exception:
        import traceback

        print(logs.redact(traceback.format_exc(), secrets), file=sys.stderr)
        return 1
