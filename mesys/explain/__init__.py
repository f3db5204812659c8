"""From a proof to steps, hints and a bar model."""
