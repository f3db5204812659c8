"""A small network that proposes derivations, run with numpy alone."""
