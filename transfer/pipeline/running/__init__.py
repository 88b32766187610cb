"""Running a batch: in this process, in workers or on a cluster, with a journal to resume from."""
