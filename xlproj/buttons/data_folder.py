"""The button Download IBGE's data."""

from xlproj.buttons.reading import by_name
from xlproj.buttons.steps import Step, Talk, opened, pick, report
from xlproj.jobs.data_folder import adding
from xlproj.jobs.data_folder.warming import read_ahead
from xlproj.language import N_, tr

_KEEP = N_("Keep files that I have already downloaded")


def download() -> Talk[None]:
    ways = [(tr("Fetch the latest files from IBGE"), _fetch), (tr(_KEEP), _add)]
    faults = yield from (yield from pick("\n".join(adding.listing(with_sources=False)), ways))()
    read_ahead()
    held = "\n".join(adding.listing(with_sources=False))
    yield from report("complain" if faults else "say", [*faults, held])


def _add() -> Talk[list[str]]:
    paths = yield from opened(tr("IBGE's censuses, projection of the states and estimate"))
    return [by_name(refusal, paths) for refusal in adding.add_all(paths)]


def _fetch() -> Talk[list[str]]:
    from xlproj.jobs.data_folder import fetching

    notes = []
    for number, wanted in enumerate(fetching.WANTED, 1):
        status = tr(
            "Fetching {number} of {count}: {title}...",
            number=number,
            count=len(fetching.WANTED),
            title=wanted.title,
        )
        yield Step("progress", status)
        try:
            notes += fetching.fetch(wanted)
        except fetching.NotFetched as error:
            # In a sheet, since the links cannot be copied from a dialog.
            advice = tr('Then press this button again, and choose "{choice}".', choice=tr(_KEEP))
            yield Step("book", rows=[[line] for line in (*str(error).splitlines(), advice)])
            return [tr("{title} was not fetched. The new sheet says why.", title=wanted.title)]
    return notes
