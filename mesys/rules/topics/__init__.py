"""Rules for the topics of school math beyond the four operations."""
