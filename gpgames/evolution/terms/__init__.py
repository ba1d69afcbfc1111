"""Evolving the terms of a weighted sum on recorded positions, and fitting their weights."""
