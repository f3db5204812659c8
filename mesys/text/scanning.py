"""The steps that need no sentence boundaries, in their order."""

from mesys.text.chat_spelling import mend_chat_spellings
from mesys.text.clocks import read_clocks
from mesys.text.money import read_money
from mesys.text.sentences import join_abbreviations
from mesys.text.symbols import join_labels, spell_out
from mesys.text.tokens import Token, tokenise


def scan_words(text: str, notes: list[str]) -> list[Token]:
    """Clean characters to words, with chat spellings mended."""
    return mend_chat_spellings(join_abbreviations(tokenise(text, notes)))


def scan_amounts(tokens: list[Token], notes: list[str]) -> tuple[list[Token], str | None]:
    """After numbers: times, money and units in their clean form, and the user's currency."""
    tokens, currency = read_money(read_clocks(tokens), notes)
    return join_labels(spell_out(tokens)), currency
