class SetupError(Exception):
    """Something that the operator must put right. Its message is one line that says what."""
