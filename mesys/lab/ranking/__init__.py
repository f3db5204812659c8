"""Training of the `full` configuration: the network, the ranker and the calibrator."""
