"""Read: writing the donor's report of a plan."""

from __future__ import annotations

from functools import partial

from qgis.core import QgsFeedback
from qgis.PyQt.QtWidgets import QMenu, QPushButton

from .. import client, folders, helper
from ..notes import Note
from ..results import accounts
from ..results.runs import OpenRun
from ..text import tr
from . import widgets
from .session import Session


class AccountButton(QPushButton):
    """Its menu has the fields of the villages that the account can be grouped by."""

    def __init__(self, session: Session) -> None:
        super().__init__(tr("Account"))
        self._session = session
        self._run: OpenRun | None = None
        self.setToolTip(tr("Write the donor's report: quantities, people reached and cost"))
        self.setMenu(QMenu(self))
        self.menu().aboutToShow.connect(partial(session.attempt, self._offer))

    def show_run(self, run: OpenRun | None) -> None:
        """Turn to a run. Those of the first release have kept no scenario to account for."""
        self._run = run
        self.setEnabled(run is not None and helper.kept_scenario(run.folder) is not None)

    def _offer(self) -> None:
        run, menu = self._run, self.menu()
        menu.clear()
        kept = helper.kept_scenario(run.folder) if run else None
        if run is None or kept is None:
            return

        def work(by: str, feedback: QgsFeedback) -> tuple[client.Account, list[Note]]:
            # Excel may still hold the last one open.
            name = f"account-by-{folders.slug(by)}.xlsx" if by else "account.xlsx"
            out = folders.unused(run.folder / name)
            scenario = helper.Scenario(kept, feedback)
            return scenario.account(run.folder / "plan.json", out, by), scenario.notes

        def write(by: str) -> None:
            self._session.worker.start(tr("Writing the account…"), partial(work, by), self._open)

        widgets.menu_item(menu, tr("By day and cargo"), partial(write, ""))
        for field in accounts.groupings(kept, run.plan):
            widgets.menu_item(menu, tr("Also by {}").format(field), partial(write, field))

    def _open(self, written: tuple[client.Account, list[Note]]) -> None:
        account, warnings = written
        message = tr("Wrote {file} in the plan's folder: {totals}.")
        message = message.format(file=account.file.name, totals=accounts.totals(account))
        self._session.told.emit("\n".join([message, *(note.message for note in warnings)]))
        self._session.attempt(widgets.open_file, account.file)
