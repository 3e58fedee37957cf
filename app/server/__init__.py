"""What surrounds every route: the connection, the headers, the sub-path, refusals and start-up."""
