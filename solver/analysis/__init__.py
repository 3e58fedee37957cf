"""What a solved problem has to say beyond its optimum."""
