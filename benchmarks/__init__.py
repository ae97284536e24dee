"""Speed and memory, always as a ratio to a rival measured in the same run."""
