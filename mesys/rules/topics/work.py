"""More workers take less time over the same job."""

from mesys.language import lexicon
from mesys.logic.relation import Account
from mesys.meaning.quantity import Mark
from mesys.rules.matching import counts
from mesys.rules.rule import Rule
from mesys.rules.topics import formulas
from mesys.rules.topics.page import Page
from mesys.rules.topics.topic import for_the_question
from mesys.rules.topics.working import LIKELY, accounts, given

_TIMES = ("time", "calendar")


def _read(page: Page) -> list[Account]:
    if len(page.amounts) != 3:
        return []
    times = [at for at, quantity in page.amounts.items() if quantity.dimension in _TIMES]
    crews = [at for at in page.amounts if at not in times]
    if not times or not crews or any(page.amounts[at].dimension for at in crews):
        return []
    first, asked = page.amounts[crews[0]], page.question
    # Workers do the job; things that are made in the time are in direct proportion to it.
    doers = first.role == "subject" or page.ends_with("work.lead", crews[0])
    hired = lexicon.is_person(first.counted or "") and page.match("work.one", crews[0] + 3)
    one_job = (page.find("work.job") or hired) and not page.find("work.apiece")
    if not doers or not one_job or any(Mark.EACH in q.marks for q in page.amounts.values()):
        return []
    if page.sentence(crews[0]) != page.sentence(times[0]):
        return []
    work = formulas.WORK.of(given(first), given(page.amounts[times[0]]))
    if len(crews) == 2 and asked.dimension in _TIMES and not asked.comparison:
        crew = given(page.amounts[crews[1]])
        if asked.unit not in (None, page.unit(times[0])) or not counts(crew.like, first.counted):
            return []
        if page.find("work.joining", page.sentence(crews[1])):
            crew = formulas.GAIN.of(given(first), crew)
        elif page.find("work.leaving", page.sentence(crews[1])):
            crew = formulas.LOSS.first(given(first), crew)
        return accounts(formulas.WORK.second(work, crew), asked, LIKELY, "work.time")
    if (
        len(times) == 2
        and counts(asked, first.counted)
        and page.unit(times[0]) == page.unit(times[1])
    ):
        crew = formulas.WORK.first(work, given(page.amounts[times[1]]))
        if page.asks("work.joining"):
            crew = formulas.GAIN.second(crew, given(first))
        return accounts(crew, asked, LIKELY, "work.workers")
    return []


WORK = Rule(
    name="work",
    relate=for_the_question(_read),
    examples={
        "3 painters paint a barn in 8 days. How many days would 6 painters take?": "3 * 8 / 6",
        "4 men can dig a pond in 9 hours. How many men could dig it in 3 hours?": "4 * 9 / 3",
    },
    rejects=("Bo paints 3 doors in 6 hours. How many hours would he take to paint 5 doors?",),
)
