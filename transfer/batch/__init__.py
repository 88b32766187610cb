"""Many sentences: units, workers, the cluster, the journal, the report."""
