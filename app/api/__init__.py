"""The REST API. Each module with a `router` is served under /api/v1."""
