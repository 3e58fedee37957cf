"""All that the LMS link remembers. Replicas share nothing else."""
