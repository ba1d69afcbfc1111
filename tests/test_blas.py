import os
import subprocess
import sys

SCRIPT = """
import threadpoolctl
from gpgames.blas import one_blas_thread

def threads():
    found = threadpoolctl.threadpool_info()
    return {each["num_threads"] for each in found if each["user_api"] == "blas"}

with one_blas_thread():
    pass
import scipy.linalg
before = threads()
with one_blas_thread():
    with one_blas_thread():
        pass
    print(threads())
print(threads() == before)
"""


def test_the_limit_covers_a_library_that_is_loaded_later_and_ends_with_the_last_block():
    two = os.environ | {"OPENBLAS_NUM_THREADS": "2"}
    printed = subprocess.check_output([sys.executable, "-c", SCRIPT], env=two, text=True)
    assert printed.split() == ["{1}", "True"]
