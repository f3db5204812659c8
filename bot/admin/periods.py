"""Date ranges as the admin types them."""

from datetime import date

from bot.store.failures import Period


class BadRequest(ValueError):
    """The admin asked for something that cannot be read. The message says what."""


def period(first: str | None = None, last: str | None = None) -> Period:
    chosen = Period(_day(first), _day(last))
    if chosen.first and chosen.last and chosen.first > chosen.last:
        raise BadRequest(f"The range ends ({chosen.last}) before it starts ({chosen.first}).")
    return chosen


def _day(written: str | None) -> date | None:
    try:
        return date.fromisoformat(written) if written else None
    except ValueError:
        raise BadRequest(f"{written!r} is not a date. Write it as YYYY-MM-DD.") from None
