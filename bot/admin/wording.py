from pathlib import Path

from bot.wording import Wording

say = Wording(Path(__file__).with_name("wording.toml"))
