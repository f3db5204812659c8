"""A token of the parse, as plain data that outlives the parser's memory."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Word:
    """`tag` is a Penn Treebank tag, `dep` a ClearNLP label and `head` an index into the words."""

    text: str
    lemma: str
    tag: str
    dep: str
    head: int
    sentence: int
    start: int
    #: For a pronoun, whom or what it stands for.
    referents: tuple[str, ...] = ()

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    @property
    def is_noun(self) -> bool:
        return self.tag.startswith("NN")

    @property
    def is_name(self) -> bool:
        return self.tag.startswith("NNP")

    @property
    def is_verb(self) -> bool:
        return self.tag.startswith("VB")
