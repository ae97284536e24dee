"""The Excel add-in: building it, installing it and diagnosing it."""
