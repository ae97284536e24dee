"""The workbooks that xlproj writes: the templates, the report of ``project``, and their kit."""
