"""Every config of the first release keeps its meaning."""

from released_panels import paint_all
from sandbox import TOP

RECORDED = dict(line.split() for line in (TOP / "tests/cases/ram-691adf3.txt").read_text().splitlines())


def test_random_configs_paint_the_ram_that_the_first_release_did(box):
    painted = list(paint_all(box, [int(seed) for seed in RECORDED]))
    assert len(painted) > 400
    wrong = [panel for panel, checksum in painted if checksum != RECORDED[str(panel.seed)]]
    assert not wrong, (
        f"{len(wrong)} panels differ. This is what the first paints now; for what it should, run "
        f"released_panels.py --seed {wrong[0].seed} on a build that passes.\n{wrong[0].describe()}"
    )
