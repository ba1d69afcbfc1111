import pytest

from gpgames.kernel import inline, kernel


@kernel
def doubled(number):
    return 2 * number


@inline
def checked(number):
    if number < 0:
        raise ValueError("negative")
    print(number)
    return doubled(number)


@kernel
def outer(number):
    return checked(number) + 1


def test_a_helper_can_print_raise_and_call_a_kernel(capsys, monkeypatch, tmp_path):
    monkeypatch.setenv("GPGAMES_CACHE", str(tmp_path))
    assert outer(20) == 41 and capsys.readouterr().out == "20\n"
    with pytest.raises(ValueError, match="negative"):
        outer(-1)
    # Forced into each caller in turn, chess's kernels would compile several times as slowly.
    assert "alwaysinline" not in doubled.inspect_llvm(doubled.signatures[0])
