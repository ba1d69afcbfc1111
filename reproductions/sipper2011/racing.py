"""`reproduce racing`: a driver on tracks that it has never seen, and what good drivers share."""

import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import fmean

from gpgames.arena.players import load_player
from gpgames.arena.simulation.race import race_arena
from gpgames.arena.simulation.tracks import RacePictures, load_track
from gpgames.domains.racing import DOMAIN, SUFFIXES
from gpgames.errors import InputError
from gpgames.experiment.claims import Claim, Request, Table
from gpgames.experiment.runfile import load_run
from gpgames.experiment.runner import create_runs, finish_run
from gpgames.game.race import Standing, Track
from gpgames.game.split import Split
from gpgames.observer import Observer
from gpgames.program.genome import Genome, expression
from gpgames.program.motifs import find_motifs
from gpgames.program.player import read_player
from gpgames.program.simplify import simplify
from gpgames.program.tree import Reading
from gpgames.seeds import derive_rng
from gpgames.stats import mean_estimate, ratio_estimate, share_estimate

LAPS = 5
BASELINES = ("centre-line", "cornering")
# The lap records of RARS in mph, nearly all by K1999, which optimises its line in advance.
RECORDS = {
    "clkwis": 90.62,
    "monza-76": 129.32,
    "oval2": 89.60,
    "sepang": 81.94,
    "speed2": 122.81,
    "v01": 80.76,
    "v02": 81.00,
    "v03": 87.90,
}
RECORD_TARGET = 0.9
_SAMPLE, _FULL_SAMPLE, _LARGEST_SAMPLE = 200, 1000, 5000
_PAPER_RUN, _FULL_RUNS = "racing-paper", 8
_WALL_DISTANCES, _SPEEDS = {"WallAhead", "ToLeft", "ToRight"}, {"V", "Vn"}

Results = list[list[Standing]]  # by driver, the evolved one first, and then by track


def reproduce(request: Request) -> Iterator[Claim | Table]:
    outside = _outside_tracks(request.data) if request.data else []
    if not outside:
        request.note("With --data DIR, the table also has the tracks in DIR and the RARS records.")
    named = [*map(DOMAIN.named_track, DOMAIN.track_names()), *outside]
    results = _race_all(named, request, RacePictures(request.out) if request.out else None)
    yield _track_table(named, results)
    size = min(request.sample or (_FULL_SAMPLE if request.full else _SAMPLE), _LARGEST_SAMPLE)
    cases = derive_rng(request.seed, "tracks").sample(range(DOMAIN.split_size(Split.TEST)), size)
    generated = _race_all([DOMAIN.generated_track(Split.TEST, case) for case in cases], request)
    yield _summary_table(generated)
    yield from _claims(generated, "generated tracks")
    if outside:
        yield from _claims([each[-len(outside) :] for each in results], "outside tracks")
    if shares := [share for share in map(_share_of_record, results[0]) if share is not None]:
        # The survey gives no figure, so this one is our own.
        claim = f"{results[0][0].player}: best laps over the RARS records (our target)"
        yield Claim(claim, RECORD_TARGET, mean_estimate(shares))
    yield _motif_table(_paper_drivers(request))


def has_time_to_crash(genome: Genome) -> bool:
    """Whether it divides a distance to a wall by a speed, or the other way round."""
    for tree in map(expression, simplify(genome).values()):
        for place in (place for place, node in enumerate(tree) if node.name == "/"):
            top, bottom = (
                {node.name for node in argument if isinstance(node, Reading)}
                for argument in tree.subtree(place).arguments()
            )
            for distance, speed in ((top, bottom), (bottom, top)):
                if set() < distance <= _WALL_DISTANCES and set() < speed <= _SPEEDS:
                    return True
    return False


def _outside_tracks(data: Path) -> list[Track]:
    folder = data / "tracks" if (data / "tracks").is_dir() else data
    files = sorted(path for path in folder.glob("*") if path.suffix.lower() in SUFFIXES)
    if not files:
        raise InputError("it holds no .trk or .csv file, nor a folder `tracks` of them", str(data))
    return [load_track(DOMAIN, str(path)) for path in files]


