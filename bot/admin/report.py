"""One self-contained HTML page of failures by cause, with their trend."""

import math
from collections import Counter, defaultdict, deque
from dataclasses import dataclass
from datetime import date, timedelta
from pathlib import Path

from jinja2 import Environment, StrictUndefined

from bot.admin.export import record
from bot.admin.stats import causes
from bot.admin.wording import say
from bot.messages import Json
from bot.store import failures
from bot.store.database import Database
from bot.store.failures import Period, Tally

#: A browser cannot show a million. The export has them all.
SHOWN_OF_EACH_CAUSE = 200

_MOST_BARS = 60


@dataclass(frozen=True)
class Bar:
    first_day: date
    problems: int
    failures: int


@dataclass(frozen=True)
class Trend:
    bars: list[Bar]
    days_a_bar: int
    #: The top of the scale: even, so that the middle line is a whole number too.
    top: int


def trend(tallies: list[Tally]) -> Trend | None:
    if not tallies:
        return None
    first = min(tally.day for tally in tallies)
    days = (max(tally.day for tally in tallies) - first).days + 1
    width = 1 if days <= _MOST_BARS else 7 * math.ceil(days / 7 / _MOST_BARS)
    problems: Counter[int] = Counter()
    failed: Counter[int] = Counter()
    for tally in tallies:
        place = (tally.day - first).days // width
        problems[place] += tally.problems
        failed[place] += tally.problems if tally.cause else 0
    bars = [
        Bar(first + timedelta(days=place * width), problems[place], failed[place])
        for place in range(math.ceil(days / width))
    ]
    tallest = max(problems.values())
    step = 2 * 10 ** max(0, len(str(tallest)) - 2)
    return Trend(bars, width, math.ceil(tallest / step) * step)


async def render(database: Database, period: Period) -> str:
    tallies = await failures.tallies(database, period)
    newest: defaultdict[str | None, deque[Json]] = defaultdict(
        lambda: deque(maxlen=SHOWN_OF_EACH_CAUSE)
    )
    async for problem in failures.logged_problems(database, period, failures_only=True):
        newest[problem.cause].appendleft(record(problem))
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    template = Path(__file__).with_name("report.html").read_text(encoding="utf-8")
    return environment.from_string(template).render(
        period=period,
        problems=sum(tally.problems for tally in tallies),
        causes=causes(tallies),
        meanings=say["causes"],
        newest=newest,
        trend=trend(tallies),
    )
