"""Builds the two models of `mesys.text`, in MESYS_MODEL_DIR or else in models/."""

import argparse
import random
import sys
from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import torch
from numpy.typing import NDArray

from mesys import paths
from mesys.lab import datasets
from mesys.lab.dictionary_compiler import compile_dictionary
from mesys.lab.retyping import slip
from mesys.text import characters, tagger
from mesys.text.dictionary import Kind, kinds
from mesys.text.limits import Refused
from mesys.text.numerals import read_numbers
from mesys.text.scanning import scan_amounts, scan_words
from mesys.text.tagger import MARKS, Features
from mesys.text.tokens import Token

#: The rest of GSM8K stays out of all training, for scoring.
GSM8K_PROBLEMS = 4000
_WIDTH = 80
_BATCH = 48
_PEAK_RATE = 7e-3
_WARM_UP = 0.05
_RAREST_WORD = 4
_MARK_OF = {",": 1, ";": 2, ":": 1, ".": 2, "!": 2, "?": 3}
_CONTRACTIONS = {("there", "are"), *((w, "is") for w in ("there", "that", "what", "he", "she"))}
_NAMES_THAT_ARE_WORDS = (
    *("rose", "mark", "will", "bill", "grace", "hope", "may", "pat", "sue", "rob", "jack", "lily"),
    *("daisy", "penny", "ruby", "frank", "joy", "dawn", "chase", "faith", "amber", "holly", "ray"),
)


class Word(NamedTuple):
    shape: str
    mark: int
    name: bool


def training_texts() -> list[str]:
    examples = [e for name in ("own", *datasets.COGCOMP) for e in datasets.load(name)]
    examples += datasets.load("gsm8k")[:GSM8K_PROBLEMS]
    # Text that was typed without capitals or marks teaches nothing about them.
    texts = (example.text.strip() for example in examples)
    return list(dict.fromkeys(t for t in texts if not t.islower() and t.endswith((".", "?"))))


def scanned(texts: Sequence[str]) -> list[list[Token]]:
    problems = []
    for text in texts:
        with suppress(Refused):
            tokens = read_numbers(scan_words(characters.clean(text), []), [])
            problems.append(scan_amounts(tokens, [])[0])
    return problems


def labelled(tokens: Sequence[Token]) -> list[Word]:
    words: list[Word] = []
    for token in tokens:
        if tagger.is_seen(token):
            opens = not words or words[-1].mark > 1
            bits = kinds(token.word.removesuffix("'s"))
            name_like = bool(bits & Kind.MOSTLY_NAME) or not (bits & Kind.WORD or "'" in token.word)
            name_like |= not bits and token.word.endswith("'s")
            name = token.text[0].isupper() and (name_like or not opens)
            words.append(Word(tagger.shape(token), 0, name))
        elif words and token.text in _MARK_OF:
            words[-1] = words[-1]._replace(mark=_MARK_OF[token.text])
    return words


def _contracted(words: list[Word]) -> list[Word]:
    """As in chat: "there's 5 cats", and "that's 3 more" for ", which is 3 more"."""
    result: list[Word] = []
    for word in words:
        pair = (result[-1].shape if result and not result[-1].mark else "", word.shape)
        if pair == ("which", "is") and len(result) > 1 and result[-2].mark == 1:
            result[-2:] = [result[-2]._replace(mark=2), word._replace(shape="that's")]
        elif pair in _CONTRACTIONS:
            result[-1] = word._replace(shape=pair[0] + "'s")
        else:
            result.append(word)
    return result


def _varied(words: list[Word], rng: random.Random) -> list[Word]:
    """The problem with its question first, or other names, or slips, now and then."""
    stops = [index + 1 for index, word in enumerate(words[:-1]) if word.mark > 1]
    if stops and rng.random() < 0.07:
        words = words[stops[-1] :] + words[: stops[-1]]
    if rng.random() < 0.3:
        words = _contracted(words)
    renamed: dict[str, str] = {}
    for name in sorted({word.shape for word in words if word.name and word.shape.isalpha()}):
        if len(name) > 2 and not name.endswith("day") and (draw := rng.random()) < 0.3:
            unheard_of = rng.choice("bdkmnstz") + rng.choice("aeiou") + name[1:]
            renamed[name] = rng.choice(_NAMES_THAT_ARE_WORDS) if draw < 0.06 else unheard_of
    slips = 0.08 if rng.random() < 0.2 else 0.005
    varied = []
    for word in words:
        base = word.shape.removesuffix("'s")
        if word.name and base in renamed:
            word = word._replace(shape=renamed[base] + word.shape[len(base) :])
        elif not word.name and len(base) > 3 and base.isalpha() and rng.random() < slips:
            word = word._replace(shape=slip(word.shape, rng))
        varied.append(word)
    return varied


def _sample(
    words: list[Word], ids: Mapping[str, int], rng: random.Random
) -> tuple[Features, NDArray[np.int64]]:
    kept = 0.0 if rng.random() < 0.75 else rng.random()
    bare = rng.random() < 0.7
    shapes, targets = [], []
    for word in words:
        lost = bare and word.shape.endswith("'s") and (word.shape[:-2], "is") not in _CONTRACTIONS
        shapes.append(word.shape[:-2] + "s" if lost else word.shape.removesuffix("."))
        targets.append((word.mark, word.name, lost))
    typed = [word.mark if rng.random() < kept else 0 for word in words]
    seen = tagger.features(shapes, typed, ids)
    seen.words[[rng.random() < 0.07 for _ in words]] = 0
    return seen, np.array(targets, np.int64)


