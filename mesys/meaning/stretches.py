"""Shares out the words of a clause among its amounts.

In "On Monday Ann sold 5 pens at school and 3 at home", each number has a stretch of its own
("at school", "at home") and both share the rest.
"""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass

from mesys.language import lexicon
from mesys.language.word import Word
from mesys.meaning.clauses import Clause
from mesys.meaning.phrases import Mention
from mesys.meaning.quantity import Mark

_ATTACHED = frozenset({"to", "ing", "that", "which", "who", "for", "of", "by", "where", "what"})


@dataclass
class Stretch:
    index: int
    clause: Clause
    #: The words around the mention, less the subject, the verb and all noun phrases of amounts.
    own: list[int]
    shared: list[int]
    #: The words after "than" or the second "as".
    compared: list[int]
    #: Whether it is a later item of a list, which may name its own subject: "and Al 58".
    gapped: bool
    #: Whether the clause's first stretch has an amount after the verb.
    has_object: bool
    xcomp: str | None
    #: "before" or "after", when a neighbouring clause opens with one.
    relative_to: str | None


def divide(
    words: Sequence[Word], clauses: Sequence[Clause], mentions: Sequence[Mention]
) -> list[Stretch]:
    """One stretch for each mention, in order. Mentions in one phrase get the same one."""
    amounts = [mention for mention in mentions if Mark.LABEL not in mention.marks]
    covered = {index for mention in amounts for index in range(mention.start, mention.end)}
    anchors = {mention.anchor for mention in amounts}
    stretches: list[Stretch] = []
    for clause in clauses:
        inside = [m for m in mentions if clause.start <= m.anchor < clause.end]
        if not inside:
            continue
        end, xcomp = _extent(words, clauses, clause, anchors)
        pieces = _pieces(words, clause, end, anchors)
        skipped = covered.union(clause.subject, clause.auxiliaries, (clause.verb or -1,))
        has_object = any(a in pieces[0] and a > (clause.verb or a) for a in anchors)
        made: list[tuple[range, Stretch]] = []
        for position, piece in enumerate(pieces):
            compared = _compared(words, clause, piece, anchors)
            skipped |= {*compared, compared.start - 1} if compared else set()
            own = [i for i in piece if i not in skipped]
            if position == 0:
                inner = clause.subject if anchors & {*clause.subject} else ()
                own += [i for i in inner if i not in covered and i not in compared]
            shared = _shared(words, clause, pieces, position, anchors, skipped, own)
            when = _relative_to(words, clauses, clause)
            index = clause.index * 100 + position
            made.append(
                (
                    piece,
                    Stretch(
                        index,
                        clause,
                        own,
                        shared,
                        [*compared],
                        position > 0,
                        has_object,
                        xcomp,
                        when,
                    ),
                )
            )
        stretches += [next(s for piece, s in made if m.anchor in piece) for m in inside]
    return stretches


def _extent(
    words: Sequence[Word], clauses: Sequence[Clause], clause: Clause, anchors: set[int]
) -> tuple[int, str | None]:
    """Where the clause ends, with the clauses that hang from it and hold no amount."""
    end, xcomp = clause.end, None
    for later in clauses[clause.index + 1 :]:
        if words[later.start].sentence != words[clause.start].sentence:
            break
        if later.link not in _ATTACHED | {"than", "as"}:
            break
        if any(later.start <= anchor < later.end for anchor in anchors):
            break
        end = later.end
        if later.link in ("to", "ing") and later.verb is not None:
            xcomp = xcomp or words[later.verb].lemma
    return end, xcomp


def _pieces(words: Sequence[Word], clause: Clause, end: int, anchors: set[int]) -> list[range]:
    """Cuts at the last comma or "and" between each two amounts."""
    inside = sorted(anchor for anchor in anchors if clause.start <= anchor < clause.end)
    cuts = [clause.start]
    for left, right in itertools.pairwise(inside):
        if clause.verb is not None and left < clause.verb < right:
            left = clause.verb + 1
        breaks = [i for i in range(left + 1, right) if words[i].tag in (",", "CC", ":")]
        asks = words[left - 1].lemma == "how"
        if asks and breaks and any(word.is_noun for word in words[breaks[-1] : right]):
            continue
        if breaks and not (left < clause.subject.start <= right):
            cuts.append(breaks[-1])
    return [range(start, stop) for start, stop in zip(cuts, [*cuts[1:], end], strict=True)]


