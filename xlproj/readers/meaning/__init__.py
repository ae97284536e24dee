"""The third stage: what the observations are. Each answer is proved, told, or a doubt."""