class Network(torch.nn.Module):  # type: ignore[misc]
    def __init__(self, vocabulary: int) -> None:
        super().__init__()
        self.words = torch.nn.Embedding(vocabulary, _WIDTH)
        self.endings = torch.nn.Embedding(tagger.ENDINGS, _WIDTH)
        self.flags = torch.nn.Linear(tagger.FLAGS, _WIDTH, bias=False)
        self.lstm = torch.nn.LSTM(
            _WIDTH, _WIDTH, tagger.LAYERS, batch_first=True, bidirectional=True
        )
        self.out = torch.nn.Linear(2 * _WIDTH, len(MARKS) + 2)
        self.dropout = torch.nn.Dropout(0.25)
        for table in (self.words, self.endings):
            torch.nn.init.normal_(table.weight, std=0.1)

    def forward(self, words: Any, endings: Any, flags: Any) -> Any:
        inputs = self.words(words) + self.endings(endings) + self.flags(flags)
        return self.out(self.dropout(self.lstm(self.dropout(inputs))[0]))

    def arrays(self, vocabulary: Sequence[str]) -> dict[str, Any]:
        held = {name: value.numpy() for name, value in self.state_dict().items()}
        weights = {
            "words": held["words.weight"],
            "endings": held["endings.weight"],
            "flags": held["flags.weight"].T,
            "out": held["out.weight"].T,
            "out_bias": held["out.bias"],
        }
        for layer in range(tagger.LAYERS):
            both = {
                part: np.stack([held[f"lstm.{part}_l{layer}{way}"] for way in ("", "_reverse")])
                for part in ("weight_ih", "weight_hh", "bias_ih", "bias_hh")
            }
            weights[f"input{layer}"] = both["weight_ih"].transpose(0, 2, 1)
            weights[f"recurrent{layer}"] = both["weight_hh"].transpose(0, 2, 1)
            weights[f"bias{layer}"] = (both["bias_ih"] + both["bias_hh"])[:, None]
        halved = {name: np.ascontiguousarray(w, np.float16) for name, w in weights.items()}
        return {
            "format": np.array(tagger.FORMAT_VERSION),
            "vocabulary": np.array(vocabulary),
            **halved,
        }


def _batches(problems: Sequence[list[Word]], rng: random.Random) -> list[list[list[Word]]]:
    """Problems of one length together, so that nothing is padded."""
    by_length: dict[int, list[list[Word]]] = {}
    for problem in rng.sample(problems, len(problems)):
        words = _varied(problem, rng)
        by_length.setdefault(len(words), []).append(words)
    batches = [
        same[start : start + _BATCH]
        for same in by_length.values()
        for start in range(0, len(same), _BATCH)
    ]
    return rng.sample(batches, len(batches))


def train(problems: Sequence[list[Word]], epochs: int, seed: int) -> tuple[Network, list[str]]:
    rng = random.Random(seed)
    torch.manual_seed(seed)
    counts = Counter(
        shape
        for words in problems
        for shape in {word.shape.removesuffix(".") for word in words}
        if kinds(shape) & Kind.WORD or not kinds(shape.removesuffix("'s")) & Kind.PROPER
    )
    common = {shape for shape, count in counts.items() if count >= _RAREST_WORD}
    vocabulary = ["", *sorted(common | {"mr", "mrs", "ms", "dr", *_NAMES_THAT_ARE_WORDS})]
    ids = {shape: index for index, shape in enumerate(vocabulary)}
    network = Network(len(vocabulary))
    optimiser = torch.optim.AdamW(network.parameters(), weight_decay=0.05, fused=True)
    losses = torch.nn.functional
    for epoch in range(epochs):
        total = 0.0
        batches = _batches(problems, rng)
        for index, batch in enumerate(batches, 1):
            done = (epoch + index / len(batches)) / epochs
            optimiser.param_groups[0]["lr"] = _PEAK_RATE * min(done / _WARM_UP, 1 - done)
            seen, targets = zip(*(_sample(words, ids, rng) for words in batch), strict=True)
            inputs = (torch.from_numpy(np.stack(part)) for part in zip(*seen, strict=True))
            scores = network(*inputs).flatten(0, 1)
            wanted = torch.from_numpy(np.concatenate(targets))
            loss = losses.cross_entropy(scores[:, : len(MARKS)], wanted[:, 0])
            loss += losses.binary_cross_entropy_with_logits(
                scores[:, len(MARKS) :], wanted[:, 1:].float()
            )
            optimiser.zero_grad()
            (loss * len(batch) / _BATCH).backward()
            torch.nn.utils.clip_grad_norm_(network.parameters(), 1.0)
            optimiser.step()
            total += loss.item() * len(batch)
        print(f"Epoch {epoch + 1}: loss {total / len(problems):.4f}", file=sys.stderr)
    return network.eval(), vocabulary


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--epochs", type=int, default=9)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument(
        "--word-lists", type=Path, metavar="DIR", help="also compile the dictionary, from SCOWL"
    )
    parser.add_argument("--wordnet", type=Path, default=Path("/usr/share/wordnet"), metavar="DIR")
    options = parser.parse_args()
    try:
        problems = scanned(training_texts())
        if options.word_lists:
            compile_dictionary(problems, options.word_lists, options.wordnet, paths.model_dir())
    except datasets.DataError as error:
        parser.exit(1, f"{error}\n")
    examples = [words for words in map(labelled, problems) if len(words) > 3]
    print(f"{len(examples)} problems", file=sys.stderr)
    network, vocabulary = train(examples, options.epochs, options.seed)
    np.savez_compressed(paths.model_dir() / tagger.FILE_NAME, **network.arrays(vocabulary))


if __name__ == "__main__":
    main()
