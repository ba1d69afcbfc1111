"""Games whose rules are a plain Python class. Their hooks call it through `kernel.bridge`."""
