"""The rivals: methods that route without a neural network."""
