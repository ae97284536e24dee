"""What is asked alike of a release, when it is recorded, and of today's code, in the tests.

These modules run under every release, so they use only its public names. After changing what they
ask, record each release again: ``python -m tools.release COMMIT...``.
"""
