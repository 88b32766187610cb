"""What the rules did with one sentence, and why."""
