"""Vertex models on a rectangle, the five-vertex models among them, and the Yang-Baxter equation."""