def _compared(words: Sequence[Word], clause: Clause, piece: range, anchors: set[int]) -> range:
    """The words after "than", up to the clause's own verb in "more hens than ducks did he see"."""
    for anchor in sorted(anchors.intersection(piece)):
        by = anchor - 1 - (words[anchor - 1].lemma == "$")
        than = [index for index in range(piece.start, by) if words[index].lemma == "than"]
        if than and words[by].lemma == "by":
            return range(than[-1] + 1, by)
    start = _comparison_start(words, piece, anchors) + 1
    verb = (*clause.auxiliaries, clause.verb)[0]
    each = next(
        (i for i in range(start + 1, piece.stop) if words[i].lemma in lexicon.words("each")), None
    )
    if each is not None and not (verb is not None and start <= verb < each):
        return range(start, each)
    if verb is not None and start <= verb < piece.stop:
        return range(start, verb)
    if start + 1 < piece.stop and words[start].lemma in ("that", "this"):
        return range(
            start,
            piece.stop if words[start + 1].is_noun or words[start + 1].lemma == "of" else start + 1,
        )
    return range(start, piece.stop)


def _comparison_start(words: Sequence[Word], piece: range, anchors: set[int]) -> int:
    first = min((anchor for anchor in anchors if anchor in piece), default=piece.stop)
    seen_as = False
    for index in range(first, piece.stop):
        lemma = words[index].lemma
        if lemma == "than" or (lemma == "as" and seen_as):
            return index
        if lemma in lexicon.words("beyond") and index <= first + 2:
            return index
        if lemma == "compare" and index + 1 < piece.stop:
            return index + 1
        seen_as = seen_as or lemma == "as"
    return piece.stop


def _shared(
    words: Sequence[Word],
    clause: Clause,
    pieces: list[range],
    position: int,
    anchors: set[int],
    skipped: set[int],
    own: list[int],
) -> list[int]:
    """What stands before the first amount of a list, and after the last if this one has no tail."""
    inside = sorted(anchor for anchor in anchors if clause.start <= anchor < clause.end)
    shared: list[int] = []
    if position:
        shared += range(clause.start, inside[0])
    if position < len(pieces) - 1:
        last = max(anchor for anchor in inside if anchor in pieces[position])
        if not any(index > last and words[index].tag[:2] in ("NN", "JJ") for index in own):
            for piece in pieces[position + 1 :]:
                start = max((anchor for anchor in inside if anchor in piece), default=piece.stop)
                tail = range(start, _comparison_start(words, piece, anchors))
                shared += tail
                if any(words[index].is_noun and index not in skipped for index in tail):
                    break
        else:
            # "... and 2 hours on chess every day" holds for the whole list.
            tail = range(inside[-1], pieces[-1].stop - 1)
            each = [i for i in tail if words[i].lemma in ("each", "every")]
            shared += [
                i + step
                for i in each
                if words[i + 1].lemma in lexicon.words("time")
                for step in (0, 1)
            ]
    parent = clause.parent
    if parent is not None and parent.index < clause.index and clause.link in ("and", "to", "ing"):
        opening = range(parent.start, parent.subject.start if parent.subject else parent.start)
        shared += [i for i in opening if words[i].lemma not in lexicon.words("start") | {"first"}]
    return [index for index in shared if index not in skipped]


def _relative_to(words: Sequence[Word], clauses: Sequence[Clause], clause: Clause) -> str | None:
    if clause.link in ("before", "after"):
        return None
    for other in clauses[max(clause.index - 2, 0) : clause.index + 2]:
        same_sentence = words[other.start].sentence == words[clause.start].sentence
        if same_sentence and other.link in ("before", "after"):
            return other.link
    return None
