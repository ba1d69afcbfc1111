"""The choices for `optimiser.method`."""
