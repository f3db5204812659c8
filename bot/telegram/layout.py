"""A reply as Telegram wants it: escaped HTML within the length limits, and a keyboard."""

import html
from collections.abc import Iterator

from telegram import InlineKeyboardButton, InlineKeyboardMarkup

from bot.messages import Button, Reply

TEXT_LIMIT = 4096
CAPTION_LIMIT = 1024

_ROW_CHARACTERS = 30  # About what fits across a phone.


def length(text: str) -> int:
    """In UTF-16 units, the stricter of Telegram's two ways of counting."""
    return len(text.encode("utf-16-le")) // 2


def pages(reply: Reply) -> list[str]:
    """The text and the diagram as HTML, in as few messages as will hold them."""
    texts = [_escape(piece) for piece in _pieces(reply.text)]
    diagrams = [f"<pre>{_escape(piece)}</pre>" for piece in _pieces(reply.diagram)]
    if texts and diagrams and fits(reply, TEXT_LIMIT):
        return [f"{texts[0]}\n{diagrams[0]}"]
    return texts + diagrams


def fits(reply: Reply, limit: int) -> bool:
    return length(f"{reply.text}\n{reply.diagram}") <= limit


def keyboard(buttons: tuple[Button, ...]) -> InlineKeyboardMarkup | None:
    rows: list[list[InlineKeyboardButton]] = []
    for button in buttons:
        if not rows or _crowded([key.text for key in rows[-1]] + [button.label]):
            rows.append([])
        rows[-1].append(InlineKeyboardButton(button.label, callback_data=button.press.encode()))
    return InlineKeyboardMarkup(rows) if rows else None


def _crowded(labels: list[str]) -> bool:
    # The buttons of a row are equally wide, so the longest label decides.
    return len(labels) > 4 or len(labels) * max(map(len, labels)) > _ROW_CHARACTERS + len(labels)


def _escape(text: str) -> str:
    return html.escape(text, quote=False)


def _pieces(text: str) -> Iterator[str]:
    while text.strip():
        # Half of a surrogate pair at the cut is dropped here, and starts the next piece.
        piece = text.encode("utf-16-le")[: TEXT_LIMIT * 2].decode("utf-16-le", errors="ignore")
        if len(piece) < len(text):
            breaks = (piece.rfind(mark, len(piece) // 2) for mark in "\n ")
            piece = piece[: next((at + 1 for at in breaks if at > 0), len(piece))]
        if piece.strip():
            yield piece
        text = text[len(piece) :]
