"""Pages to one resolved model, with the facts that they leave open filled in."""
