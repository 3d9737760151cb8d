"""Write a changed document back in the layout that it was read in."""
