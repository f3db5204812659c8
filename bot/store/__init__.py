"""The database: the log of conversations, each member's state, and the inbox."""
