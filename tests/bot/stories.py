"""Plain problems whose answers are known, and a way to read numbers out of a reply."""

import re

CHATTER = "hello there"
NO_QUESTION = "Mia has 5 apples. She buys 3 more apples."


def sum_of(first, second):
    return (
        f"Mia has {first} apples. She buys {second} more apples. How many apples does Mia have now?"
    )


def numbers(reply):
    """The whole numbers in a string, a Reply, or a message that the API server took."""
    text = reply.message["text"] if hasattr(reply, "message") else getattr(reply, "text", reply)
    return {int(found.replace(",", "")) for found in re.findall(r"\d+(?:,\d{3})*", text)}
