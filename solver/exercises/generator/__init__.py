"""Problems built around their answer, then verified by solving."""
