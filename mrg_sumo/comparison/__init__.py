"""Today against some schemes: on day one, and once drivers have adapted."""
