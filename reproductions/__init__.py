"""The papers' claims, measured again: a module or a folder for each paper."""
