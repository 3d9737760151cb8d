"""Documents as RDF, in Turtle."""
