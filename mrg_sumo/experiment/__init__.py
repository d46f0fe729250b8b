"""Episodes, training, evaluation, workers and the run folder."""
