"""Inference rules, one concept a module."""
