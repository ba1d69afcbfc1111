"""Li and Kendall (2017), on hyper-heuristics for repeated and dynamic games."""
