"""Seeds derived from an identity, so that no result depends on who computes it or when."""

import hashlib
import random

__all__ = ["derive_rng", "derive_seed"]


def derive_seed(*identity: int | str) -> int:
    """A 63-bit seed that is the same for the same identity in every process."""
    digest = hashlib.blake2b("\0".join(map(str, identity)).encode(), digest_size=8).digest()
    return int.from_bytes(digest, "little") >> 1


def derive_rng(*identity: int | str) -> random.Random:
    return random.Random(derive_seed(*identity))
