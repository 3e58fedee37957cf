"""One kind of exercise a file. Each has a `KIND`."""