def _race_all(
    tracks: Sequence[Track], request: Request, pictures: RacePictures | None = None
) -> Results:
    """Each driver alone on each track. The album gets the evolved one's races."""
    results: Results = []
    for spec in (request.player or "champion", *BASELINES):
        player, traced = load_player(spec, DOMAIN), pictures is not None and not results
        request.note(f"Racing {player.name} on {len(tracks):,} tracks.")
        results.append([])
        for race in race_arena(DOMAIN).race([player], tracks, LAPS, request.workers, traced):
            results[-1] += race.standings()
            if pictures and traced:
                pictures.add(race)
    return results


def _share_of_record(standing: Standing) -> float | None:
    record = RECORDS.get(standing.track.lower())
    return record and (standing.best_lap_mph or 0.0) / record


def _speed(standing: Standing) -> float:
    return standing.mean_mph if standing.finished else 0.0


def _track_table(tracks: Sequence[Track], results: Results) -> Table:
    rows = []
    for track, standings in zip(tracks, zip(*results, strict=True), strict=True):
        speeds = [
            f"{each.mean_mph:.2f} / {each.best_lap_mph:.2f}" if each.finished else each.status
            for each in standings
        ]
        share, record = _share_of_record(standings[0]), ["-", "-"]
        if share is not None:
            record = [f"{RECORDS[track.name.lower()]:.2f}", f"{share:.1%}"]
        rows.append([track.name, f"{track.miles:.2f}", *speeds, *record])
    return Table(
        f"{LAPS} laps alone: mean / best lap in mph",
        ["track", "miles", *(each[0].player for each in results), "record", "of record"],
        rows,
    )


def _summary_table(results: Results) -> Table:
    return Table(
        f"{LAPS} laps of {len(results[0]):,} generated test tracks; a car that retires has 0 mph",
        ["driver", "finished", "mean mph", "seconds off the track"],
        [
            [
                own[0].player,
                share_estimate(sum(each.finished for each in own), len(own)).text(".1%"),
                mean_estimate(list(map(_speed, own))).text(".2f"),
                f"{fmean(each.off_track_seconds for each in own):.2f}",
            ]
            for own in results
        ],
    )


def _claims(results: Results, where: str) -> Iterator[Claim]:
    """The survey says that evolved drivers outrun most hand-written ones on unseen tracks."""
    evolved, *baselines = results
    for baseline in baselines:
        ratio = ratio_estimate(list(map(_speed, evolved)), list(map(_speed, baseline)))
        yield Claim(f"{evolved[0].player}: speed over {baseline[0].player}'s, {where}", 1, ratio)


def _paper_drivers(request: Request) -> list[Genome]:
    """The winners of separate runs, which owe what they share to no common ancestor."""
    if not request.full:
        files = sorted((Path(__file__).parent / "data").glob(f"{_PAPER_RUN}-*.sexp"))
        return [load_player(str(path), DOMAIN).genome for path in files]
    genomes = []
    with tempfile.TemporaryDirectory() as out:
        run = load_run(_PAPER_RUN, {"seed": request.seed})
        for number, folder in enumerate(create_runs(run, Path(out), _FULL_RUNS), 1):
            request.note(f"Evolving {_PAPER_RUN}, run {number} of {_FULL_RUNS}.")
            champion = finish_run(folder, request.workers, Observer()).champion
            genomes.append(read_player(champion).genome)
    return genomes


def _motif_table(genomes: Sequence[Genome]) -> Table:
    return Table(
        f"Subtrees that recur among the winners of {len(genomes)} runs of {_PAPER_RUN} "
        f"(# is any number). {sum(map(has_time_to_crash, genomes))} of them hold a time to crash: "
        "a wall's distance over a speed, or the inverse. These drivers are weak, so the paper's "
        "claim about good ones is untested.",
        ["subtree", "drivers", "uses", "in"],
        [
            [each.text, str(each.genomes), str(each.uses), ", ".join(each.parts)]
            for each in find_motifs(genomes)
        ],
    )
