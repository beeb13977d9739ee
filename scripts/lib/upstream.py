"""Where the public suites are published, and what their files are called there."""

import re
from dataclasses import dataclass


@dataclass(frozen=True)
class Repository:
    url: str
    commit: str


# It holds both FJSPLib and JSPLib.
SCHEDULEOPT = Repository(
    "https://github.com/ScheduleOpt/benchmarks", "79f0edc1a2e95ed0e3cc105e79a6d03910a6d091"
)
PYJOBSHOP = Repository(
    "https://github.com/PyJobShop/Experiments", "754bb11172686cad63094e339f63e9b48242d5a6"
)

FJSPLIB_ROOT = "flexible-jobshop/instances/fjsp"
FJSPLIB_FOLDERS = {
    "barnes": "ChambersBarnes1996",
    "behnke": "BehnkeGeiger2012",
    "brandimarte": "Brandimarte1993",
    "dauzere": "DauzerePeresPaulli1994",
    "fattahi": "FattahiMehrabadJolai2007",
    "kacem": "KacemHammadiBorne2002",
    **{f"hurink-{kind}data": f"HurinkJurischThole1994/{kind}data" for kind in "ersv"},
}
FJSPLIB_NAMES = {
    **{f"behnke{number:02}": f"behnke{number}" for number in range(1, 10)},
    **{f"sfjs{number:02}": f"fattahi{number}" for number in range(1, 11)},
    **{f"mfjs{number:02}": f"fattahi{number + 10}" for number in range(1, 11)},
    **{f"mt{size}": f"ft{size}" for size in ("06", "10", "20")},
    **{"4x5": "kacem1", "10x7": "kacem2", "10x10": "kacem3", "15x10": "kacem4"},
}
NOT_PUBLISHED = {"kacem/8x8"}

JSPLIB_ROOT = "jobshop/instances/text"
JSPLIB_PATHS = {
    "bel": "BoverouxErnstLouveaux2025/{}.txt",
    "dct": "DacolTeppan2022/reentrant/{}.zip",
    "dmu": "DemirkolMehtaUzsoy1998/{}.txt",
    "swv": "StorerWuVaccari1992/{}.txt",
    "ta": "Taillard1993/{}js.txt",
    "tai": "DacolTeppan2022/standard/{}.zip",
    "yn": "YamadaNakano1992/{}.txt",
}

NADERI_ROOT = "data/instances/FJSP"
FILES_BEFORE_NADERI = 193


def repository_of(suite: str) -> Repository:
    return PYJOBSHOP if suite == "naderi" else SCHEDULEOPT


def location_of(instance: str) -> tuple[str, str]:
    """For SUITE/NAME: its library's folder in the repository, and its path within that."""
    suite, name = instance.split("/")
    if suite in JSPLIB_PATHS:
        return JSPLIB_ROOT, JSPLIB_PATHS[suite].format(name)
    if number := re.fullmatch(r"naderi/naderi(\d+)", instance):
        return NADERI_ROOT, f"{FILES_BEFORE_NADERI + int(number[1])}.txt"
    return FJSPLIB_ROOT, f"{FJSPLIB_FOLDERS.get(suite, suite)}/{FJSPLIB_NAMES.get(name, name)}.txt"
