"""Data sets, training and evaluation. The serving path never imports this."""
