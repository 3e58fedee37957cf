"""The command line. Each module with a `commands` group adds to `pivotwise`."""
