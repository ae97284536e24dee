"""IBGE's files, kept in one folder, for the jobs that name no file."""

from xlproj.jobs.data_folder.cache import remembering
from xlproj.jobs.data_folder.records import Kept, folder, held, in_use, intact
from xlproj.jobs.data_folder.supplying import completed, is_ready

__all__ = ["Kept", "completed", "folder", "held", "in_use", "intact", "is_ready", "remembering"]
