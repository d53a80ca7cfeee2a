"""Pipe dreams, plain and bumpless, as states of colored vertex models."""
