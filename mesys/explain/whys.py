"""The answers to "why?", each going deeper than the last: the steps, the ideas, the arithmetic."""

from mesys.explain import english, methods, steps
from mesys.explain.left_out import left_out
from mesys.explain.story import asking_word
from mesys.explain.voice import Voice
from mesys.explain.wording import say
from mesys.logic.proof import GIVEN, GUESSED, Proof


def explanations(voice: Voice) -> list[str]:
    if not voice.steps:
        return ["\n".join([*_goal(voice), _stated(voice), *_unused(voice)])]
    levels = [_in_steps(voice), _slowly(voice) if voice.story.words else "", _by_hand(voice)]
    return list(filter(None, levels))


def _numbered(lines: list[str]) -> list[str]:
    if len(lines) == 1:
        return lines
    return [say("why.step", number=n, text=line) for n, line in enumerate(lines, start=1)]


def _goal(voice: Voice) -> list[str]:
    if not voice.story.words:
        return []
    words = voice.story.sentence_words(voice.story.reading.problem.question)
    commas = [i + 1 for i, word in enumerate(words[: asking_word(words)]) if word.text == ","]
    start = commas[-1] if commas and words[0].text == "If" and words[-1].text == "?" else 0
    asked = english.capital(voice.story.retell(words[start:] or words))
    return [say("why.goal", indirect=voice.question.indirect, question=asked)]


def _stated(voice: Voice) -> str:
    if voice.proof.rule != GIVEN or not voice.story.words:
        return voice.statement()
    return say("why.stated", sentence=voice.story.sentence(voice.proof.quantity.sentence))


def _unused(voice: Voice) -> list[str]:
    texts_by_reason: dict[str, list[str]] = {}
    for each in left_out(voice):
        texts_by_reason.setdefault(each.worded("several"), []).append(each.text)
    single = {each.text: each.worded("reason") for each in left_out(voice)}
    return [
        say(
            "why.unused",
            numbers=" or ".join(f"the {text}" for text in texts),
            reason=reason if len(texts) > 1 else single[texts[0]],
        )
        for reason, texts in texts_by_reason.items()
    ]


def _in_steps(voice: Voice) -> str:
    working = _numbered([steps.step_text(voice, step) for step in voice.steps])
    check = steps.check(voice, voice.proof)
    checked = [say("why.check", check=check)] if check else []
    return "\n".join([*_goal(voice), *working, *_unused(voice), *checked])


def _slowly(voice: Voice) -> str:
    quoted: set[int] = set()
    lines = [
        " ".join(
            [
                *_sources(voice, step, quoted),
                steps.worded(voice, step, "idea"),
                _outcome(voice, step),
            ]
        )
        for step in voice.steps
    ]
    guessed = [say("why.guessed")] if any(step.rule == GUESSED for step in voice.steps) else []
    return "\n".join([say("why.slowly"), *_numbered(lines), *guessed])


def _outcome(voice: Voice, step: Proof) -> str:
    return say("why.outcome", amount=voice.amount(step))


def _sources(voice: Voice, step: Proof, quoted: set[int]) -> list[str]:
    """Where the numbers of a step come from. Each sentence of the story is quoted once."""
    sentences = sorted({p.quantity.sentence for p in step.premises if p.rule == GIVEN} - quoted)
    quoted.update(sentences)
    quote = " ".join(map(voice.story.sentence, sentences))
    earlier = [
        say("why.from_step", value=voice.number(premise), number=voice.steps.index(premise) + 1)
        for premise in step.premises
        if premise.premises
    ]
    return [
        *([say("why.quote", quote=quote)] if quote else []),
        *([english.capital(english.listed(earlier)) + "."] if earlier else []),
    ]


def _by_hand(voice: Voice) -> str:
    lines = [
        f"{voice.working(step)}: {method}"
        for step in voice.steps
        if (method := methods.by_hand(step))
    ]
    return "\n".join([say("why.by_hand"), *lines]) if lines else ""
