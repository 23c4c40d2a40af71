"""The plot of seconds against terms, for the rows that give times by program."""

from pathlib import Path

from measure import Row


def draw(rows: list[Row], path: Path) -> None:
    import matplotlib
    from matplotlib.figure import Figure

    points: dict[str, list[tuple[int, float]]] = {}
    for row in rows:
        for program, seconds in row.times:
            points.setdefault(program, []).append((row.size, seconds))
    figure = Figure(figsize=(7.5, 4.2), layout="constrained")
    axes = figure.add_subplot(xscale="log", yscale="log")
    for (program, found), marker in zip(points.items(), "os^vDx+*", strict=False):
        axes.scatter(*zip(*found, strict=True), label=program, marker=marker, s=24)
    axes.set(xlabel="terms in the expansion", ylabel="seconds to check")
    axes.set_xticks([200, 500, 1000, 2000, 5000])
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter("{x:,g}")
        axis.set_minor_formatter("")
    axes.grid(alpha=0.3)
    figure.legend(loc="outside upper center", ncols=3, frameon=False)
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "ringcert"}):
        figure.savefig(path, metadata={"Date": None})
