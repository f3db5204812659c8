"""The spaCy parse, its repair, pronouns and the lexicon."""
