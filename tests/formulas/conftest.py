from functools import partial

import pytest

from tests.support.colleagues import InIronCalc, InLibreOffice
from tools.calc import running_calc


@pytest.fixture(scope="session")
def bare_calc(office, tmp_path_factory):
    """With no extension."""
    with running_calc(office, tmp_path_factory.mktemp("bare")) as calc:
        yield calc


@pytest.fixture(params=["IronCalc", pytest.param("LibreOffice", marks=pytest.mark.libreoffice)])
def opened(request):
    if request.param == "IronCalc":
        return InIronCalc
    return partial(InLibreOffice, calc=request.getfixturevalue("bare_calc"))
