"""Searches for any puzzle."""
