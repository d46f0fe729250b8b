"""Static games, in which a driver counts on every link of her route, whenever she drives it."""
