"""The kriging estimator and its solvers."""
