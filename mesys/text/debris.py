"""What a worksheet prints around a problem: its number, its marks, the line for the answer."""

import re

#: Left where "(a)" or "(b)" stood. `characters.clean` lets no control character through.
PART = "\x00"

_FLAGS = re.IGNORECASE | re.VERBOSE
_INDEX = r"\d{1,3}(?:\.\d{1,2}){0,2}[a-z]?\b"
# "Chapter 2 has 30 pages" is a story, and "Chapter 2: Tom has" is a heading.
_HEADING = re.compile(
    rf"""\s*+(?:
      (?:q|qn|qu|ques|ex|exercise)[.:]?\ ?(?:no\.?\ ?)?\#?{_INDEX}
        (?!\ (?:is|has|was|had|takes|took|and|sales)\b)\ ?[.):,-]*
    | (?:(?:word\ )?problem|question|no|number|page|pg|p|worksheet|unit|lesson|chapter|section|task
        |part|week|day|sheet|paper|test|homework|hw|practice|example|grade|year|level|activity)
        \.?\ ?\#?{_INDEX}
        (?:\ ?[.):-]+(?!\d)|,(?=\ ?\#)|\ ?(?=\n)
          |,?(?=\ (?:q|qn|no|question|ex|exercise|problem)\.?\ ?\d))
    | (?:question|problem)\ \d{{1,3}}(?=\ (?!(?:is|has|was|had|takes|took|and|of|on|in)\b)[a-z])
    | \#\ ?\d{{1,3}}[.):]*(?=\s)
    | [(\[]\d{{1,3}}[a-z]?[)\]][.:]?(?!\ ?[-+*/×÷=]|\ ?x\ )
    | \d{{1,3}}[a-z]?(?:\.?\)|\ \)|\.(?=\s|[a-z])|:(?=\s+[a-z]))
    | (?:q|question|(?:word\ )?problems?|homework|hw|maths?|solve)\ ?[:)]
    | q\.
    | (?:name|date|class|score)\ ?:\ ?(?:_++|\.{{3,}}+|[\d/]{{6,10}})
    | (?:name|date)\ ?:[^\n.?]{{0,25}}\n
    | [-*>](?=\ [a-z])
    )""",
    _FLAGS,
)
# A short line in title case above a numbered problem: "Unit 5 Review", "Money - Set B".
_TITLE = re.compile(
    r"""\s*+(?:[A-Z\d][\w']{0,15}+[:!]?\ ?|[-&,]\ ?|(?:and|of|with)\ ){1,7}\n
    (?=\(?\d{1,3}[.)]+\ [A-Z\d]|Q\.?\ ?\d|(?:Name|Date)\ ?:)""",
    re.VERBOSE,
)
_ALSO_IN_STORIES = frozenset(
    {"day", "week", "year", "grade", "level", "test", "chapter", "section", "part", "task", "paper"}
)
_INNER_HEADING = re.compile(
    r"\b(?:q|qn|question|ex|exercise)\.?\ ?\d{1,3}(?:\.\d{1,2})?[a-z]?(?:\)|:(?!\d))", _FLAGS
)
_MARKS = re.compile(
    r"""[(\[]\ ?(?:total:?\ )?\d{1,2}\ ?(?:marks?|mks?|points?|pts?)\ ?[)\]]
    | \[\d{1,2}m?\]
    | (?<=\?)\s(?:\(\d{1,2}\)|/\ ?\d{1,2}|\d{1,2}\ (?:marks?|pts?)\.?)$""",
    _FLAGS,
)
_BARE_MARKS = re.compile(r"\s\d{1,2} marks?$", re.IGNORECASE)
_ANSWER_LINE = re.compile(
    r"""(?<!the\ )\b(?:answer|ans|solution|working)\ ?[:=.-]?\s?[$£€₹₦]?\ ?
        (?:_{2,}+|\.{3,}+|-{3,}+)(?:\ ?[a-z]{1,12}[ ]?(?=\n|$))?
    | \b(?:answer|ans|solution)\ ?[:=]\ ?\??$
    | (?<=\?)\s[$£€₹₦]?\ ?(?:_{2,}+|\.{4,}+)(?:\ ?[a-z]{1,12}\.?(?=\n|$))?""",
    _FLAGS,
)
_CHOICES = re.compile(
    r"(?:\s\(?[a-e][.)]\ ?(?:[$£€₹₦]|rs\.?\ ?)?\d[\d.,/]{0,12}%?(?:\ ?[a-z]{1,12})?[,;]?){3,5}\s?$",
    _FLAGS,
)
_PART = re.compile(
    r"""(?<![\w)])\((?:[a-f]|i{1,3}|iv)\)
    | (?<![^\s.?:;])(?:[a-f]|i{1,3}|iv)\)
    | (?:(?<=[.?:]\s)|(?<=\n)|^)(?:part\ [a-f][:.)]|(?-i:[a-f])\.(?=\s))
    | (?<=[.?:]\s)(?:\(?\d\)|\d\.(?=\ (?:how|what|find)\b))""",
    _FLAGS,
)
_DOTTED_BLANK = re.compile(r"(?<=\s)(?:\.{4,}+|\[ ?\]|\(\?\))")
_EMPHASIS = re.compile(r"(?<!\w)_([^\W_][^_\n]{0,200}+)_(?!\w)")
_SMILEY = re.compile(r"(?<!\S)(?:[:;]-?[()DPp/]++|<3)(?!\S)")
_LINK = re.compile(r"(?<!\S)(?:https?://\S++|@[a-z]\w{3,}+)", re.IGNORECASE)
_ANY_CUE = re.compile(r"[_()\[:;@<=/]|\.\.\.|---|mark|pts?\b|(?:^|\s)[a-f\d]\.\s", re.IGNORECASE)


def without_headings(text: str) -> str:
    start = 0
    while heading := _TITLE.match(text, start) or _HEADING.match(text, start):
        label = heading[0].split()[0].lower()
        # "Day 1: 20 km. Day 2: 5 km." is a table.
        if label in _ALSO_IN_STORIES and text.lower().count(label + " ") > 1:
            break
        start = heading.end()
    return text[start:].strip() or text


def without_debris(text: str) -> str:
    text = without_headings(text)
    if not _ANY_CUE.search(text):
        return text
    text = _EMPHASIS.sub(r"\1", text)
    for pattern in (_LINK, _SMILEY, _INNER_HEADING, _MARKS, _ANSWER_LINE, _MARKS, _CHOICES):
        text = pattern.sub("\n", text).strip()
    if text.lower().count("mark") == 1 and "how" in text.lower():
        text = _BARE_MARKS.sub("", text)
    return _PART.sub(f" {PART} ", _DOTTED_BLANK.sub("_", text)).strip(PART + " \n")
