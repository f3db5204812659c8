"""From a parse to quantities with role tags, and the question."""
