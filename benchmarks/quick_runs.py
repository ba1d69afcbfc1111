"""Each quick run's time, and its share in kernels: python benchmarks/quick_runs.py [RUN...]

A run is the whole command on two threads, with its kernels already compiled. The share is of its
CPU time, and counts each call of a kernel from Python, with the passing of its arguments but
without the compiling of busy trees that it sets off.
"""

import json
import subprocess
import sys
import tempfile
import time

WARM_UP = ["generations=1", "population=4", "validation.cases=1", "test.cases=1"]


def timed_run(name: str, settings: list[str]) -> None:
    start = time.perf_counter()
    from gpgames import cli

    cli.prepare_process()
    import logging

    from numba.core.registry import CPUDispatcher

    from gpgames.program.compiler import _Interpreted

    call, spent, compiled = CPUDispatcher.__call__, [], []
    logger = logging.getLogger("gpgames")
    logger.setLevel(logging.INFO)
    logger.addFilter(lambda record: "Compiling" in record.msg and compiled.append(True))

    def timed_call(kernel, *arguments):
        before = time.thread_time()
        result = call(kernel, *arguments)
        spent.append(time.thread_time() - before)
        return result

    def timed_promotion(program, promote=_Interpreted.promote):
        before = time.thread_time()
        promote(program)
        spent.append(before - time.thread_time())

    CPUDispatcher.__call__, _Interpreted.promote = timed_call, timed_promotion
    with tempfile.TemporaryDirectory() as folder:
        flags = [f"--set={each}" for each in settings]
        assert cli.run(["evolve", name, "--out", folder, "--workers=2", "--json", *flags]) == 0
    print(json.dumps([time.perf_counter() - start, time.process_time(), sum(spent), any(compiled)]))


def measure(name: str, settings: list[str]) -> list:
    command = [sys.executable, __file__, "--run", name, *settings]
    output = subprocess.check_output(command, stderr=subprocess.DEVNULL)
    return list(map(json.loads, output.splitlines()))


if __name__ == "__main__":
    if sys.argv[1:2] == ["--run"]:
        timed_run(sys.argv[2], sys.argv[3:])
        sys.exit()
    from gpgames.game.registry import domain_names

    for name in sys.argv[1:] or domain_names():
        measure(name, WARM_UP)
        result, (wall, cpu, in_kernels, compiled) = measure(name, [])
        print(
            f"{name:<14}{wall:5.0f} s by the clock,{cpu:5.0f} s of CPU, {in_kernels / cpu:4.0%} in "
            f"kernels; validation {result['validation']:.4g}, test {result['score']:.4g}"
            f"{', with some compiling' * compiled}",
            flush=True,
        )
