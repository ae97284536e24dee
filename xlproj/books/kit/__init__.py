"""The kit that writes sheets and charts, for the templates and the report."""
