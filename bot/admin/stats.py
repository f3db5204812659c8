"""Use, answer rate, failures by cause and latency, as a few lines of text."""

from collections import Counter

from bot.admin.wording import say
from bot.store import failures
from bot.store.database import Database
from bot.store.failures import Period, Tally


def causes(tallies: list[Tally]) -> Counter[str]:
    counts: Counter[str] = Counter()
    for tally in tallies:
        if tally.cause:
            counts[tally.cause] += tally.problems
    return counts


async def summary(database: Database, period: Period) -> str:
    use = await failures.use(database, period)
    if use.latency is None:
        return say("stats.empty", period=period)
    median, slow = use.latency
    sections = [say("stats.use", period=period, median=median, slow=slow, **vars(use))]
    tallies = await failures.tallies(database, period)
    statuses = dict.fromkeys(("answered", "unsure", "declined"), 0)
    for tally in tallies:
        if tally.cause != "not_a_problem":  # Greetings would drag the answer rate down.
            statuses[tally.status] += tally.problems
    if problems := sum(statuses.values()):
        rate = statuses["answered"] / problems
        sections.append(say("stats.problems", problems=problems, rate=rate, **statuses))
    lines = [f"{cause}: {count:,}" for cause, count in causes(tallies).most_common()]
    sections.append("\n".join([say("stats.failures" if lines else "stats.no_failures"), *lines]))
    return "\n\n".join(sections)
