"""A message in, replies out. Nothing here knows what carries them."""

from bot.conversation.dialogue import MENU, respond

__all__ = ["MENU", "respond"]
