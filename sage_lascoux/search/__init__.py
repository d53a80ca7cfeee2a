"""Sweeps for counterexamples, in parallel and with checkpoints."""
