"""What goes into a conversation and what comes out of it, whatever carries them."""

import base64
from dataclasses import asdict, dataclass
from typing import Any, NamedTuple, Self

Json = dict[str, Any]

#: The chat and user id of the terminal. Telegram gives nobody this id.
TERMINAL = 0

_BUTTON_DATA_BYTES = 64


class Member(NamedTuple):
    """One person in one topic of one chat. Each has a conversation of their own."""

    chat_id: int
    topic_id: int
    user_id: int


@dataclass(frozen=True)
class Press:
    """What a button asks for. It comes back from the client, so none of it can be trusted."""

    action: str
    problem_id: str = ""
    argument: str = ""

    def encode(self) -> str:
        return f"{self.action}:{self.problem_id}:{self.argument}"

    @classmethod
    def decode(cls, data: str) -> Self:
        return cls(*storable(data).split(":", 2))


@dataclass(frozen=True)
class Button:
    label: str
    press: Press

    def __post_init__(self) -> None:
        if len(self.press.encode().encode()) > _BUTTON_DATA_BYTES:
            raise ValueError(f"A button carries at most {_BUTTON_DATA_BYTES} bytes: {self.press}")


@dataclass(frozen=True, kw_only=True)
class Incoming:
    """A message, an edit or a button press. It holds ids, and never a name or a username."""

    chat_id: int
    user_id: int
    topic_id: int = 0
    private: bool = True
    #: For a press, the message that carries the button. None in the terminal.
    message_id: int | None = None
    #: The text or caption, without the bot's own name.
    text: str = ""
    edited: bool = False
    #: The id of the message that this one answers.
    reply_to: int | None = None
    press: Press | None = None
    #: What came in place of words: "photo", "voice", "sticker" or "other".
    media: str | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "text", storable(self.text).strip())

    @property
    def member(self) -> Member:
        return Member(self.chat_id, self.topic_id, self.user_id)

    @property
    def command(self) -> str | None:
        """`solve` for "/solve 2 + 2"."""
        if not self.text.startswith("/") or not self.text[1:2].isalpha():
            return None
        return self.text[1:].split(maxsplit=1)[0].lower().rstrip("?!.:,")

    @property
    def argument(self) -> str:
        """The text after the command, or all of it if there is no command."""
        return "".join(self.text.split(maxsplit=1)[1:]) if self.command else self.text

    def to_json(self) -> Json:
        return asdict(self)

    @classmethod
    def from_json(cls, data: Json) -> Self:
        return cls(**{**data, "press": Press(**data["press"]) if data["press"] else None})


@dataclass(frozen=True)
class Picture:
    png: bytes
    #: Shown in its place where there are no pictures.
    fallback: str


@dataclass(frozen=True)
class Document:
    """A temporary file. The transport removes it once it is delivered."""

    filename: str
    path: str


@dataclass(frozen=True)
class Reply:
    """Plain text, never markup. With a picture or a document, the text is its caption."""

    text: str
    buttons: tuple[Button, ...] = ()
    #: The problem that this is about, so that an answer to this reply finds it again.
    problem_id: str | None = None
    #: Set in a fixed-width font below the text.
    diagram: str = ""
    picture: Picture | None = None
    document: Document | None = None

    def to_json(self) -> Json:
        data = asdict(self)
        if self.picture:
            data["picture"]["png"] = base64.b64encode(self.picture.png).decode()
        return data

    @classmethod
    def from_json(cls, data: Json) -> Self:
        picture, document = data["picture"], data["document"]
        return cls(
            data["text"],
            tuple(Button(each["label"], Press(**each["press"])) for each in data["buttons"]),
            data["problem_id"],
            data["diagram"],
            Picture(base64.b64decode(picture["png"]), picture["fallback"]) if picture else None,
            Document(**document) if document else None,
        )


def storable(text: str) -> str:
    """Without NULs and lone surrogates, which databases and encoders refuse."""
    return text.replace("\0", " ").encode(errors="replace").decode()
