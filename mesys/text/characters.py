"""Any Unicode to the few characters that the other steps know."""

import re
import unicodedata

_SAME = {
    "'": "‘’‚‛′ʼ`´",
    '"': "“”„‟″«»",
    "-": "‐‑‒–−﹣➖",
    " - ": "—―",
    "/": "⁄∕",
    "×": "✕✖⨯⋅∙",
    "÷": "➗",
    "+": "➕",
    "?": "❓❔",
    ".": "。।",
    "°": "º˚",
    "Rs ": "₨",
    "\n": "\r\v\f\x85\u2028\u2029•▪●◦",
    "^2": "²",
    "^3": "³",
}
_TABLE = {ord(typed): plain for plain, variants in _SAME.items() for typed in variants}
# A space keeps "5½" from becoming "51/2".
_TABLE |= {
    ord(typed): " " + unicodedata.normalize("NFKC", typed).replace("⁄", "/")
    for typed in "¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"
}
_RAISED_FRACTION = re.compile("(?<![⁰¹²³⁴-⁹])[⁰¹²³⁴-⁹]++[⁄/][₀-₉]+")
_COLOUR_CODE = re.compile(r"\x1b\[[\d;]*+m")
_UNUSUAL = re.compile(r"[^\n -~]")
_SPACES = re.compile(r" {2,}")
_LINE_BREAKS = re.compile(r" ?\n\s*")
# The benchmarks' style: "Tom 's", "did n't".
_SPLIT_CLITIC = re.compile(r" (?=(?:'(?:s|re|ve|ll|d|m)|n't)\b(?!'))|(?<=s) (?=' )", re.IGNORECASE)


def clean(text: str) -> str:
    """Plain quotes, digits and spaces. An emoji, which often ends a sentence, is a line break."""
    if not text.isascii():
        text = _RAISED_FRACTION.sub(lambda m: " " + unicodedata.normalize("NFKC", m[0]), text)
        text = unicodedata.normalize("NFKC", text.translate(_TABLE))
    text = _UNUSUAL.sub(_plain, _COLOUR_CODE.sub("", text)).replace("`", "'")
    text = _LINE_BREAKS.sub("\n", _SPACES.sub(" ", text))
    return _SPLIT_CLITIC.sub("", text).strip()


def _plain(match: re.Match[str]) -> str:
    character = match[0]
    if replacement := _TABLE.get(ord(character)):
        return replacement
    category = unicodedata.category(character)
    if category == "Nd":
        return str(unicodedata.digit(character))
    if character.isspace():
        return " "
    if category[0] in "CM" or category == "Sk":
        return ""
    if category in ("No", "Nl"):
        return " "
    return "\n" if category == "So" and character != "°" else character
