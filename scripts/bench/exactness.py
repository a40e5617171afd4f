"""A thousand independent random pairs on each network, against SciPy."""

import hwstore
from bench.report import Report
from bench.roads import agree
from bench.setting import NY, Setting


def run(setting: Setting, report: Report) -> None:
    report.table("Exactness", "Graph", "Random pairs that equal SciPy's", "Cover sizes from level 0")
    with hwstore.connect(setting.url) as store:
        for name in (NY, "COL-greatcircle", "bremen_dist", "bremen_time"):
            roads, graph = setting.roads(name), store.import_file(name, setting.path(name))
            pairs = roads.pairs(1000)
            expected = [roads.distances_from(source)[target] for source, target in pairs]
            agree("SciPy", [graph.distance(*pair) for pair in pairs], expected)
            report.row(
                name, f"all {len(pairs):,}", " ".join(str(level.cover) for level in graph.info().levels)
            )
            store.drop(name)
